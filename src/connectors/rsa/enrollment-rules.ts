import {
  eachEntry,
  eachLine,
  groupBy,
  inOrder,
  numberOf,
  required,
  together,
  type Entry,
  type Problem,
  type ReportPosting,
  type Rule,
  type RuleContext,
} from '../kit';
import { NOT_ON_LEAVE, UNITS } from './codes';
import type { Enrollment } from './enrollment-entries';
import { contributes } from './job';
import type { Line } from './settings';
import { sharedRules } from './shared-rules';

type Posting = ReportPosting<Enrollment>;

const HALF_TIME_HOURS = 20_00;
const SETTLE = 'If RSA was told wrongly, waive this rule and have RSA remove the earlier enrollment.';

/** Each enrollment that payroll no longer has, with the new one of the same job that took its place. */
function replaced({ postings }: RuleContext<Enrollment>): { old: Posting; by?: Posting }[] {
  const added = groupBy(
    postings.filter(({ kind }) => kind === 'regular'),
    ({ ssn, facts }) => `${ssn} ${facts.job ?? ''}`,
  );
  return postings
    .filter(({ kind }) => kind === 'withdrawn')
    .map((old) => ({ old, by: added.get(`${old.ssn} ${old.facts.job ?? ''}`)?.[0] }));
}

const sameClass = ({ facts: a }: Posting, { facts: b }: Posting): boolean =>
  a.group === b.group && a.positionStatus === b.positionStatus;

/** The new one may go, and only the end of the old one is missing. */
const follows = (old: Posting, by: Posting): boolean =>
  !sameClass(old, by) && by.facts.begin > (old.facts.end ?? old.facts.begin);

function leaveProblem({ loa_status = NOT_ON_LEAVE, leave_start, leave_end, pay_date, unread }: Line): Problem | false {
  if (unread?.some((column) => column.startsWith('leave_'))) return false;
  if (leave_start === undefined) {
    const problem = { column: 'leave_start', message: 'The leave has no first day.', fix: 'Fill it in.' };
    return loa_status !== NOT_ON_LEAVE && problem;
  }
  const isOver = leave_end !== undefined && leave_end < pay_date;
  const message = 'The row starts an unpaid leave and does not say of which kind.';
  return !isOver && loa_status === NOT_ON_LEAVE && { column: 'loa_status', message, fix: 'Give a code from 01 to 06.' };
}

function shouldContribute({ ssn, facts }: Entry<Enrollment>, review: RuleContext<Enrollment>): Problem | false {
  if (contributes(facts.group) || facts.end !== undefined) return false;
  const history = review.historyOf(ssn);
  if (history.some(({ lines }) => lines.at(-1)?.retiree)) return false;
  const fix = 'Check whether the group should end in CONT.';
  if (history.some((other) => contributes(other.facts.group))) {
    return { column: 'plan', message: 'A member has a job that does not contribute.', fix };
  }
  const [scheduled = 0, fullTime] = [numberOf(facts.scheduledUnits), numberOf(facts.fullTimeUnits)];
  const halfTime = fullTime
    ? scheduled * 2 >= fullTime
    : facts.unitType === UNITS.hours && scheduled >= HALF_TIME_HOURS;
  const message = 'A regular employee who works half time or more does not contribute.';
  return facts.positionStatus === '01' && halfTime && { column: 'plan', message, fix };
}

const leaveDates = inOrder<Enrollment>('RSA-026', '', [['leave_start', 'leave_end']]);

export const enrollmentRules: Rule<Enrollment>[] = [
  ...sharedRules<Enrollment>(),
  required('RSA-020', 'An enrollment has a name and its four key fields, which no other of the person shares.', [
    'last_name',
    'first_name',
    'hire_date',
  ]),
  {
    ...eachEntry<Enrollment>('RSA-021', 'error', '', ({ facts: { begin, end = begin } }) => {
      const fix = 'Correct the date, or clear a termination that is left from earlier employment.';
      return end < begin && { column: 'termination_date', message: 'The enrollment ends before it begins.', fix };
    }),
    ...together<Enrollment>('RSA-021', 'An end has a date and a reason, and is not before the beginning.', [
      'termination_date',
      'termination_reason',
    ]),
  },
  {
    id: 'RSA-022',
    severity: 'error',
    says: 'A transfer, a rehire, or a change of group or status starts an enrollment with a new begin date.',
    check: (review) =>
      replaced(review)
        .filter(({ old, by }) => by && !sameClass(old, by) && !follows(old, by))
        .map(({ by }) => ({
          at: by,
          column: 'enrollment_begin',
          message: 'The group or status changed, and the new enrollment does not begin after the one that RSA holds.',
          fix: `Give the day of the change as enrollment_begin. ${SETTLE}`,
        })),
  },
  {
    id: 'RSA-023',
    severity: 'warning',
    says: 'An enrollment is ended and not dropped: with reason 00 for a change of group, and 03 for one of status.',
    check: (review) =>
      replaced(review)
        .filter(({ old, by }) => !by || follows(old, by))
        .map(({ by }) => ({
          at: by,
          message: 'RSA holds an enrollment that payroll no longer has. The reconciliation lists it.',
          fix: by
            ? 'End it in the portal, with reason 00 for a change of group or 03 for one of status.'
            : 'Send the employee with a termination_date and reason (05 if hired in error), or end it in the portal.',
        })),
  },
  {
    ...inOrder<Enrollment>('RSA-024', 'A rehire begins on the date of rehire.', [['hire_date', 'enrollment_begin']]),
    check: ({ postings }) =>
      postings
        .filter(({ paid, told }) => told?.facts.end !== undefined && paid && paid.facts.end === undefined)
        .map((posting) => ({
          at: posting,
          column: 'hire_date',
          message: 'An enrollment that has ended would be opened again under its old begin date.',
          fix: 'Give the date of rehire as hire_date. If the termination was a mistake, waive this rule.',
        })),
  },
  {
    id: 'RSA-025',
    severity: 'error',
    says: 'Any other change keeps the begin date.',
    check: (review) =>
      replaced(review)
        .filter(({ old, by }) => by && sameClass(old, by))
        .map(({ by }) => ({
          at: by,
          column: 'hire_date',
          message: 'The begin date changed, and the enrollment that RSA holds has not ended before it.',
          fix: `For a rehire or transfer, give the earlier termination_date and reason. ${SETTLE}`,
        })),
  },
  eachLine(
    'RSA-026',
    'error',
    'An enrollment has one LOA status, with the date that it took effect.',
    (line, context) => leaveProblem(line) || leaveDates.line?.(line, context),
  ),
  {
    id: 'RSA-027',
    severity: 'warning',
    says: 'The tier is the one last reported.',
    *check({ entries, told }) {
      const held = groupBy(told, ({ ssn }) => ssn);
      for (const entry of entries) {
        const before = held.get(entry.ssn)?.toSorted((a, b) => a.facts.begin.localeCompare(b.facts.begin));
        const same = before?.find(({ key }) => key === entry.key) ?? before?.at(-1);
        if (!same || same.facts.tier === entry.facts.tier) continue;
        const fix = 'Check it. If the old tier was wrong, send the earlier pay runs again to work out the credit.';
        yield { at: entry, column: 'tier', message: 'The tier differs from the one that RSA was told.', fix };
      }
    },
  },
  eachEntry('RSA-028', 'warning', 'A Tier 2 member began to contribute in 2013 or later.', ({ facts }) => {
    const early = facts.tier === '02' && contributes(facts.group) && facts.begin < '2013-01-01';
    const message = 'A Tier 2 member has a contributing enrollment from before 2013.';
    return early && { column: 'tier', message, fix: 'Check the tier, or give the later start as enrollment_begin.' };
  }),
  eachEntry('RSA-029', 'warning', 'A member, or a regular employee at half time, contributes.', shouldContribute),
];
