import type { Report } from '../../connectors/kit';
import type { FeedTx } from '../../ledger/ledger';
import { approvePayRuns } from '../../ledger/pay-runs';
import { keyOf, markStale, periodsOf, type PeriodRow } from '../../ledger/periods';
import { isInFlight, type SubmissionState } from '../../ledger/states';
import { addSubmission, moveSubmission, updateSubmission, type Submission } from '../../ledger/submissions';
import { isError, type Finding } from '../../payroll/finding';
import { plural, unique } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import { sha256 } from '../../payroll/sha256';
import type { PreparedReport } from '../../reports/prepare';
import type { RegisteredFeed } from '../hub';
import { localDate } from '../local-time';
import { predatesFeed } from '../periods/closing';
import type { Built } from '../periods/next-step';
import { recordEvent } from '../periods/period-events';
import { goesAgain, onlyRepeats } from './rejected-records';

/** A run that looks partial needs a person's word, not a correction. */
const holds = (finding: Finding): boolean => isError(finding) && finding.rule !== 'FEED-001';

function hashOf({ content, findings, postings }: PreparedReport): string {
  const errors = findings.filter(holds);
  const apart = postings.filter(({ apart }) => apart).map(({ key, period, amounts }) => [key, period, amounts]);
  return sha256(JSON.stringify(errors.length > 0 ? errors : [content, apart]));
}

async function whyApprove(tx: FeedTx, { feed, report, row, ended }: Filing, prepared: PreparedReport) {
  if (prepared.findings.some(isError))
    return 'A pay run was sent again with over a tenth of its people or pay missing.';
  if (feed.approval === 'always') return 'The feed has every report approved.';
  if (feed.approval === 'adjustments' && prepared.postings.some(({ explanation }) => explanation !== undefined)) {
    return 'It holds adjustments, which the feed has approved.';
  }
  const isNew = ended.every(({ state }) => state === 'cancelled');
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
    hash: hashOf(prepared),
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
  return `Built the ${what}: ${plural(postings.length, 'record')} in ${plural(files.length, 'file')}, ${warnings}.`;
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
