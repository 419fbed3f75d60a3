import type { Report } from '../../connectors/kit';
import { settingsOn, type Feed } from '../../feeds/feed';
import { addDays, addMonths, dayInMonth, daysBetween, monthOf, monthsBetween, type IsoDate } from '../../payroll/dates';
import { unique } from '../../payroll/lists';
import { periodEnd, periodOf, periodStart, type Period } from '../../payroll/periods';
import { calendarPaydays } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import type { RegisteredFeed } from '../hub';
import { localDate, localInstant } from '../local-time';

/** After the night's pull, and with half a working day left to put things right. */
export const CLOSING_HOUR = 12;

const dueDateOf = (feed: Feed, report: Report, period: Period): IsoDate | undefined =>
  report.due(period, [], settingsOn(feed, periodEnd(period)));

/** The day on which a period should be whole: `fileOnDay`, but never after its due date. */
export function closingDay(feed: Feed, report: Report, period: Period): IsoDate {
  if (report.every === 'pay-date') return period;
  const { fileOnDay } = feed.schedule;
  const day = dayInMonth(addMonths(monthOf(periodEnd(period)), 1), fileOnDay === 'never' ? 1 : fileOnDay);
  const due = dueDateOf(feed, report, period);
  return due !== undefined && due > periodEnd(period) && due < day ? due : day;
}

export const closingTime = (feed: Feed, report: Report, period: Period): Date | null =>
  feed.schedule.fileOnDay === 'never' ? null : localInstant(feed, closingDay(feed, report, period), CLOSING_HOUR);

/** Whether a period was due before the feed was applied. */
const wasDueBefore = (feed: Feed, report: Report, period: Period, registeredOn: IsoDate): boolean =>
  (dueDateOf(feed, report, period) ?? closingDay(feed, report, period)) < registeredOn;

/** Whether another system may have filed a period. */
export const predatesFeed = (feed: RegisteredFeed, report: Report, period: Period): boolean =>
  feed.filesFrom === undefined
    ? wasDueBefore(feed, report, period, localDate(feed, feed.registeredAt))
    : periodEnd(period) < periodStart(feed.filesFrom);

/** Pay from further back than this, with nothing loaded, is a trial or a mistyped year, and no history. */
const LONGEST_GAP_DAYS = 366;

interface Known {
  today: IsoDate;
  /** The periods that have pay or were filed. */
  known: readonly Period[];
  /** The latest that was loaded as already reported. */
  lastLoaded?: Period;
}

/** The periods that should come, whether or not they have pay yet, so that timers notice if they never do. */
export function expectedPeriods(feed: RegisteredFeed, report: Report, { today, known, lastLoaded }: Known): Period[] {
  if (isCumulative(report)) return [];
  const registeredOn = localDate(feed, feed.registeredAt);
  const start = feed.filesFrom === undefined ? [] : [addDays(periodStart(feed.filesFrom), -1)];
  const marks = [...known.map(periodEnd), ...start].sort();

  function followsHistory(period: Period): boolean {
    if (lastLoaded !== undefined && period > lastLoaded) return true;
    const [before, after = today] = [
      marks.findLast((day) => day < periodStart(period)),
      marks.find((day) => day >= periodStart(period)),
    ];
    return before !== undefined && daysBetween(before, after) <= LONGEST_GAP_DAYS;
  }

  if (report.every === 'pay-date') {
    const paydays = calendarPaydays(feed, report, today).filter(({ period }) => period <= today);
    return unique(
      paydays.flatMap(({ payday, period }) => (payday >= registeredOn || followsHistory(period) ? [period] : [])),
    );
  }
  const lastMonth = addMonths(monthOf(registeredOn), -1);
  const months = monthsBetween([lastMonth, ...marks.map(monthOf)].sort()[0] ?? lastMonth, monthOf(today));
  // The period before the feed was applied is also ours if an earlier one is known and it is not yet due.
  return unique(months.map((month) => periodOf(month, report.every))).filter(
    (period) =>
      periodEnd(period) >= registeredOn ||
      followsHistory(period) ||
      (known.some((earlier) => earlier < period) && !wasDueBefore(feed, report, period, registeredOn)),
  );
}
