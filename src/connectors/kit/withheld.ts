import { allocate, sum, type Cents } from '../../payroll/money';
import { totalOf, type PayLine } from '../../payroll/pay-line';
import { linesWithout } from './contributions';

// Payroll withholds on the whole check, and an agency may want the check on several records.

/** The columns of the member's share, however it was withheld, and of the employer's. */
export const BOTH_SHARES = {
  member: ['member_pretax', 'member_aftertax', 'member_pickup'],
  employer: ['employer_contribution'],
} as const;

export type Share = keyof typeof BOTH_SHARES;

const total = (amounts: readonly (Cents | undefined)[]): Cents => sum(amounts, (amount) => amount);

/** Each record gets what is due on it. Rounding goes a cent each to those that owe, and a larger gap to the first. */
function byDue(withheld: Cents, dues: readonly Cents[]): Cents[] {
  const gap = withheld - total(dues);
  const owing = dues.flatMap((due, index) => (due === 0 ? [] : [index]));
  const takers = Math.abs(gap) > owing.length ? [owing[0] ?? 0] : owing.slice(0, Math.abs(gap));
  return dues.map((due, index) => (takers.includes(index) ? due + gap / takers.length : due));
}

function byWages(withheld: Cents, wages: readonly Cents[]): Cents[] {
  const sign = Math.sign(total(wages));
  if (sign === 0) return wages.map((_, index) => (index === 0 ? withheld : 0));
  return allocate(
    withheld,
    wages.map((amount) => amount * sign),
  );
}

/** Shares one check's contribution among its records: by what is due on each or, where a rate is not known, by wages. */
export const shareOut = (withheld: Cents, dues: readonly (Cents | undefined)[], wages: readonly Cents[]): Cents[] =>
  dues.every((due) => due !== undefined) ? byDue(withheld, dues) : byWages(withheld, wages);

/**
 * Shares a contribution among the records that some lines give, by what `duesOn` says of each. A pay run that has none
 * of the `given` columns is calculated. `wages` is needed only where a due amount may be unknown.
 */
export function shareWithheld<L extends PayLine>(
  lines: readonly L[],
  columns: readonly string[],
  duesOn: (lines: readonly L[]) => readonly (Cents | undefined)[],
  { given = columns, wages = [] }: { given?: readonly string[]; wages?: readonly Cents[] } = {},
): Cents[] {
  const [dues, leftOut] = [duesOn(lines), linesWithout(lines, given)];
  const calculated = leftOut.length === lines.length ? dues : duesOn(leftOut);
  return shareOut(totalOf(lines, ...columns) + total(calculated), dues, wages);
}
