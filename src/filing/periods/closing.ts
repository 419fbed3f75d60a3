import type { Report } from '../../connectors/kit';
import type { Feed } from '../../feeds/feed';
import { addMonths, dayInMonth, monthOf, monthsBetween, type IsoDate } from '../../payroll/dates';
import { unique } from '../../payroll/lists';
import { periodEnd, periodOf, type Period } from '../../payroll/periods';
import { calendarPaydays } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import { localInstant } from '../local-time';

/** After the night's pull, and with half a working day left to put things right. */
export const CLOSING_HOUR = 12;

/** The day on which a period should be whole: `fileOnDay`, but never after its due date. */
export function closingDay(feed: Feed, report: Report, period: Period): IsoDate {
  if (report.every === 'pay-date') return period;
  const { fileOnDay } = feed.schedule;
  const day = dayInMonth(addMonths(monthOf(periodEnd(period)), 1), fileOnDay === 'never' ? 1 : fileOnDay);
  const due = report.due(period, [], feed.settings);
  return due !== undefined && due > periodEnd(period) && due < day ? due : day;
}

export const closingTime = (feed: Feed, report: Report, period: Period): Date | null =>
  feed.schedule.fileOnDay === 'never' ? null : localInstant(feed, closingDay(feed, report, period), CLOSING_HOUR);

/** Whether a period was due before the feed was applied, so that another system may have filed it. */
export const predatesFeed = (feed: Feed, report: Report, period: Period, registeredOn: IsoDate): boolean =>
  (report.due(period, [], feed.settings) ?? closingDay(feed, report, period)) < registeredOn;

/** The periods that should come, whether or not they have pay yet, so that timers notice if they never do. */
export function expectedPeriods(
  feed: Feed,
  report: Report,
  { registeredOn, today, known }: { registeredOn: IsoDate; today: IsoDate; known: readonly Period[] },
): Period[] {
  if (isCumulative(report)) return [];
  if (report.every === 'pay-date') {
    const paydays = calendarPaydays(feed, report, today).filter(({ payday }) => payday >= registeredOn);
    return unique(paydays.map(({ period }) => period).filter((period) => period <= today));
  }
  const months = monthsBetween(addMonths(monthOf(registeredOn), -1), monthOf(today));
  // The period before the feed was applied is ours only if an earlier one is known and it is not yet due.
  return unique(months.map((month) => periodOf(month, report.every))).filter(
    (period) =>
      periodEnd(period) >= registeredOn ||
      (known.some((earlier) => earlier < period) && !predatesFeed(feed, report, period, registeredOn)),
  );
}
