import type { Report } from '../connectors/kit';
import type { PreparedReport } from '../feeds/prepare';
import { sha256 } from '../feeds/write-file';
import type { FeedTx } from '../ledger/ledger';
import { approvePayRuns } from '../ledger/pay-runs';
import { keyOf, markStale, periodsOf, updatePeriod, type PeriodRow } from '../ledger/periods';
import { isUnsent } from '../ledger/states';
import { addSubmission, moveSubmission, updateSubmission, type Submission } from '../ledger/submissions';
import { isError, type Finding } from '../payroll/finding';
import { plural, unique } from '../payroll/lists';
import { periodName } from '../payroll/periods';
import { predatesFeed } from './closing';
import type { RegisteredFeed } from './hub';
import { localDate } from './local-time';
import { goesAgain } from './rejected-records';

/** A run that looks partial needs a person's word, not a correction. */
const holds = (finding: Finding): boolean => isError(finding) && finding.rule !== 'FEED-001';

function hashOf({ content, findings, postings }: PreparedReport): string {
  const errors = findings.filter(holds);
  const apart = postings.filter(({ apart }) => apart).map(({ key, period, amounts }) => [key, period, amounts]);
  return sha256(JSON.stringify(errors.length > 0 ? errors : [content, apart]));
}

/** What an agency or a person turned down goes again only once it has changed. */
async function wasTurnedDown(tx: FeedTx, row: PeriodRow, last: Submission, prepared: PreparedReport): Promise<boolean> {
  if (last.state === 'rejected' || last.state === 'cancelled') return last.hash === hashOf(prepared);
  if (last.state !== 'partly-accepted' || prepared.findings.some(holds)) return false;
  return !(await goesAgain(tx, row, last, prepared));
}

async function approvalReason(tx: FeedTx, { feed, report, row, earlier }: Filing, prepared: PreparedReport) {
  if (prepared.findings.some(isError))
    return 'A pay run was sent again with over a tenth of its people or pay missing.';
  if (feed.approval === 'always') return 'The feed has every report approved.';
  if (feed.approval === 'adjustments' && prepared.postings.some(({ explanation }) => explanation !== undefined)) {
    return 'It holds adjustments, which the feed has approved.';
  }
  const isNew = earlier.every(({ state }) => state === 'cancelled');
  if (row.asked || !isNew || !predatesFeed(feed, report, row.period, localDate(feed, feed.registeredAt))) return null;
  const later = (await periodsOf(tx, feed.id)).some(
    (p) => p.report === row.report && p.hasPay && p.period > row.period,
  );
  const advice = 'If it was filed another way, give its extracts to "pensionfeed load" and do not approve it.';
  return later ? `It was due before this feed was applied. ${advice}` : null;
}

export interface Filing {
  feed: RegisteredFeed;
  report: Report;
  row: PeriodRow;
  /** The period's submissions that have ended, oldest first. */
  earlier: Submission[];
  /** Its submission that newer data may still replace. */
  unsent?: Submission;
}

export function filingOf(feed: RegisteredFeed, row: PeriodRow, submissions: Submission[]): Omit<Filing, 'report'> {
  const unsent = submissions.find(({ state }) => isUnsent(state));
  return { feed, row, unsent, earlier: submissions.filter((submission) => submission !== unsent) };
}

function describe(report: Report, { period, files, findings, postings }: PreparedReport): string {
  const errors = findings.filter(holds);
  const what = `${report.title} report for ${periodName(period)}`;
  if (errors.length > 0) {
    return `The ${what} is held by ${plural(errors.length, 'error')} (${unique(errors.map(({ rule }) => rule)).join(', ')}).`;
  }
  const warnings = plural(findings.filter((finding) => !isError(finding)).length, 'warning');
  return `Built the ${what}: ${plural(postings.length, 'record')} in ${plural(files.length, 'file')}, ${warnings}.`;
}

/** Makes a prepared report the period's submission, unless that is the same already. Gives the one that stands. */
export async function submit(tx: FeedTx, filing: Filing, prepared: PreparedReport): Promise<Submission> {
  const { feed, report, row, unsent } = filing;
  const last = filing.earlier.at(-1);
  if (last && !row.asked && (await wasTurnedDown(tx, row, last, prepared))) {
    if (unsent) await moveSubmission(tx, unsent, 'superseded', `The data is again as it was in submission ${last.id}.`);
    // The request is answered, and must not send a correction that comes later.
    if (last.state === 'partly-accepted') await updatePeriod(tx, row, { toFile: false });
    return last;
  }

  const { findings, reconciliation } = prepared;
  const [hash, held] = [hashOf(prepared), findings.some(holds)];
  const same = unsent?.hash === hash ? unsent : undefined;
  const reason = held || same?.state === 'awaiting-upload' ? null : await approvalReason(tx, filing, prepared);
  // With no file, all that is left is for a person to enter.
  const released = feed.destination?.portal || prepared.files.length === 0 ? 'awaiting-upload' : 'delivering';
  const state = held ? 'held' : reason !== null && !same?.approvedBy ? 'awaiting-approval' : released;
  if (state === released) {
    await approvePayRuns(tx, prepared.partialRuns);
    await updatePeriod(tx, row, { toFile: false });
    // An earlier period whose records go with this one may have nothing left to send.
    const carried = same?.state === released ? [] : unique(prepared.postings.map(({ period }) => period));
    for (const period of carried.filter((each) => each !== row.period)) await markStale(tx, { ...keyOf(row), period });
  }

  if (same) {
    await updateSubmission(tx, same.id, { findings, approvalReason: reason ?? undefined });
    return state === same.state
      ? same
      : moveSubmission(tx, same, state, reason && state !== released ? reason : 'Released.');
  }
  if (unsent) {
    const approval = unsent.approvedBy ? ', so its approval is void' : '';
    await moveSubmission(tx, unsent, 'superseded', `The data changed${approval}.`);
  }
  const content = held ? { files: [], postings: [] } : { files: prepared.files, postings: prepared.postings };
  const values = { ...keyOf(row), ...content, state, hash, findings, reconciliation, approvalReason: reason } as const;
  return addSubmission(tx, values, `${describe(report, prepared)} ${reason ?? ''}`.trim());
}
