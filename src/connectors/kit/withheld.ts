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

const total = (amounts: readonly Cents[]): Cents => sum(amounts, (amount) => amount);

/** Each record gets what is due on it, and the first with anything due gets the rest. */
function restToFirst(withheld: Cents, dues: readonly Cents[]): Cents[] {
  const first = dues.findIndex((due) => due !== 0);
  return dues.map((due, index) => (index === Math.max(first, 0) ? due + withheld - total(dues) : due));
}

/** Rounding is shared out a cent each, and a larger gap goes to the first. */
function byDue(withheld: Cents, dues: readonly Cents[]): Cents[] {
  const gap = withheld - total(dues);
  const owing = dues.flatMap((due, index) => (due === 0 ? [] : [index]));
  if (Math.abs(gap) > owing.length) return restToFirst(withheld, dues);
  const takers = owing.slice(0, Math.abs(gap));
  return dues.map((due, index) => (takers.includes(index) ? due + Math.sign(gap) : due));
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
 * Shares a contribution among the records that some lines give. Each gets what `duesOn` says, and the first with anything
 * due gets all the rest, even rounding. A pay run that has none of the `given` columns is calculated.
 */
export function shareWithheld<L extends PayLine>(
  lines: readonly L[],
  columns: readonly string[],
  duesOn: (lines: readonly L[]) => readonly Cents[],
  given: readonly string[] = columns,
): Cents[] {
  const [dues, leftOut] = [duesOn(lines), linesWithout(lines, given)];
  const calculated = leftOut.length === lines.length ? dues : duesOn(leftOut);
  return restToFirst(totalOf(lines, ...columns) + total(calculated), dues);
}
