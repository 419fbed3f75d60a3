import type { WaitingDifferences } from '../operations/differences';
import { print, table } from './output';
import { amount } from './print-status';

export function printPeriodsThatDiffer({ periods }: WaitingDifferences): void {
  const rows = periods.map(({ report, period, members, wages, contributions, causes }) => [
    ...[report, period, members.length, amount(wages), amount(contributions)],
    causes.join('; '),
  ]);
  print(table(['Report', 'Period', 'Members', 'Wages', 'Contributions', 'Cause'], rows));
}

export function printMembersWhoDiffer({ periods }: WaitingDifferences): void {
  const rows = periods.flatMap(({ report, period, members }) =>
    members.map(({ ssn, employeeId, wages, contributions, changes }) => [
      ...[report, period, ssn, employeeId, amount(wages), amount(contributions)],
      changes.join(', '),
    ]),
  );
  print(table(['Report', 'Period', 'Member', 'Employee id', 'Wages', 'Contributions', 'What differs'], rows));
}

/** For a command that only comes across them. */
export function previewDifferences(feed: string, differences: WaitingDifferences): void {
  if (differences.periods.length === 0) return;
  print(
    `\nWhat ${feed} filed would now differ. None of this goes until a person says so: "pensionfeed differences ${feed}".`,
  );
  printPeriodsThatDiffer(differences);
}
