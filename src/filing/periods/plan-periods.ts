import type { Report } from '../../connectors/kit';
import { reportOf } from '../../feeds/feed';
import type { FeedTx } from '../../ledger/ledger';
import { currentPayRuns } from '../../ledger/pay-runs';
import { addPeriod, markStale, periodsOf } from '../../ledger/periods';
import { TOLD } from '../../ledger/states';
import { submissionsIn } from '../../ledger/submissions';
import type { IsoDate } from '../../payroll/dates';
import { unique } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';
import { isPeriod, periodEnd, periodOf, periodStart, type Period } from '../../payroll/periods';
import { Refusal } from '../../payroll/refusal';
import { periodsIn } from '../../reports/report-periods';
import { isCumulative } from '../../reports/scope';
import type { RegisteredFeed } from '../hub';
import { localDate } from '../local-time';
import { closingTime, expectedPeriods } from './closing';
import { applyEvents, flagsAfter, type PeriodEvent } from './period-events';
import { rangeAffectedBy } from './watermark';

/** A person's request to file now: every period that has ended, or the one named. */
export interface FileRequest {
  report?: string;
  period?: Period;
}

interface Plan {
  /** The extracts whose pay is new or changed. */
  extracts?: readonly { id: number; wasRead?: boolean }[];
  request?: FileRequest;
  /** The feed's definition changed, and with it perhaps what each period holds and when it closes. */
  redefined?: true;
}

/** A month asked of a report by pay date is each pay date in it. A pay date never closes a whole month. */
function askedPeriods(report: Report, asked: Period, withPay: readonly Period[]): Period[] {
  const own = periodOf(periodStart(asked), report.every);
  return own === asked ? [own] : withPay.filter((period) => period.startsWith(asked));
}

export function checkRequest(feed: RegisteredFeed, { report, period }: FileRequest): void {
  const reports = report === undefined ? feed.reports : [reportOf(feed, report)];
  if (period === undefined) return;
  if (isPeriod(period) && reports.some(({ every }) => periodOf(periodStart(period), every).startsWith(period))) return;
  const examples = unique(reports.map(({ every }) => periodOf('2024-09-20', every))).join(' or ');
  throw new Refusal(`"${period}" is not a period of ${feed.id}. Give one such as ${examples}.`);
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

/** Opens, closes and reopens a feed's periods to match its pay, and marks the open ones for another look. */
export async function planPeriods(
  tx: FeedTx,
  feed: RegisteredFeed,
  { extracts = [], request, redefined }: Plan,
): Promise<void> {
  const ids = new Set<string | undefined>(extracts.map(({ id }) => String(id)));
  const isNew = (line: PayLine): boolean => redefined ?? ids.has(line.source.extract);
  const now = tx.now();
  const [today, registeredOn] = [localDate(feed, now), localDate(feed, feed.registeredAt)];
  const counted = (redefined ?? ids.size > 0) ? await runsTouchedBy(tx, feed, extracts) : undefined;
  const isCounted = (period: Period): boolean => counted !== undefined && periodEnd(period) >= counted.from;
  const runs = counted?.runs ?? [];
  const told = (counted ?? request) ? await submissionsIn(tx, feed.id, TOLD) : [];
  const all = await periodsOf(tx, feed.id);

  for (const report of feed.reports) {
    const rows = new Map(all.filter((row) => row.report === report.id).map((row) => [row.period, row]));
    const cumulative = isCumulative(report);
    const isFiled = (period: Period) => !cumulative && told.some((s) => s.report === report.id && s.period === period);
    const withPay = [
      ...[...rows.keys()].filter((period) => !isCounted(period) && rows.get(period)?.hasPay),
      ...periodsIn(feed, report, runs).filter(isCounted),
    ];
    const touched = periodsIn(feed, report, runs, isNew);
    // A cumulative report tells everything so far, so its latest period carries any change.
    const reopened = cumulative
      ? withPay.slice(touched.length > 0 ? -1 : Infinity)
      : touched.filter((p) => !isFiled(p));
    const wanted = request && report.id === (request.report ?? report.id);
    const asked = wanted && request.period !== undefined ? askedPeriods(report, request.period, withPay) : [];
    const expected = expectedPeriods(feed, report, { registeredOn, today, known: withPay });

    for (const period of unique([...rows.keys(), ...withPay, ...expected, ...asked])) {
      const closesAt = closingTime(feed, report, period);
      const row = rows.get(period) ?? (await addPeriod(tx, { report: report.id, period, closesAt }));
      const hasPay = withPay.includes(period);
      const events: PeriodEvent[] = [{ type: 'counted', hasPay }];
      if (redefined) events.push({ type: 'rescheduled', closesAt });
      if (reopened.includes(period)) events.push({ type: 'reopened' });

      // Corrections go with the next period that has pay. Where there is none, a request sends them alone.
      const hasEnded = periodEnd(period) <= today || report.every === 'pay-date';
      const isUnfiled = flagsAfter(row, events, now).open && !isFiled(period);
      const isDue = hasPay && hasEnded && (period === withPay.at(-1) || isUnfiled);
      const byName = asked.includes(period);
      if (byName || (wanted && request.period === undefined && isDue)) events.push({ type: 'requested', byName });
      await applyEvents(tx, row, events);
    }
  }
  await markStale(tx);
}
