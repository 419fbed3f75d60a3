import { sum } from '../payroll/money';
import type { LayoutField } from './layout';
import type { FileRecord, Value } from './records';

export const isTotal = (field: LayoutField): boolean => Boolean(field.count ?? field.distinct ?? field.sum);

function valuesOf(reference: string, records: readonly FileRecord[]): Value[] {
  const [type, name = ''] = reference.split('.');
  return records.filter((record) => record.type === type).map((record) => record.values[name]);
}

/** A header's or trailer's count or sum over the records that it covers, in hundredths. */
export function totalFor(field: LayoutField, records: readonly FileRecord[]): number {
  const { count, distinct } = field;
  if (count) return records.filter((record) => count.includes(record.type)).length * 100;
  if (distinct) return new Set(valuesOf(distinct, records)).size * 100;
  return sum(field.sum ?? [], (reference) =>
    sum(valuesOf(reference, records), (value) => (typeof value === 'number' ? value : 0)),
  );
}
