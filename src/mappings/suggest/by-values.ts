import { fold } from '../mapping';
import type { ColumnProfile } from './profile';

/** A column, the words that it may hold, and those among them that no other kind of column does. */
const VOCABULARIES: [column: string, all: RegExp, telling: RegExp][] = [
  ['employment_type', /^(permanent|temporary|regular|seasonal|substitute)$/, /permanent|temporary/],
  ['pay_basis', /^(annual|monthly|daily|hourly)$/, /annual|hourly/],
  ['sex', /^(f|m|x|female|male)$/, /^f|male/],
];

/** The standard column that a column's values belong to, whatever its header. */
export function columnByValues({ values, ssns, filled }: ColumnProfile, plans: readonly string[] = []) {
  const words = [...values].map(fold);
  if (words.length === 0) return undefined;
  if (ssns * 2 > filled) return 'ssn';
  if (words.every((word) => /^[^@]+@[^@]+$/.test(word))) return 'email';
  // A short or numeric code could be anything's.
  const isPlan = (word: string): boolean => /^(?!\d+$).{3}/.test(word) && plans.some((plan) => fold(plan) === word);
  if (words.every(isPlan)) return 'plan';
  return VOCABULARIES.find(
    ([, all, telling]) => words.every((word) => all.test(word)) && words.some((word) => telling.test(word)),
  )?.[0];
}
