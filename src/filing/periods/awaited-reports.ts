import type { Report } from '../../connectors/kit';
import type { Feed } from '../../feeds/feed';
import type { FeedTx } from '../../ledger/ledger';
import { markStale, openPeriods, type ReportKey } from '../../ledger/periods';
import { filesOf, submissionsOf } from '../../ledger/submissions';
import { waiversOf } from '../../ledger/waivers';
import type { Finding } from '../../payroll/finding';
import { periodEnd, periodName, periodStart } from '../../payroll/periods';
import { feedFinding } from '../../reports/rules';
import { waiverFinder } from '../../reports/waivers';
import { localDate } from '../local-time';
import { applyEvents, isClosed } from './period-events';

/** A submission with no file is a clerk's to enter, and the agency waits for nothing in it. */
async function isOnlyATask(tx: FeedTx, key: ReportKey): Promise<boolean> {
  const last = (await submissionsOf(tx, key)).at(-1);
  return last?.state === 'awaiting-upload' && (await filesOf(tx, last.id)).length === 0;
}

/** The reports that the agency needs first and has not accepted. They are closed along with this one. */
export async function awaitedReports(tx: FeedTx, feed: Feed, report: Report, row: ReportKey): Promise<Finding[]> {
  if (!report.after) return [];
  const [today, waivers] = [localDate(feed, tx.now()), await waiversOf(tx, feed.id)];
  if (waiverFinder({ feed, period: row.period, today, waivers })('FEED-006')) return [];
  const awaited = [];
  for (const other of await openPeriods(tx, feed.id)) {
    const goesFirst = report.after.includes(other.report) && periodStart(other.period) <= periodEnd(row.period);
    if (goesFirst && (other.hasPay || other.asked) && !(await isOnlyATask(tx, other))) awaited.push(other);
  }
  for (const other of awaited.filter((each) => !isClosed(each, tx.now()))) {
    await applyEvents(tx, other, [{ type: 'awaited' }]);
    await markStale(tx, other);
  }
  return awaited.map((other) =>
    feedFinding('FEED-006', {
      message: `The agency must first accept the ${other.report} report for ${periodName(other.period)}.`,
      fix: 'See that one through, and this one follows by itself.',
    }),
  );
}
