import {
  documentedRule,
  eachEntry,
  last,
  quoteCode,
  required,
  terminationOf,
  type Entry,
  type Rule,
  type RuleContext,
} from '../kit';
import { isPay } from './notices';
import { unsettledPay } from './pay-rules';
import type { Summary } from './summary-types';
import { isMember, NON_MEMBER, planOf } from './wage-types';

const FAULTS = {
  nonMember: {
    column: 'plan',
    message: 'A member has pay under a non-member wage type.',
    fix: "Give it the member's own wage type, which reports ineligible pay as gross only; or end the membership.",
  },
  undated: {
    column: 'plan_start',
    message: 'The employee has two plans with the same first day.',
    fix: 'Give the new plan its plan_start: the day of eligibility, or the first day with or without a certificate.',
  },
  unended: {
    column: 'termination_date',
    message: 'The employee changed plan, and the old plan has not ended.',
    fix: 'Give a row of the old wage type its last day as termination_date. The row needs no pay.',
  },
  overlap: {
    column: 'plan_start',
    message: 'The payroll dates of the new plan start before the old plan has ended.',
    fix: "Correct plan_start, or the old plan's termination_date.",
  },
};

/** What is wrong with the move from the plan that the employee had before this pay, if there was one. */
function planChangeFault({ ssn, period, facts }: Entry<Summary>, review: RuleContext<Summary>) {
  const { wageType, hireDate = '', start } = facts;
  const others = review
    .historyOf(ssn)
    .filter((other) => other.period <= period && other.facts.part !== 'demographics')
    .filter((other) => planOf(other.facts.wageType) !== planOf(wageType) && (other.facts.hireDate ?? '') <= hireDate);
  if (!isPay(facts) || others.length === 0) return undefined;
  const old = last(others).facts;
  const ended = others
    .flatMap(({ lines }) => lines)
    .findLast((line) => terminationOf(line, old.hireDate ?? '') !== undefined)?.termination_date;
  if (planOf(wageType) === NON_MEMBER && isMember(old.wageType) && ended === undefined) return FAULTS.nonMember;
  if (old.hireDate === hireDate) return FAULTS.undated;
  if (ended === undefined) return FAULTS.unended;
  return start <= ended && facts.part !== 'back pay' ? FAULTS.overlap : undefined;
}

const onPlanChange = (id: string, says: string, fault: keyof typeof FAULTS): Rule<Summary> =>
  eachEntry<Summary>(
    id,
    'error',
    says,
    (entry, review) => planChangeFault(entry, review) === FAULTS[fault] && FAULTS[fault],
  );

export const membershipRules: Rule<Summary>[] = [
  required('OASIS-005', 'Every new employee is enrolled, non-members too.', ['last_name', 'first_name', 'hire_date']),
  onPlanChange('OASIS-006', 'A change of plan or a rehire is enrolled from its own date.', 'undated'),
  onPlanChange(
    'OASIS-007',
    "On a change of plan, the old plan's last record is Terminated on its end date.",
    'unended',
  ),
  onPlanChange('OASIS-008', "The new plan's payroll starts after the old plan's ends.", 'overlap'),
  {
    ...documentedRule<Summary>(
      'OASIS-010',
      'error',
      'An employment status is one that OASIS has, and goes only when it changes.',
    ),
    line: ({ leave_type: type }) =>
      type !== undefined &&
      !['military', 'sick'].includes(type) && {
        column: 'leave_type',
        message: `${quoteCode(type)} is not a known leave type.`,
        fix: 'Use military or sick, or leave the cell blank.',
      },
  },
  documentedRule('OASIS-011', 'warning', 'A demographic record goes only when a name or address changes.'),
  {
    ...onPlanChange('OASIS-017', "A member's ineligible pay is gross only, under their own plan.", 'nonMember'),
    line: unsettledPay,
  },
];
