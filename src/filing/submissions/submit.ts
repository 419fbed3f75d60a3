import type { Report } from '../../connectors/kit';
import type { FeedTx } from '../../ledger/ledger';
import { approvePayRuns } from '../../ledger/pay-runs';
import { keyOf, markStale, type PeriodRow } from '../../ledger/periods';
import { isInFlight, isTold, type SubmissionState } from '../../ledger/states';
import {
  addSubmission,
  moveSubmission,
  submissionsOf,
  updateSubmission,
  type Submission,
} from '../../ledger/submissions';
import { isError } from '../../payroll/finding';
import { plural, unique } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import type { PreparedReport } from '../../reports/prepare';
import type { RegisteredFeed } from '../hub';
import { noteDoubts } from '../intake/standing';
import { predatesFeed } from '../periods/closing';
import type { Built } from '../periods/next-step';
import { recordEvent } from '../periods/period-events';
import { twinsOf } from '../twins';
import { hashOf, holds } from './hash';
import { goesAgain, onlyRepeats } from './rejected-records';

/** Another feed that has told the agency of this period. */
async function filedByTwin(tx: FeedTx, { feed, row }: Filing): Promise<string | undefined> {
  for (const twin of await twinsOf(tx, feed)) {
    const own = await submissionsOf(tx, { ...keyOf(row), feed: twin.id });
    if (own.some(({ state }) => isTold(state))) return twin.id;
  }
  return undefined;
}

async function whyApprove(tx: FeedTx, filing: Filing, prepared: PreparedReport): Promise<string | null> {
  const { feed, report, row, ended } = filing;
  const doubts = prepared.findings.filter(isError).map(({ rule }) => rule);
  if (doubts.includes('FEED-001')) return 'A pay run was sent again with over a tenth of its people or pay missing.';
  if (doubts.length > 0) return 'A file that the feed had before would undo later pay.';
  const isNew = ended.every(({ state }) => state === 'cancelled');
  const advice = 'If it was filed another way, load it as history and do not approve it.';
  const twin = isNew ? await filedByTwin(tx, filing) : undefined;
  if (twin !== undefined) return `The feed ${twin} has filed this period. ${advice}`;
  if (isNew && !row.asked && predatesFeed(feed, report, row.period)) {
    const why = feed.filesFrom === undefined ? 'was due before this feed was applied' : 'is before filesFrom';
    return `It ${why}. ${advice}`;
  }
  if (feed.approval === 'always') return 'The feed has every report approved.';
  const adjusts = prepared.postings.some(({ explanation }) => explanation !== undefined);
  return feed.approval === 'adjustments' && adjusts
    ? 'It holds adjustments, for which the feed asks an approval.'
    : null;
}

export interface Filing {
  feed: RegisteredFeed;
  report: Report;
  row: PeriodRow;
  /** The period's submissions that have ended, oldest first. */
  ended: Submission[];
  /** Its submission that newer data may still replace. */
  unsent?: Submission;
}

/** Whether a report has nothing to add to what the agency has rejected. */
async function repeatsRejections(tx: FeedTx, { row, ended }: Filing, prepared: PreparedReport): Promise<boolean> {
  const last = ended.at(-1);
  if (last?.state === 'partly-accepted') return !(await goesAgain(tx, row, last, prepared));
  return last?.state === 'accepted' && onlyRepeats(tx, prepared);
}

type Assessment = Built & { reason: string | null };

/** What a period's next step needs to know of its report. */
export async function assess(tx: FeedTx, filing: Filing, prepared: PreparedReport): Promise<Assessment> {
  const { files, postings, findings } = prepared;
  const isEmpty = files.length + postings.length === 0 && !findings.some(isError);
  const isHeld = findings.some(holds);
  const reason = isEmpty || isHeld ? null : await whyApprove(tx, filing, prepared);
  return {
    hash: await hashOf(tx, prepared, [...filing.ended, ...(filing.unsent ? [filing.unsent] : [])]),
    isEmpty,
    isHeld,
    hasFiles: files.length > 0,
    needsApproval: reason !== null,
    reason,
    repeatsRejections: !isEmpty && (await repeatsRejections(tx, filing, prepared)),
  };
}

function describe(report: Report, { period, files, findings, postings }: PreparedReport): string {
  const errors = findings.filter(holds);
  const what = `${report.title} report for ${periodName(period)}`;
  if (errors.length > 0) {
    return `The ${what} is held by ${plural(errors.length, 'error')} (${unique(errors.map(({ rule }) => rule)).join(', ')}).`;
  }
  const warnings = plural(findings.filter((finding) => !isError(finding)).length, 'warning');
  const waivers = findings.flatMap(({ rule, waived }) =>
    waived ? [`${rule} is waived by ${waived.by}: ${waived.reason}`] : [],
  );
  const built = `Built the ${what}: ${plural(postings.length, 'record')} in ${plural(files.length, 'file')}, ${warnings}.`;
  return [built, ...unique(waivers).map((text) => text.replace(/\.?$/, '.'))].join(' ');
}

/** Makes a prepared report the period's submission, in a state, unless `same` is that already. Gives the one that stands. */
export async function submit(
  tx: FeedTx,
  { report, row, unsent }: Filing,
  prepared: PreparedReport,
  { state, same, hash, isHeld, reason }: Assessment & { state: SubmissionState; same?: Submission },
): Promise<Submission> {
  const { findings, reconciliation } = prepared;
  const isReleased = isInFlight(state);
  if (isReleased) {
    await approvePayRuns(tx, prepared.partialRuns);
    if (prepared.partialRuns.length > 0) await noteDoubts(tx);
    await recordEvent(tx, row, { type: 'answered' });
    // An earlier period whose records go with this one may have nothing left to send.
    const carried = same?.state === state ? [] : unique(prepared.postings.map(({ period }) => period));
    for (const period of carried.filter((each) => each !== row.period)) await markStale(tx, { ...keyOf(row), period });
  }

  if (same) {
    const approvalReason = same.state === 'awaiting-upload' ? undefined : (reason ?? undefined);
    await updateSubmission(tx, same.id, { findings, approvalReason });
    return state === same.state ? same : moveSubmission(tx, same, state, 'Released.');
  }
  if (unsent) {
    const approval = unsent.approvedBy ? ', so its approval is void' : '';
    await moveSubmission(tx, unsent, 'superseded', `The data changed${approval}.`);
  }
  const content = isHeld ? { files: [], postings: [] } : { files: prepared.files, postings: prepared.postings };
  const values = { ...keyOf(row), ...content, state, hash, findings, reconciliation, approvalReason: reason };
  return addSubmission(tx, values, `${describe(report, prepared)} ${reason ?? ''}`.trim());
}
