import {
  eachEntry,
  eachLine,
  inOrder,
  last,
  listed,
  required,
  together,
  type Entry,
  type Rule,
  type RuleContext,
} from '../kit';
import type { Demographic } from './demographic-entries';
import { sharedRules } from './shared-rules';

function isInactive({ ssn, facts, lines }: Entry<Demographic>, review: RuleContext<Demographic>): boolean {
  if (facts.event === 'enrollment') return false;
  const isNew = review.postings.some((posting) => posting.ssn === ssn && posting.facts.event === 'enrollment');
  if (facts.event === 'person' && isNew) return false;
  const date = facts.date ?? last(lines).pay_date;
  const ended = review
    .historyOf(ssn)
    .map((other) => other.facts)
    .find((f) => f.event === 'termination' && f.plan === facts.plan && f.eligibilityDate === facts.eligibilityDate);
  return (facts.event !== 'person' && date < facts.eligibilityDate) || date > (ended?.date ?? date);
}

const otherPlans = ({ ssn, facts }: Entry<Demographic>, review: RuleContext<Demographic>): Entry<Demographic>[] =>
  review.historyOf(ssn).filter((other) => other.facts.event === 'enrollment' && other.facts.plan !== facts.plan);

export const demographicRules: Rule<Demographic>[] = [
  ...sharedRules<Demographic>(),
  {
    ...inOrder<Demographic>('MNPERA-004', 'Dates are real and in order, and values fit their fields.', [
      ['leave_start', 'leave_end'],
    ]),
    requires: ['first_name', 'hire_date'],
  },
  eachLine(
    'MNPERA-005',
    'error',
    'Sex is M or F.',
    ({ sex }) =>
      sex === 'X' && { column: 'sex', message: 'The file takes only M or F.', fix: 'Ask PERA what to report.' },
  ),
  eachLine('MNPERA-006', 'error', 'The ZIP code has 5 digits, and its extension 4.', ({ zip }) => {
    const problem = { column: 'zip', message: 'The ZIP code does not have 5 or 9 digits.', fix: 'Correct it.' };
    return zip !== undefined && !/^\d{5}(\d{4})?$/.test(zip) && problem;
  }),
  required('MNPERA-007', 'An enrollment has the status N, as of its eligibility date.', ['eligibility_date']),
  listed('MNPERA-008', "A termination or leave has one of PERA's statuses.", {
    termination_reason: 'terminationStatus',
    leave_status: 'leaveStatus',
  }),
  together('MNPERA-008', 'A termination has its reason.', ['termination_date', 'termination_reason']),
  together('MNPERA-008', 'A leave has its status.', ['leave_start', 'leave_status']),
  listed('MNPERA-009', "The exclusion code is one of PERA's.", { exclusion_code: 'exclusion' }, 'warning'),
  eachEntry('MNPERA-009', 'warning', 'Eligibility after the hire comes with an exclusion code.', (entry, review) => {
    const { event, hireDate = '', eligibilityDate, exclusionCode } = entry.facts;
    const isUnexplained = event === 'enrollment' && eligibilityDate > hireDate && exclusionCode === undefined;
    const message = 'The member qualified after the hire, and nothing says why.';
    const problem = { column: 'exclusion_code', message, fix: 'Give the exclusion that applied at the hire.' };
    return isUnexplained && otherPlans(entry, review).length === 0 && problem;
  }),
  eachEntry('MNPERA-010', 'warning', 'A change of name or status falls within an enrollment.', (entry, review) => {
    const message = 'The change is dated before the enrollment or after its termination, so PERA may refuse it.';
    return isInactive(entry, review) && { message, fix: 'Check the dates, and the employment record in ERIS.' };
  }),
  eachEntry('MNPERA-012', 'warning', 'A rehire or a change of plan has an enrollment of its own.', (entry, review) => {
    const { event, eligibilityDate } = entry.facts;
    if (event !== 'enrollment') return false;
    const problem = { column: 'eligibility_date', fix: 'Give the day on which the member qualified this time.' };
    if (last(entry.lines).eligibility_date !== eligibilityDate) {
      return { ...problem, message: 'The date is from before the rehire, so the enrollment begins on the hire date.' };
    }
    const isShared = otherPlans(entry, review).some(({ facts }) => facts.eligibilityDate === eligibilityDate);
    return isShared && { ...problem, message: 'The member has the same eligibility date in another plan.' };
  }),
];
