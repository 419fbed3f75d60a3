import {
  addMonths,
  daysInMonth,
  documentedRule,
  eachEntry,
  eachLine,
  enrolledFirst,
  firstDayOf,
  lastGiven,
  monthName,
  monthNumberOf,
  monthOf,
  sum,
  vanished,
  type Balance,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { SUMMER_SCHOOL } from './codes';
import { identityIn } from './identity';
import { isEligible, mainJob, typeOf } from './lines';
import { onFile, personOnFile } from './on-file';
import type { RegularPayroll } from './rp-types';
import { timeProblem } from './shared-rules';

type Job = Entry<RegularPayroll>;

/** Pay may go on after a contract has ended, as summer pay does, but work may not. */
function covers(job: Job, { facts: { position, begin = '', end = '', eligible } }: Balance): boolean {
  const inForce = monthOf(begin) <= job.period && (job.period <= monthOf(end) || job.amounts.days === 0);
  return position === job.facts.position && inForce && (eligible === 'Y') === job.lines.some(isEligible);
}

function payUnit(job: Job, review: RuleContext<RegularPayroll>): Problem | false {
  const contracts = onFile(review, job.ssn, 'contract').filter((contract) => covers(job, contract));
  const differs = contracts.length > 0 && contracts.every(({ facts }) => facts.payUnit !== job.facts.payUnit);
  const fix = "Correct it, or the ED40 in the portal: an ED45 cannot go in its ED40's month.";
  return differs && { column: 'pay_basis', message: 'The pay unit is not that of the ED40 that TRS has.', fix };
}

function* firstMonth(review: RuleContext<RegularPayroll>): Iterable<Problem> {
  const known = new Set([review.period, ...review.told.map(({ period }) => period)]);
  for (const job of review.entries) {
    const { contract_start: start } = mainJob(job.lines);
    const month = monthOf(start ?? '');
    if (!job.lines.some(isEligible) || !known.has(month) || job.period > addMonths(month, 1)) continue;
    const first = review.historyOf(job.ssn).find(({ period, key }) => period === month && key === job.key);
    if ((first?.amounts.days ?? 0) > 0) continue;
    const message = `The contract began in ${monthName(month)}, which has no days worked.`;
    yield { at: job, column: 'days', message, fix: 'Give them, on a row with a worked_on date if it has no pay.' };
  }
}

/** Whether all of a person's jobs came to half-time in this month and the one before. Undefined if they disagree. */
function worksHalfTime(job: Job, review: RuleContext<RegularPayroll>): boolean | undefined {
  const { fte_hours: fullTime } = mainJob(job.lines);
  if (fullTime === undefined) return undefined;
  const [before, now] = [addMonths(job.period, -1), job.period].map((month) => {
    const jobs = review.historyOf(job.ssn).filter(({ period, amounts }) => period === month && amounts.days > 0);
    const timesDays = sum(jobs, ({ amounts }) => amounts.hours * 7 + amounts.hoursScheduled * daysInMonth(month));
    // With no full-time equivalent, half-time is 15 hours a week.
    return jobs.length === 0 ? undefined : timesDays * 2 >= (fullTime || 30_00) * daysInMonth(month);
  });
  return before === now ? now : undefined;
}

/** The RP rules on who worked, how much, and under which contract. */
export const jobRules: Rule<RegularPayroll>[] = [
  documentedRule('TXTRS-006', 'error', 'A month has one RP report; after it, only RP25 records are sent.'),
  documentedRule('TXTRS-007', 'error', 'A person has one RP20 for each position code.'),
  enrolledFirst('TXTRS-008', 'TRS has an ED40 for the position, month and eligibility.', 'ed', covers),
  eachEntry('TXTRS-009', 'error', 'The pay unit is that of the ED40.', payUnit),
  eachLine('TXTRS-010', 'error', 'No TRS retiree is on the RP report.', (line, { period }) => {
    const working = (line.retirement_date ?? '9') < firstDayOf(period) && (line.days ?? 0) > 0;
    return working && { column: 'plan', message: 'The person works after retiring.', fix: 'Set the plan to RETIREE.' };
  }),
  eachEntry('TXTRS-013', 'error', 'Whole days, and hours worked or scheduled, are present.', ({ lines }) =>
    timeProblem(lines, ['hours', 'hours_scheduled']),
  ),
  {
    ...documentedRule<RegularPayroll>('TXTRS-016', 'error', 'The first month of an eligible contract has days worked.'),
    check: firstMonth,
  },
  // TRS rejects on the next two, by a method that it does not publish. Ours is an estimate, so it only warns.
  eachEntry('TXTRS-017', 'warning', 'Someone who is not eligible works under half-time.', (job, review) => {
    const exempt = job.lines.some(isEligible) || ['M', 'S'].includes(typeOf(mainJob(job.lines)));
    const message = 'Someone who is not eligible has worked half-time or more for two months.';
    return !exempt && worksHalfTime(job, review) === true && { column: 'plan', message, fix: 'Check eligibility.' };
  }),
  eachEntry('TXTRS-018', 'warning', 'Someone who is eligible works half-time or more.', (job, review) => {
    const message = 'Someone who is eligible has worked under half-time for two months.';
    const under = job.lines.some(isEligible) && worksHalfTime(job, review) === false;
    return under && { column: 'plan', message, fix: 'Check the hours and eligibility.' };
  }),
  vanished('TXTRS-019', 'A person with an open contract has an RP20 every month.', {
    excused: (line, { period }) => (line.contract_end ?? '9') < firstDayOf(period),
  }),
  eachEntry('TXTRS-026', 'error', 'Summer school pay is reported in May to October.', ({ facts, period }) => {
    const outside = facts.position === SUMMER_SCHOOL && (monthNumberOf(period) < 5 || monthNumberOf(period) > 10);
    const message = 'Summer school is reported outside May to October.';
    return outside && { column: 'position', message, fix: 'Correct the position code.' };
  }),
  eachEntry('TXTRS-035', 'warning', 'A corrected name, SSN, birth date or gender has reached TRS.', (job, review) => {
    const known = job.period === review.period && personOnFile(review, job.ssn);
    const names = ['id', 'birthDate', 'gender', 'lastName', 'firstName'] as const;
    const differs = known && names.some((name) => identityIn(known)[name] !== job.facts[name]);
    const message = 'TRS has another name, SSN, birth date or gender for this person, and the record carries that one.';
    return differs === true && { message, fix: "The ED25 goes with next month's ED report." };
  }),
  eachEntry('TXTRS-038', 'warning', 'Someone with final pay has a termination.', ({ facts, lines }) => {
    const missing = facts.zeroDaysReason === 'F' && lastGiven(lines, 'termination_date') === undefined;
    const message = 'This is final pay, and with no termination date no ED90 is sent.';
    return missing && { column: 'termination_date', message, fix: 'Fill it in.' };
  }),
];
