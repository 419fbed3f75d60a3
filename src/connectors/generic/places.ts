import { columnsOfKind } from '../../payroll/columns';
import { asGiven, BOTH_SHARES, type Columns, type Report } from '../kit';
import { keyOf } from './entries';
import type { ReportSpec } from './schema';

export function moneyIn(spec: ReportSpec): Report['money'] {
  const { pensionable, contributions } = spec;
  return (
    pensionable && {
      wages: ['pensionable'],
      contributions: Object.keys(contributions),
      excludes: (earning) => !pensionable.includes(earning) && 'The definition does not list it as pensionable',
      withheld: Object.entries(contributions).map(([name, { columns, rate }]) =>
        rate ? { columns, amounts: [name], per: (line) => keyOf(spec, line) } : asGiven(name, ...columns),
      ),
    }
  );
}

/** A definition leaves a column out by not naming it. One that takes the member's share must take all of it. */
export function notReportedIn(specs: readonly ReportSpec[], all: Columns): Record<string, string> {
  const carried = specs.flatMap((spec) => Object.values(spec.contributions).flatMap(({ columns }) => columns));
  const inAmounts = specs.flatMap((spec) => Object.values(spec.amounts).flatMap(({ columns }) => columns));
  const owed = BOTH_SHARES.member.some((column) => carried.includes(column))
    ? [...carried, ...BOTH_SHARES.member]
    : carried;
  const reasons: Record<string, string> = {};
  for (const column of columnsOfKind(all, 'contribution')) {
    if (inAmounts.includes(column)) reasons[column] = 'The definition has it as an amount, and not as a contribution';
    else if (!owed.includes(column)) reasons[column] = 'The definition puts it in no report';
  }
  return reasons;
}
