import {
  documentedRule,
  eachEntry,
  eachLine,
  groupBy,
  last,
  totalOf,
  unique,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { isRetired } from './codes';
import type { Contributions } from './contribution-types';
import { OPEN_STATUSES } from './match-response';
import { isCashBalanceJob, isMemberOn, matchedTier, matchOf, unsettled } from './membership';
import { fiscalYear } from './rates';
import type { Line } from './settings';

type Paid = Entry<Contributions>;

const inCashBalance = ({ plan }: Line): boolean => plan === 'CB' || plan === 'ALTERNATIVE';

function* ineligible({ lines, entries, settings }: RuleContext<Contributions>): Iterable<Problem> {
  const jobs = groupBy(lines, ({ ssn }) => ssn);
  for (const line of unique([...lines, ...entries.flatMap((entry) => entry.lines)]).filter(inCashBalance)) {
    const problem = { at: line, column: 'plan' };
    const alongside = (other: Line): boolean =>
      line.employment_type !== 'trustee' &&
      other.period_end === line.period_end &&
      other.period_start === line.period_start;
    if (!settings.offersCashBalance) {
      const message = 'The plan is only for an employer that offers Cash Balance.';
      yield { ...problem, once: true, message, fix: 'Correct the plan, or set settings.offersCashBalance.' };
    } else if (!isCashBalanceJob(line, settings)) {
      const fix = `Correct the plan, or ${settings.employerType === 'college' ? 'adjunct' : 'employment_type'}.`;
      yield { ...problem, message: 'The job is not one that Cash Balance may cover.', fix };
    } else if (jobs.get(line.ssn)?.some((other) => alongside(other) && !isCashBalanceJob(other, settings))) {
      const message = 'The person also has a job that Cash Balance may not cover, so it may cover neither.';
      yield { ...problem, message, fix: 'Report both under Defined Benefit from the day of the change.' };
    }
  }
}

/** Employee Match gives a status but not its date, so a status never changes a plan. Someone has to look. */
function closedAccount({ ssn, facts, lines }: Paid, review: RuleContext<Contributions>): Problem | false {
  const { status = '' } = matchOf(ssn, review);
  const { plan, retirement_date: retired = '' } = last(lines);
  if (isRetired(plan) || retired > facts.serviceEnd) return false;
  if (plan === undefined && !['', ...OPEN_STATUSES].includes(status) && (facts.plan === 'DB' || status === 'Retired')) {
    const message = 'The row has no plan, and Employee Match shows an account that is retired or otherwise not open.';
    return { severity: 'error', column: 'plan', message, fix: 'Fill in the plan.' };
  }
  const message = 'Employee Match shows the person as retired, and payroll does not.';
  const fix = 'Use the plan RETIRED-DB or RETIRED-CB or, for work before retiring, fill in retirement_date.';
  return status === 'Retired' && { column: 'plan', message, fix };
}

/** Education Code 22501 to 22504. Part-time work makes a member from the pay period after it meets its test. */
function mandatoryBy(entry: Paid, review: RuleContext<Contributions>): string | undefined {
  const { employerType, offersCashBalance } = review.settings;
  const { employment_type: type, adjunct, period_start: start = '' } = last(entry.lines);
  if (type === 'full-time' || type === 'half-time') return 'a position of half time or more';
  if (employerType === 'college') return adjunct ? undefined : 'a college position that is not temporary';
  if (offersCashBalance) return undefined;

  const history = review.historyOf(entry.ssn).filter(({ facts }) => facts.plan === 'NONMEMBER');
  const before = unique(history.flatMap(({ lines }) => lines)).filter(({ period_end: end = '' }) => end < start);
  function reaches(kind: string, column: string, least: number, spanOf: (end: string) => string | number): boolean {
    const worked = before.filter((line) => line.employment_type === kind);
    const spans = groupBy(worked, (line) => spanOf(line.period_end ?? ''));
    return [...spans.values()].some((lines) => totalOf(lines, column) >= least * 100);
  }
  if (reaches('substitute', 'days', 100, fiscalYear)) return '100 days as a substitute in a school year';
  if (reaches('hourly', 'hours', 60, (end) => end)) return '60 hours in a pay period';
  return reaches('daily', 'days', 10, (end) => end) ? '10 days in a pay period' : undefined;
}

function* unreported({ lines, supplement, complete, ...review }: RuleContext<Contributions>): Iterable<Problem> {
  if (supplement || !complete) return;
  for (const [ssn, own] of groupBy(lines, (line) => line.ssn)) {
    const worked = totalOf(own, 'hours') > 0 || totalOf(own, 'days') > 0;
    const reported = review.historyOf(ssn).some(({ period }) => period === review.period);
    if (!worked || reported || own.some(({ plan }) => plan === 'CB' || isRetired(plan))) continue;
    const message = 'The person worked and has no creditable pay, and so no line.';
    yield { at: last(own), message, fix: 'Add the pay, or use the plan NONE if the work is not creditable.' };
  }
}

export const coverageRules: Rule<Contributions>[] = [
  eachEntry('CALSTRS-005', 'warning', 'CalSTRS has the same birth date for the SSN.', ({ ssn }, review) => {
    const message = 'CalSTRS knows the SSN under another birth date. This is not a new person.';
    const fix = 'Check the SSN and the birth date, and file the match report again.';
    return matchOf(ssn, review).outcome === 'birth date differs' && { column: 'birth_date', message, fix };
  }),
  eachEntry('CALSTRS-022', 'warning', "Payroll's tier is the one that Employee Match gives.", (entry, review) => {
    const line = last(entry.lines);
    const matched = entry.facts.account && matchedTier(line, review);
    const message = `Employee Match gives the tier ${matched ?? ''}, which was used in place of payroll's.`;
    const differs = matched !== undefined && line.tier !== undefined && line.tier !== matched;
    return differs && { column: 'tier', message, fix: 'Correct it in payroll.' };
  }),
  {
    ...documentedRule<Contributions>('CALSTRS-032', 'error', 'Cash Balance is offered, and covers only eligible jobs.'),
    check: ineligible,
  },
  eachEntry(
    'CALSTRS-041',
    'warning',
    'Someone reported as active is not retired. With no plan on the row, any account that is not open is an error.',
    closedAccount,
  ),
  eachLine('CALSTRS-060', 'error', 'The plan and tier are on the row, or come from Employee Match.', unsettled),
];

export const nonmemberRules: Rule<Contributions>[] = [
  { ...documentedRule<Contributions>('CALSTRS-013', 'warning', 'Everyone who worked has a line.'), check: unreported },
  eachEntry('CALSTRS-029', 'warning', 'A nonmember has met no test for mandatory membership.', (entry, review) => {
    const test = entry.facts.plan === 'NONMEMBER' ? mandatoryBy(entry, review) : undefined;
    const fix = 'Enroll the person in Defined Benefit, unless Education Code 22601 or 22601.5 excludes the service.';
    return test !== undefined && { column: 'plan', message: `Membership is mandatory, by ${test}.`, fix };
  }),
  eachEntry(
    'CALSTRS-062',
    'error',
    "A member's creditable service is not reported as a nonmember's.",
    (entry, review) => {
      const { plan, serviceStart } = entry.facts;
      const match = matchOf(entry.ssn, review);
      const member = isMemberOn(serviceStart, match) === true && OPEN_STATUSES.includes(match.status ?? '');
      const message = 'Employee Match shows a Defined Benefit member, and payroll a nonmember.';
      const fix = 'Use the plan DB, or NONE if the member elected CalPERS for this job.';
      return member && ['NONMEMBER', 'ALTERNATIVE'].includes(plan) && { column: 'plan', message, fix };
    },
  ),
  eachLine('CALSTRS-068', 'error', 'Trustee service is not creditable to Defined Benefit.', (line) => {
    const message = 'A trustee is reported under Defined Benefit.';
    const fix = 'Use the plan CB if the trustee elected it, and otherwise NONE.';
    return line.plan === 'DB' && line.employment_type === 'trustee' && { column: 'plan', message, fix };
  }),
];
