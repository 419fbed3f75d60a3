import type { LayoutField } from './layout';
import type { FileRecord, Value } from './records';

export const isTotal = (field: LayoutField): boolean => Boolean(field.count ?? field.distinct ?? field.sum);

/** A header's or trailer's count or sum, in hundredths, over the records that it has been shown. */
export class RunningTotal {
  private total = 0;
  private readonly seen = new Set<Value>();

  constructor(private readonly field: LayoutField) {}

  add(records: readonly FileRecord[]): this {
    const { count, distinct, sum = [] } = this.field;
    if (count) for (const { type } of records) this.total += count.includes(type) ? 100 : 0;
    for (const reference of distinct === undefined ? sum : [distinct]) {
      const [wanted, name = ''] = reference.split('.');
      for (const { type, values } of records) {
        if (type !== wanted) continue;
        const value = values[name];
        if (distinct !== undefined) this.seen.add(value);
        else if (typeof value === 'number') this.total += value;
      }
    }
    return this;
  }

  get value(): number {
    return this.total + this.seen.size * 100;
  }
}

export const totalFor = (field: LayoutField, records: readonly FileRecord[]): number =>
  new RunningTotal(field).add(records).value;
