import type { Report } from '../../connectors/kit';
import { reportOf } from '../../feeds/feed';
import { audit } from '../../ledger/audit';
import type { FeedTx } from '../../ledger/ledger';
import { currentPayRuns } from '../../ledger/pay-runs';
import { addPeriod, markStale, periodsOf } from '../../ledger/periods';
import { isTold } from '../../ledger/states';
import { submissionsInBrief } from '../../ledger/submissions';
import { addDays, type IsoDate } from '../../payroll/dates';
import { unique } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';
import { isInDoubt } from '../../payroll/pay-runs';
import { isPeriod, periodEnd, periodName, periodOf, periodStart, type Period } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
import { hasNoPayday, periodsIn } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import { isPastRetirement, type RegisteredFeed } from '../hub';
import { noteDoubts } from '../intake/standing';
import { localDate } from '../local-time';
import { closingTime, expectedPeriods } from './closing';
import { applyEvents, flagsAfter, type PeriodEvent } from './period-events';
import { rangeAffectedBy } from './watermark';

/** A person's request to file now: every period that has ended, or the one named. */
export interface FileRequest {
  report?: string;
  period?: Period;
  /** Nobody was paid in the period that is named. */
  nil?: boolean;
}

interface Plan {
  /** The extracts whose pay is new or changed. */
  extracts?: readonly { id: number; wasRead?: boolean }[];
  request?: FileRequest;
  /** The feed's definition changed, or pay was taken back, and with that perhaps what each period holds and when it closes. */
  redefined?: true;
}

/** A month asked of a report by pay date is each pay date in it. A pay date never closes a whole month. */
function askedPeriods(report: Report, asked: Period, withPay: readonly Period[]): Period[] {
  const own = periodOf(periodStart(asked), report.every);
  return own === asked ? [own] : withPay.filter((period) => period.startsWith(asked));
}

export function checkRequest(feed: RegisteredFeed, { report, period, nil }: FileRequest, today: IsoDate): void {
  const reports = report === undefined ? feed.reports : [reportOf(feed, report)];
  if (period === undefined && nil) throw new Refusal('Name the period in which nobody was paid.');
  if (period === undefined) return;
  if (!isPeriod(period) || !reports.some(({ every }) => periodOf(periodStart(period), every).startsWith(period))) {
    const examples = unique(reports.map(({ every }) => periodOf('2024-09-20', every))).join(' or ');
    throw new Refusal(`"${period}" is not a period of ${feed.id}. Give one such as ${examples}.`);
  }
  // Pay may be known ahead of its date, but not that there will be none.
  if (periodStart(period) > (nil ? today : addDays(today, 366)))
    throw new Refusal(`${periodName(period)} has not begun, so it cannot be filed. Check the year.`);
  if (isPastRetirement(feed, period))
    throw new Refusal(`${feed.id} was retired after ${feed.retiredAfter ?? ''}, and files no later period.`);
}

/** The runs that show what is paid in the periods that end from a day on, which are all that the extracts can change. */
async function runsTouchedBy(tx: FeedTx, { reports }: RegisteredFeed, extracts: NonNullable<Plan['extracts']>) {
  // An extract that was read again may have moved its pay from anywhere.
  const areNew = extracts.length > 0 && extracts.every(({ wasRead }) => !wasRead);
  if (!areNew || reports.some(({ history }) => history !== 'previous'))
    return { from: '', runs: await currentPayRuns(tx) };
  const startOf = (day: IsoDate): IsoDate =>
    reports.map(({ every }) => periodStart(periodOf(day, every))).sort()[0] ?? day;
  const ids = extracts.map(({ id }) => id);
  const { from, keys } = await rangeAffectedBy(tx, ids, startOf);
  return { from, runs: await currentPayRuns(tx, { keys }) };
}

/**
 * Opens, closes and reopens a feed's periods to match its pay, and marks the open ones for another look. With
 * `lacksPay`, the period that was named has none, and was left as it was.
 */
export async function planPeriods(
  tx: FeedTx,
  feed: RegisteredFeed,
  { extracts = [], request, redefined }: Plan,
): Promise<{ lacksPay?: true }> {
  const ids = new Set<string | undefined>(extracts.map(({ id }) => String(id)));
  const isNew = (line: PayLine): boolean => redefined ?? ids.has(line.source.extract);
  const now = tx.now();
  const today = localDate(feed, now);
  const counted = (redefined ?? ids.size > 0) ? await runsTouchedBy(tx, feed, extracts) : undefined;
  const isCounted = (period: Period): boolean => counted !== undefined && periodEnd(period) >= counted.from;
  const runs = counted?.runs ?? [];
  const [all, submissions] = [await periodsOf(tx, feed.id), await submissionsInBrief(tx, feed.id)];
  const isOurs = (period: Period): boolean => !isPastRetirement(feed, period);
  let isAnyAsked = false;

  for (const report of feed.reports) {
    const rows = new Map(all.filter((row) => row.report === report.id).map((row) => [row.period, row]));
    const own = submissions.filter((each) => each.report === report.id);
    const cumulative = isCumulative(report);
    const told = cumulative ? [] : own.filter(({ state }) => isTold(state));
    const isFiled = (period: Period) => told.some((each) => each.period === period);
    const withPay = [
      ...[...rows.keys()].filter((period) => !isCounted(period) && rows.get(period)?.hasPay),
      ...periodsIn(feed, report, runs).filter(isCounted),
    ].filter(isOurs);
    const touched = periodsIn(feed, report, runs, isNew);
    // A resend that is in doubt needs a person now, under its own period, and not with the next.
    const doubted = redefined ? [] : periodsIn(feed, report, runs.filter(isInDoubt), isNew);
    // A cumulative report tells everything so far, so its latest period carries any change.
    const reopened = cumulative
      ? withPay.slice(touched.length > 0 ? -1 : Infinity)
      : touched.filter((period) => isOurs(period) && (!isFiled(period) || doubted.includes(period)));
    const wanted = request && report.id === (request.report ?? report.id);
    const mayBeFiled = (period: Period): boolean =>
      withPay.includes(period) ||
      own.some((each) => each.period === period && (isFiled(period) || each.records === 0) && each.state !== 'held') ||
      (!cumulative && (request?.nil === true || hasNoPayday(feed, report, period)));
    const named = wanted && request.period !== undefined ? askedPeriods(report, request.period, withPay) : [];
    const asked = named.filter(mayBeFiled);
    isAnyAsked ||= asked.length > 0;
    const known = unique([...withPay, ...told.map(({ period }) => period)]).sort();
    const lastLoaded = told
      .flatMap(({ history, period }) => (history ? [period] : []))
      .sort()
      .at(-1);
    const expected = expectedPeriods(feed, report, { today, known, lastLoaded }).filter(isOurs);

    for (const period of unique([...rows.keys(), ...withPay, ...expected, ...asked])) {
      const closesAt = closingTime(feed, report, period);
      const row = rows.get(period) ?? (await addPeriod(tx, { report: report.id, period, closesAt }));
      const hasPay = withPay.includes(period);
      const events: PeriodEvent[] = [{ type: 'counted', hasPay }];
      if (redefined) events.push({ type: 'rescheduled', closesAt });
      if (reopened.includes(period)) events.push({ type: 'reopened' });

      // Corrections go with the next period that has pay. Where there is none, a request sends them alone.
      const hasEnded = periodEnd(period) <= today || report.every === 'pay-date';
      const isUnfiled = hasPay && flagsAfter(row, events, now).open && !isFiled(period);
      const isDue = hasEnded && (period === known.at(-1) || isUnfiled);
      const byName = asked.includes(period);
      if (byName || (wanted && request.period === undefined && isDue)) events.push({ type: 'requested', byName });
      await applyEvents(tx, row, events);
    }
  }
  if (counted) await noteDoubts(tx);
  await markStale(tx);
  if (request?.period === undefined || isAnyAsked || request.nil) return {};
  await audit(tx, 'not-filed', `No extract holds pay for ${periodName(request.period)}, so nothing was filed for it.`);
  return { lacksPay: true };
}
