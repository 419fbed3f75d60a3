import { amountOf } from '../../payroll/pay-line';
import type { ReportTypes, Rule } from './definition';
import { eachLine } from './line-rules';
import { BOTH_SHARES } from './withheld';

/** A contribution on a line that owes none would otherwise drop out unseen. */
export function noContribution<T extends ReportTypes>(
  id: string,
  says: string,
  owesNone: (line: T['line']) => boolean,
): Rule<T> {
  const columns = Object.values(BOTH_SHARES).flat();
  const problem = {
    message: 'The row has a contribution, and its plan takes none.',
    fix: 'Correct the plan, or refund it.',
  };
  return eachLine<T>(
    id,
    'error',
    says,
    (line) =>
      owesNone(line) &&
      columns.filter((column) => amountOf(line, column) !== 0).map((column) => ({ column, ...problem })),
  );
}
