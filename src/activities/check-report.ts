import { feedFinding } from '../feeds/rules';
import { clearAlerts } from '../ledger/alerts';
import { audit } from '../ledger/audit';
import { waiversOf } from '../ledger/feeds';
import type { FeedTx } from '../ledger/ledger';
import {
  getPeriod,
  markChecked,
  markStale,
  openPeriods,
  updatePeriod,
  type PeriodRow,
  type ReportKey,
} from '../ledger/periods';
import { isInFlight, isTold, TOLD, type SubmissionState } from '../ledger/states';
import { filesOf, moveSubmission, submissionsIn, submissionsOf, type Submission } from '../ledger/submissions';
import { isError, type Finding } from '../payroll/finding';
import { periodEnd, periodName, periodStart } from '../payroll/periods';
import { canPoll } from './answers';
import { hasNoPayday } from './closing';
import { checkDeadlines, subjectOf } from './deadlines';
import type { RegisteredFeed } from './hub';
import { localDate } from './local-time';
import { preparePeriod } from './prepare-period';
import { onlyRepeats } from './rejected-records';
import { filingOf, submit, type Filing } from './submit';

/** A period is `open` until it has a submission, and ends as `nothing-to-send` if it never needs one. */
export type ReportState = SubmissionState | 'open' | 'nothing-to-send';

/** Where a report stands, and what its workflow should do next. */
export interface ReportStep {
  state: ReportState;
  next: 'wait' | 'deliver' | 'poll' | 'done';
  submission?: number;
  /** Until the period closes. */
  waitMs?: number;
  /** Until the next deadline. */
  alertInMs?: number | null;
}

function stepFor(feed: RegisteredFeed, { id, state }: Submission): ReportStep {
  const awaitsVerdict = (state === 'delivered' || state === 'delivery-unknown') && canPoll(feed);
  const sends = state === 'delivering' && !feed.paused;
  return { state, submission: id, next: sends ? 'deliver' : awaitsVerdict ? 'poll' : 'wait' };
}

async function finish(tx: FeedTx, { row, earlier, unsent }: Omit<Filing, 'report'>, why: string): Promise<ReportStep> {
  if (unsent) await moveSubmission(tx, unsent, 'superseded', why);
  else if (row.open && row.hasPay && earlier.length === 0)
    await audit(tx, 'nothing-to-send', `${subjectOf(row)}: ${why}`);
  await updatePeriod(tx, row, { open: false, toFile: false, asked: false, findings: [] });
  // Other reports may have been waiting for this one.
  if (row.open) await markStale(tx);
  const last = earlier.findLast(({ state }) => isTold(state)) ?? earlier.at(-1);
  return { state: last?.state ?? 'nothing-to-send', submission: last?.id, next: 'done' };
}

/** A submission with no file is a clerk's to enter, and the agency waits for nothing in it. */
async function isOnlyATask(tx: FeedTx, key: ReportKey): Promise<boolean> {
  const last = (await submissionsOf(tx, key)).at(-1);
  return last?.state === 'awaiting-upload' && (await filesOf(tx, last.id)).length === 0;
}

/** The reports that the agency needs first and has not accepted. They are closed along with this one. */
async function awaitedReports(tx: FeedTx, { feed, report, row }: Filing): Promise<Finding[]> {
  if (!report.after) return [];
  const today = localDate(feed, tx.now());
  const waivers = [...feed.waive, ...(await waiversOf(tx, feed.id))];
  if (waivers.some(({ rule, until }) => rule === 'FEED-006' && today <= until)) return [];
  const awaited = [];
  for (const other of await openPeriods(tx, feed.id)) {
    const goesFirst = report.after.includes(other.report) && periodStart(other.period) <= periodEnd(row.period);
    if (goesFirst && (other.hasPay || other.asked) && !(await isOnlyATask(tx, other))) awaited.push(other);
  }
  for (const other of awaited.filter((each) => !isClosed(tx, each))) {
    await updatePeriod(tx, other, { closesAt: tx.now() });
    await markStale(tx, other);
  }
  return awaited.map((other) =>
    feedFinding('FEED-006', {
      message: `The agency must first accept the ${other.report} report for ${periodName(other.period)}.`,
      fix: 'See that one through, and this one follows by itself.',
    }),
  );
}

const isClosed = (tx: FeedTx, { closesAt }: PeriodRow): boolean => closesAt !== null && closesAt <= tx.now();

/** A restated report holds everything so far, so once a later period's has gone an earlier one need not close. */
async function isOvertaken(tx: FeedTx, { feed, report, row }: Filing): Promise<boolean> {
  if (report.corrections !== 'restate') return false;
  return (await submissionsIn(tx, feed.id, TOLD)).some((s) => s.report === report.id && s.period > row.period);
}

async function build(tx: FeedTx, filing: Filing): Promise<ReportStep> {
  const { feed, report, row, unsent } = filing;
  const nil = row.asked || hasNoPayday(feed, report, row.period);
  if (feed.paused && unsent) return stepFor(feed, unsent);
  const isWhole = !feed.paused && isClosed(tx, row) && (row.hasPay || nil || filing.earlier.length > 0);
  const awaited = isWhole && unsent?.state !== 'awaiting-upload' ? await awaitedReports(tx, filing) : [];
  const stage = isWhole && awaited.length === 0 ? 'sending' : 'open';
  const prepared = await preparePeriod(tx, feed, report, row.period, { stage, nil, replacing: unsent?.id });
  await updatePeriod(tx, row, {
    due: prepared.dueDate ?? null,
    missingPayday: prepared.missingPayday ?? null,
    findings: stage === 'open' ? [...awaited, ...prepared.findings] : [],
  });

  if (stage === 'sending') {
    const isEmpty = prepared.files.length + prepared.postings.length === 0 && !prepared.findings.some(isError);
    if (isEmpty) return finish(tx, filing, 'The agency has all that payroll paid.');
    if (!row.asked && filing.earlier.at(-1)?.state === 'accepted' && (await onlyRepeats(tx, prepared))) {
      return finish(tx, filing, 'All that is owed was rejected, and has not changed.');
    }
    return stepFor(feed, await submit(tx, filing, prepared));
  }
  if (report.every === 'pay-date' && !row.hasPay && !row.asked && prepared.missingPayday === undefined) {
    return finish(tx, filing, 'The payday fell on another date.');
  }
  if (unsent) await moveSubmission(tx, unsent, 'superseded', 'The period is waiting for something else first.');
  const waitMs = row.closesAt && !isClosed(tx, row) ? row.closesAt.getTime() - tx.now().getTime() : undefined;
  return { state: 'open', next: 'wait', waitMs };
}

async function decide(tx: FeedTx, feed: RegisteredFeed, row: PeriodRow): Promise<ReportStep> {
  const submissions = await submissionsOf(tx, row);
  const sent = submissions.find(
    ({ state, downloaded }) => isInFlight(state) && (state !== 'awaiting-upload' || downloaded),
  );
  if (sent) return stepFor(feed, sent);

  await clearAlerts(tx, ['delivery-failed', 'poll-failed'], subjectOf(row));
  const filing = filingOf(feed, row, submissions);
  const report = feed.reports.find(({ id }) => id === row.report);
  if (!report) return finish(tx, filing, 'The feed no longer files this report.');
  if (!row.open || (submissions.at(-1)?.state === 'accepted' && !row.toFile)) return finish(tx, filing, 'It is filed.');
  if (await isOvertaken(tx, { ...filing, report })) return finish(tx, filing, 'A later report holds all of it.');
  return build(tx, { ...filing, report });
}

/** Looks at one report in the ledger, builds it if that is called for, and says what comes next. Safe to repeat. */
export async function checkReport(tx: FeedTx, feed: RegisteredFeed, key: ReportKey): Promise<ReportStep> {
  const step = await decide(tx, feed, await getPeriod(tx, key));
  await markChecked(tx, key);
  return { ...step, alertInMs: await checkDeadlines(tx, feed, key) };
}
