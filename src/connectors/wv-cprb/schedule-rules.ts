import {
  documentedRule,
  eachEntry,
  eachLine,
  fiscalYearOf,
  groupBy,
  last,
  onTime,
  problemList,
  unique,
  type Entry,
  type IsoDate,
  type Problem,
  type Rule,
  type RuleContext,
  type Severity,
} from '../kit';
import type { System } from './codes';
import type { Enco } from './enco-types';

const JULY = 7;

const COPY = 'Copy it from COMPASS to settings.payrollSchedule.';

const onReport = (
  id: string,
  severity: Severity,
  says: string,
  test: (review: RuleContext<Enco>) => Problem | false,
): Rule<Enco> => ({ id, severity, says, check: (review) => problemList(test(review)) });

const isRegularPay = ({ adjustment, period }: Entry<Enco>, review: RuleContext<Enco>): boolean =>
  adjustment === undefined && period === review.period;

function* onePeriodEach(review: RuleContext<Enco>): Iterable<Problem> {
  const regular = review.entries.filter((entry) => isRegularPay(entry, review));
  for (const own of groupBy(regular, ({ ssn }) => ssn).values()) {
    if (unique(own.map(({ facts }) => facts.periodEnd)).length === 1) continue;
    const message = 'The member has regular pay for more than one pay period.';
    yield { at: last(own), column: 'period_end', message, fix: 'Give the earlier pay as retro, with earned_end.' };
  }
}

/** The rules on dates, most of which need the system's payroll schedule. */
export function scheduleRules(system: System): Rule<Enco>[] {
  const scheduleOf = ({ settings }: RuleContext<Enco>) =>
    settings.payrollSchedule.filter((payday) => payday.system?.includes(system) ?? true);
  const yearOf = (review: RuleContext<Enco>) =>
    scheduleOf(review).filter(({ payDate }) => fiscalYearOf(payDate, JULY) === fiscalYearOf(review.period, JULY));
  const scheduledEnd = (review: RuleContext<Enco>): IsoDate | undefined =>
    yearOf(review).find(({ payDate }) => payDate === review.period)?.periodEnd;

  return [
    onReport('WVCPRB-005', 'error', 'The fiscal year has a schedule. A feed that gives none only warns.', (review) => {
      const severity = review.settings.payrollSchedule.length === 0 ? 'warning' : 'error';
      const message = `The feed has no ${system.toUpperCase()} payroll schedule for this fiscal year to check dates by.`;
      return yearOf(review).length === 0 && { severity, message, fix: COPY };
    }),
    onReport('WVCPRB-006', 'error', 'The report date is a pay date on the schedule.', (review) => {
      const message = `${review.period} is not a pay date on the payroll schedule.`;
      const fix = 'Give an off-cycle run a scheduled pay_date and its own pay_run, or correct the schedule.';
      return yearOf(review).length > 0 && scheduledEnd(review) === undefined && { message, fix };
    }),
    onReport('WVCPRB-007', 'error', 'The report date is not in the future.', ({ period, today }) => {
      return period > today && { message: `The pay date, ${period}, has not come yet.`, fix: 'Send it on that day.' };
    }),
    eachEntry('WVCPRB-008', 'error', "Regular pay has its pay date's scheduled period end.", (entry, review) => {
      const end = isRegularPay(entry, review) ? scheduledEnd(review) : undefined;
      if (end === undefined || end === entry.facts.periodEnd) return false;
      const message = `The schedule has this pay date's period ending on ${end}.`;
      return { column: 'period_end', message, fix: 'Correct it, or give earlier pay as retro, with earned_end.' };
    }),
    // TRS and TDC employers all pay twice a month. A PERS employer may not.
    {
      ...documentedRule<Enco>('WVCPRB-009', 'error', 'A semi-monthly payroll has one pay period for each member.'),
      check: (review) => (system === 'pers' ? [] : onePeriodEach(review)),
    },
    onReport('WVCPRB-019', 'warning', 'A payroll run is sent once; after that only differences are.', (review) => {
      const message = 'COMPASS has a report for this pay date, and may take a second for a repeated run.';
      return review.supplement && { message, fix: "Let these records go with the next pay date's report if they can." };
    }),
    eachLine('WVCPRB-020', 'error', 'An adjustment has the end date of the period that it corrects.', (line) => {
      const problem = { message: 'Back pay has no period.', fix: 'Give the end of the pay period that it corrects.' };
      return Boolean(line.retro) && line.earned_end === undefined && { column: 'earned_end', ...problem };
    }),
    eachEntry('WVCPRB-020', 'error', 'That date is on the schedule.', ({ adjustment, facts }, review) => {
      const ends = adjustment === undefined ? [] : scheduleOf(review).map(({ periodEnd }) => periodEnd);
      const isOff = ends.some((end) => end < facts.periodEnd) && !ends.includes(facts.periodEnd);
      const message = `No period on the schedule ends on ${facts.periodEnd}.`;
      return isOff && { message, fix: 'Give the adjustment a row for each pay period, with its end date.' };
    }),
    onReport('WVCPRB-023', 'warning', 'Each scheduled pay date since the first has a report.', (review) => {
      const reported = unique(review.told.map(({ period }) => period));
      const missed = yearOf(review)
        .map(({ payDate }) => payDate)
        .filter((date) => date < review.period && !reported.includes(date) && reported.some((first) => first < date));
      return missed.length > 0 && { message: `No report has gone for ${missed.join(', ')}.`, fix: 'Send its extract.' };
    }),
    onTime('WVCPRB-023', 'The money is not past due.'),
  ];
}
