import {
  addDays,
  documentedRule,
  eachEntry,
  eachLine,
  firstDayOf,
  inOrder,
  last,
  listed,
  monthOf,
  required,
  type Entry,
  type IsoDate,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { wasMember, type Employment } from './employment-entries';
import { formatRules } from './formats';
import { enrollmentHeldBack } from './wrong-enrollment';

type Event = Entry<Employment>;

/** Where no row covers the day of signing, the pay period is taken to be its month. */
function payPeriodStart(signed: IsoDate, entry: Event, review: RuleContext<Employment>): IsoDate {
  const lines = review.historyOf(entry.ssn).flatMap((each) => each.lines);
  const covering = lines.find(
    ({ period_start: start, period_end: end = '' }) => start && start <= signed && signed <= end,
  );
  return covering?.period_start ?? firstDayOf(monthOf(signed));
}

/** What is wrong with an enrollment, by the job aid on Cash Balance participation. */
function electionFault(entry: Event, review: RuleContext<Employment>): string | false {
  const { plan, previousPlan, date, electionDate: signed } = entry.facts;
  const line = last(entry.lines);
  const [trustee, member] = [line.employment_type === 'trustee', wasMember(line, date, review)];
  if (!trustee && previousPlan === 'DB') return 'Defined Benefit coverage with this employer is final.';
  if (plan === 'ALTERNATIVE' && member) return 'A Defined Benefit member cannot elect another plan.';
  if (plan === 'ALTERNATIVE' && previousPlan === 'CB') return 'Another plan cannot follow Cash Balance coverage.';
  if (trustee && member === undefined && entry.facts.format === 'old') {
    return "A trustee's code depends on Defined Benefit membership, which Employee Match has not given.";
  }

  if (signed === undefined) {
    const byDefault = plan === 'DB' || (plan === 'CB' && !trustee && !member && previousPlan === undefined);
    return !byDefault && 'This plan needs an election, and the row has no election_date.';
  }
  if (plan === 'DB' || trustee || previousPlan !== undefined) {
    return date < payPeriodStart(signed, entry, review) && 'The election starts before the pay period of its signing.';
  }
  const hired = line.hire_date ?? date;
  if (date !== hired) return 'An election at hire takes effect on the hire date.';
  return signed > addDays(hired, 60) && 'The election was signed over 60 days after the hire.';
}

function lateForm({ facts, lines }: Event): Problem | false {
  const { event, plan, previousPlan, electionDate: signed } = facts;
  // A nonmember's election of Defined Benefit is not made on form CB 533.
  if (event !== 'Enrollment' || signed === undefined || (plan === 'DB' && previousPlan !== 'CB')) return false;
  const { election_received_date: received } = last(lines);
  const column = 'election_received_date';
  if (received === undefined) {
    const message = 'CalSTRS is not recorded as having the form CB 533.';
    return { column, message, fix: 'Send it within 60 days of its signing, and before the contributions.' };
  }
  const fix = 'Ask CalSTRS whether the election stands.';
  if (received > addDays(signed, 60)) return { column, message: 'The form arrived over 60 days after signing.', fix };
  const paidBefore = plan !== 'ALTERNATIVE' && lines.some((line) => !line.memberOnly && line.pay_date < received);
  return paidBefore && { column, message: 'The form arrived after pay that it governs.', fix };
}

export const employmentRules: Rule<Employment>[] = [
  required('CALSTRS-001', 'The SSN has 9 digits, and both names are present.', ['ssn', 'last_name', 'first_name']),
  ...formatRules<Employment>(),
  inOrder('CALSTRS-014', 'A leave does not end before it starts.', [['leave_start', 'leave_end']]),
  documentedRule(
    'CALSTRS-034',
    'warning',
    'Transaction Codes 82 and 87 are in no MR87 file. The clerk keys them online.',
  ),
  eachEntry('CALSTRS-035', 'error', 'An election is in time, and undoes no final one.', (entry, review) => {
    const message = entry.facts.event === 'Enrollment' && electionFault(entry, review);
    const fix = 'Check the plan, enrollment_date, election_date and member_since against the signed form.';
    return message !== false && { column: 'election_date', message, fix };
  }),
  eachEntry('CALSTRS-036', 'warning', 'Form CB 533 arrives within 60 days, and before its contributions.', lateForm),
  enrollmentHeldBack,
  eachLine('CALSTRS-060', 'error', 'An enrollment names its plan.', ({ plan, enrollment_date: date }, { settings }) => {
    const unnamed = plan === undefined && date !== undefined && date >= (settings.eventsFrom ?? '');
    const fix = 'Fill in the plan, or set settings.eventsFrom if CalSTRS already has the enrollment.';
    return unnamed && { column: 'plan', message: 'The row has an enrollment date and no plan.', fix };
  }),
  listed('CALSTRS-065', 'Each code is a known one.', { plan: 'plan', employment_type: 'employmentType' }),
];
