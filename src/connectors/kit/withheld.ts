import { sum, type Cents } from '../../payroll/money';
import { totalOf, type PayLine } from '../../payroll/pay-line';
import { linesWithout } from './contributions';

/**
 * Shares a contribution among the records that some lines give. Payroll withholds on the whole check, so each record
 * gets what `duesOn` says and the first with anything due gets the rest. A pay run that has none of the `given` columns
 * is calculated.
 */
export function shareWithheld<L extends PayLine>(
  lines: readonly L[],
  columns: readonly string[],
  duesOn: (lines: readonly L[]) => readonly Cents[],
  given: readonly string[] = columns,
): Cents[] {
  const total = (amounts: readonly Cents[]): Cents => sum(amounts, (amount) => amount);
  const [dues, leftOut] = [duesOn(lines), linesWithout(lines, given)];
  const calculated = leftOut.length === lines.length ? dues : duesOn(leftOut);
  const rest = totalOf(lines, ...columns) + total(calculated) - total(dues);
  const first = dues.findIndex((due) => due !== 0);
  return dues.map((due, index) => (index === Math.max(first, 0) ? due + rest : due));
}
