import type { Report } from '../connectors/kit';
import { settingsOn, type Feed } from '../feeds/feed';
import type { Calendar } from '../feeds/feed-schema';
import { addDays, addMonths, dayInMonth, dayOf, daysBetween, lastDayOf, monthOf, type IsoDate } from '../payroll/dates';
import { remember, sortBy } from '../payroll/lists';
import { totalOf, type PayLine } from '../payroll/pay-line';
import { linesOf, voidsAmong, type PayRun } from '../payroll/pay-runs';
import { periodEnd, periodOf, type Period } from '../payroll/periods';
import { kept } from '../tuning/long-lists';
import { earningsOf } from './read-pay';
import { isCumulative } from './scope';

/** A payday moves this far for a weekend or holiday. */
export const PAYDAY_SLACK = 3;

export type PeriodOf = (line: PayLine) => Period;

/** Gives the period of a line's own date. A payroll has few dates, so their periods are worked out once. */
export function ownPeriods(feed: Feed, report: Report): (line: PayLine) => Period {
  const periods = new Map<IsoDate, Period>();
  const shared = new Map<Period, Period>();
  const periodOfDate = (date: IsoDate): Period => remember(shared, periodOf(date, report.every), (period) => period);
  let [above, period] = ['', ''];
  return (line) => {
    const date = report.dateOf?.(line, settingsOn(feed, line.pay_date)) ?? line.pay_date;
    if (date !== above) period = remember(periods, (above = date), periodOfDate);
    return period;
  };
}

/** Gives each line's period. A voided check goes to the period of the check that it voids. */
export function periodFinder(feed: Feed, report: Report, lines: readonly PayLine[]): (line: PayLine) => Period {
  const [earnings, ownPeriod] = [earningsOf(feed), ownPeriods(feed, report)];
  const checkOf = (line: PayLine): string => `${line.ssn}|${line.period_start ?? ''}|${line.period_end ?? ''}`;
  const voids = new Set(voidsAmong(lines, earnings));
  if (voids.size === 0) return ownPeriod;
  const voided = new Set([...voids].map(checkOf));
  const paidIn = new Map<string, Period>();
  const members = new Set([...voids].map(({ ssn }) => ssn));
  const checks = lines.filter((line) => members.has(line.ssn) && !voids.has(line) && voided.has(checkOf(line)));
  for (const line of sortBy(checks, ({ pay_date }) => pay_date).reverse()) paidIn.set(checkOf(line), ownPeriod(line));
  const runsWithVoid = new Set([...voids].map((line) => `${checkOf(line)}|${line.pay_date}`));
  // In a long extract the refunded deduction is a row of its own, with no earnings.
  const isVoid = (line: PayLine): boolean =>
    voids.has(line) || (runsWithVoid.has(`${checkOf(line)}|${line.pay_date}`) && totalOf([line], ...earnings) === 0);
  return (line) => {
    const own = ownPeriod(line);
    const original = members.has(line.ssn) && isVoid(line) ? paidIn.get(checkOf(line)) : undefined;
    return original !== undefined && original < own ? original : own;
  };
}

/** The periods in which some pay runs, or some of their lines, give a report something. Oldest first. */
export function periodsIn(feed: Feed, report: Report, runs: readonly PayRun[], among?: (line: PayLine) => boolean) {
  const lines = linesOf(runs);
  const find = periodFinder(feed, report, lines);
  const periods = new Set<Period>();
  lines.forEach((line) => {
    if ((line.memberOnly && !report.enrolls) || among?.(line) === false) return;
    periods.add(line.memberOnly ? periodOf(line.pay_date, report.every) : find(line));
  });
  return [...periods].sort();
}

/** The lines that count for a report up to a period, and the way to each one's period. */
export function linesThrough(feed: Feed, report: Report, all: readonly PayLine[], through: Period) {
  const find = periodFinder(feed, report, all);
  return {
    lines: kept(all, (line) => (line.memberOnly ? Boolean(report.enrolls) : find(line) <= through)),
    periodOf: find,
  };
}

function nextPayday(date: IsoDate, { every, from = date }: Calendar): IsoDate {
  if (every === 'week' || every === 'two-weeks') return addDays(date, every === 'week' ? 7 : 14);
  const month = monthOf(date);
  const day = from === lastDayOf(monthOf(from)) ? 31 : dayOf(from);
  // Twice a month is the 15th and the last day, or any two days 15 apart.
  const early = day >= 30 ? 15 : day > 15 ? day - 15 : day;
  const days = every === 'month' ? [day] : [early, early === 15 ? 31 : early + 15];
  const dates = [month, addMonths(month, 1)].flatMap((when) => days.map((n) => dayInMonth(when, n)));
  return dates.find((candidate) => candidate > date) ?? addDays(date, 31);
}

/** The pay calendar's paydays, each with the period that it falls in, as far as the periods that end by a date. */
export function calendarPaydays(feed: Feed, report: Report, through: IsoDate): { payday: IsoDate; period: Period }[] {
  const { calendar } = feed;
  if (!calendar) return [];
  const [dates, ownPeriod] = [[...calendar.payDates], ownPeriods(feed, report)];
  const horizon = addDays(through, calendar.paidDaysAfter);
  for (let date = calendar.from; calendar.every && date && date <= horizon; date = nextPayday(date, calendar))
    dates.push(date);
  return dates.sort().map((pay_date) => {
    const period_end = addDays(pay_date, -calendar.paidDaysAfter);
    const source = { file: '', headers: {}, findings: [] };
    const line = { source, row: 0, ssn: '', pay_date, period_start: period_end, period_end };
    return { payday: pay_date, period: ownPeriod(line) };
  });
}

const expectedPaydays = (feed: Feed, report: Report, period: Period): IsoDate[] =>
  isCumulative(report)
    ? []
    : calendarPaydays(feed, report, periodEnd(period)).flatMap((each) => (each.period === period ? [each.payday] : []));

/** The dates on which someone was paid. */
export const paydaysOf = (runs: readonly PayRun[]): IsoDate[] =>
  runs.filter((run) => run.lines.some((line) => !line.memberOnly)).map(({ payDate }) => payDate);

export const missingPaydays = (feed: Feed, report: Report, period: Period, paid: readonly IsoDate[]): IsoDate[] =>
  expectedPaydays(feed, report, period).filter(
    (date) => !paid.some((day) => Math.abs(daysBetween(date, day)) <= PAYDAY_SLACK),
  );

/** Whether the pay calendar itself says that nobody is paid in a period. A list that has run out says nothing. */
export function hasNoPayday(feed: Feed, report: Report, period: Period): boolean {
  const periods = calendarPaydays(feed, report, periodEnd(period)).map((payday) => payday.period);
  return !periods.includes(period) && periods.some((later) => later > period);
}
