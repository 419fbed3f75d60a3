import { fieldReader, type FieldReader } from '../tuning/field-reader';
import type { LayoutField } from './layout';
import type { FileRecord, Value } from './records';

export const isTotal = (field: LayoutField): boolean => Boolean(field.count ?? field.distinct ?? field.sum);

/** A header's or trailer's count or sum, in hundredths, over the records that it has been shown. */
export class RunningTotal {
  private total = 0;
  private readonly seen = new Set<Value>();
  /** What is summed or told apart, as a record type and the way to its value. */
  private readonly references: { type?: string; pick: FieldReader<Value> }[];

  constructor(private readonly field: LayoutField) {
    const { distinct, sum = [] } = field;
    this.references = (distinct === undefined ? sum : [distinct]).map((reference) => {
      const [type, name] = reference.split('.');
      return { type, pick: fieldReader([name]) };
    });
  }

  add(records: readonly FileRecord[]): this {
    const { count, distinct } = this.field;
    let { total } = this;
    if (count) for (const { type } of records) total += count.includes(type) ? 100 : 0;
    for (const reference of this.references) {
      for (const { type, values } of records) {
        if (type !== reference.type) continue;
        const value = reference.pick(values)[0];
        if (distinct !== undefined) this.seen.add(value);
        else if (typeof value === 'number') total += value;
      }
    }
    this.total = total;
    return this;
  }

  get value(): number {
    return this.total + this.seen.size * 100;
  }
}

export const totalFor = (field: LayoutField, records: readonly FileRecord[]): number =>
  new RunningTotal(field).add(records).value;
