import { postingsOf } from '../filing/submissions/told';
import { applyResponse, followFiles, recordVerdicts } from '../filing/verdicts/verdicts';
import type { FeedTx } from '../ledger/ledger';
import type { ResponseOutcome } from '../ledger/responses';
import { isVerdict } from '../ledger/states';
import { filesOf, getSubmission, updateFile, type Submission, type SubmissionFile } from '../ledger/submissions';
import { Refusal } from '../payroll/refusal';
import { changeSubmission, requireState, type Session } from './change';

export const RESOLUTIONS = ['accepted', 'rejected', 'received', 'not-received'] as const;

export interface Resolution {
  /** The last two settle an unknown delivery. */
  verdict: (typeof RESOLUTIONS)[number];
  /** By default, every file that awaits it. */
  file?: string;
  /** With a rejection: only these lines of the file, and the rest was accepted. */
  lines?: readonly number[];
  reason?: string;
  /** Changes a verdict that is already recorded. */
  overrule?: boolean;
}

async function filesNamed(tx: FeedTx, { id }: Submission, name: string | undefined): Promise<SubmissionFile[]> {
  const files = await filesOf(tx, id);
  const named = files.filter((file) => file.name === (name ?? file.name));
  if (named.length > 0) return named;
  throw new Refusal(
    `Submission ${id} has ${files.length > 0 ? `only ${files.map((f) => f.name).join(', ')}` : 'no files'}.`,
  );
}

function checkCanHaveVerdict(submission: Submission, overrule: boolean | undefined): void {
  const { id, state } = submission;
  if (state === 'awaiting-upload') throw new Refusal(`Submission ${id} has not been marked as sent. Do that first.`);
  if (isVerdict(state) && !overrule) {
    throw new Refusal(`Submission ${id} is already ${state}. If the agency has changed its verdict, add --overrule.`);
  }
  if (!isVerdict(state)) requireState(submission, 'resolved', 'delivered', 'delivery-unknown');
}

async function checkLines(tx: FeedTx, submission: Submission, files: SubmissionFile[], lines: readonly number[]) {
  const [file, other] = files;
  if (!file || other)
    throw new Refusal(`Say which file the lines are in: ${files.map(({ name }) => name).join(' or ')}.`);
  const postings = await postingsOf(tx, submission);
  const placed = new Set(postings.flatMap(({ posting }) => (posting.file === file.name ? posting.lines : [])));
  const stray = lines.find((line) => !placed.has(line));
  if (stray !== undefined) throw new Refusal(`Line ${stray} of ${file.name} is no member's record. Check the number.`);
}

/** Records what a person learnt from the agency. */
export function resolve(session: Session, id: number, resolution: Resolution): Promise<Submission> {
  const { verdict, lines, reason, overrule } = resolution;
  if (lines && verdict !== 'rejected') throw new Refusal('Lines are given only with a rejection.');
  return changeSubmission(session, id, async (tx, feed, submission) => {
    const named = await filesNamed(tx, submission, resolution.file);
    if (verdict === 'received' || verdict === 'not-received') {
      requireState(submission, `resolved as ${verdict}`, 'delivery-unknown');
      const changes = verdict === 'received' ? ({ state: 'delivered' } as const) : ({ state: 'pending' } as const);
      for (const file of named.filter(({ state }) => state === 'unknown')) await updateFile(tx, file, changes);
      const detail =
        verdict === 'received' ? 'The agency has the file.' : 'The agency does not have the file, so it goes again.';
      return followFiles(tx, feed, submission, detail);
    }

    checkCanHaveVerdict(submission, overrule);
    const files = named.filter(
      ({ state }) => state === 'delivered' || state === 'unknown' || (overrule && isVerdict(state)),
    );
    if (files.length === 0) throw new Refusal('That file awaits no verdict. To change one, add --overrule.');
    if (verdict === 'rejected' && !reason?.trim()) throw new Refusal("Give the agency's reason for the rejection.");
    if (lines) await checkLines(tx, submission, files, lines);
    const rejections =
      verdict === 'accepted' ? [] : (lines ?? [undefined]).map((line) => ({ line, reason: reason ?? '' }));
    const verdicts = files.map((file) => ({ file, rejections }));
    return recordVerdicts(tx, feed, submission, verdicts, 'as recorded by hand');
  });
}

/** Has the connector read a response that a person fetched, as from a portal. */
export function resolveByResponse(
  session: Session,
  id: number,
  response: { name: string; bytes: Buffer },
  file?: string,
): Promise<{ submission: Submission; outcome: ResponseOutcome }> {
  return changeSubmission(session, id, async (tx, feed, submission) => {
    checkCanHaveVerdict(submission, true);
    if (!feed.connector.reports.find((report) => report.id === submission.report)?.response) {
      throw new Refusal(`No response layout is known for ${submission.report}. Record it as accepted or rejected.`);
    }
    const named = await filesNamed(tx, submission, file);
    const waiting = named.filter(({ state }) => !isVerdict(state));
    if (waiting.length > 1 && file === undefined) {
      throw new Refusal(`Say which file the response is about: ${waiting.map(({ name }) => name).join(' or ')}.`);
    }
    const outcome = await applyResponse(tx, feed, submission, waiting.length > 0 ? waiting : named, response);
    return { submission: await getSubmission(tx, id), outcome };
  });
}
