import { memberIdName } from '../connectors/member-id';
import { memberIdOf } from '../connectors/registry';
import { areTwoPeople, isDummySsn } from '../payroll/identity';
import { last } from '../payroll/lists';
import { locate, type PayLine } from '../payroll/pay-line';
import type { Period } from '../payroll/periods';
import { aboutOf, type Raised } from './context';
import type { PrepareInput } from './input';
import type { OwedPart } from './postings';
import { feedFinding, type FeedRule } from './rules';
import { isCumulative } from './scope';

const isBornTooLate = ({ birth_date: born, hire_date: hired }: PayLine): boolean =>
  born !== undefined && hired !== undefined && born >= hired;

/** Makes the function that finds who, among the members that a part reports, cannot be as their rows say. */
export function peopleChecker({ feed, report }: PrepareInput, periodOf: (line: PayLine) => Period) {
  const [memberId, hasSsns] = [memberIdName(feed.connector), memberIdOf(feed.connector) === 'ssn'];
  const raise = (rule: FeedRule, line: PayLine, column: string, message: string, fix: string): Raised => ({
    finding: feedFinding(rule, { ...locate(line, column), message, fix }),
    who: line,
    waivable: true,
  });

  function check(line: PayLine, lines: readonly PayLine[]): Raised[] {
    const other = lines.find((each) => areTwoPeople(each, line));
    const raised = [];
    if (other) {
      const message = `Row ${other.row} of ${other.source.file} has the same ${memberId}, and is another person's.`;
      raised.push(raise('FEED-010', line, 'ssn', message, `Correct the ${memberId} that is wrong.`));
    }
    if (hasSsns && isDummySsn(line.ssn))
      raised.push(raise('FEED-011', line, 'ssn', 'The SSN is a dummy.', "Enter the member's own SSN."));
    if (isBornTooLate(line)) {
      const message = 'The birth date is not before the hire date.';
      raised.push(raise('FEED-012', line, 'birth_date', message, 'Correct the one that is wrong.'));
    }
    return raised;
  }

  function isInDoubt(lines: readonly PayLine[]): boolean {
    const { ssn, first_name: name, last_name: surname, birth_date: born } = last(lines);
    return (
      isDummySsn(ssn) ||
      lines.some(
        (line) =>
          line.first_name !== name || line.last_name !== surname || line.birth_date !== born || isBornTooLate(line),
      )
    );
  }

  return ({ part, scope, postings }: OwedPart): Raised[] => {
    const doubted = part.members.filter(isInDoubt);
    if (doubted.length === 0) return [];
    const posted = new Set(postings.map((posting) => aboutOf(posting.ssn, scope.periodOf(posting))));
    return doubted.flatMap((lines) => {
      const goes = (line: PayLine): boolean =>
        isCumulative(report)
          ? line.pay_date === last(lines).pay_date && posted.has(aboutOf(line.ssn, scope.period))
          : posted.has(aboutOf(line.ssn, periodOf(line)));
      return lines.filter(goes).flatMap((line) => check(line, lines));
    });
  };
}
