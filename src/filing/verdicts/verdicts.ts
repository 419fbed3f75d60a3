import type { Feed } from '../../feeds/feed';
import { raiseAlert } from '../../ledger/alerts';
import { audit } from '../../ledger/audit';
import { endReleases } from '../../ledger/differences';
import type { FeedTx } from '../../ledger/ledger';
import { markStale, periodsOf } from '../../ledger/periods';
import { keepResponse, responsesOf, type NewResponse, type ResponseOutcome } from '../../ledger/responses';
import { isVerdict, stateOfFiles } from '../../ledger/states';
import { readDocument, storeRecords } from '../../ledger/stored-files';
import { filesOf, moveSubmission, updateFile, type Submission, type SubmissionFile } from '../../ledger/submissions';
import { plural, unique } from '../../payroll/lists';
import { periodEnd } from '../../payroll/periods';
import { sha256 } from '../../payroll/sha256';
import { readResponse } from '../../reports/responses';
import { isCumulative } from '../../reports/scope';
import { recordEvent } from '../periods/period-events';
import { postingsOf } from '../submissions/told';

/** With no line, it rejects the whole file. */
export interface Rejection {
  line?: number;
  reason: string;
}

/** A file with no rejections is accepted. */
interface FileVerdict {
  file: SubmissionFile;
  rejections: Rejection[];
}

/** What goes in no file counts as told once the files are accepted, so a person must then hear of it. */
async function askForEntries(tx: FeedTx, submission: Submission): Promise<void> {
  const postings = await postingsOf(tx, submission);
  const count = postings.filter(({ posting, fate }) => posting.apart !== undefined && fate === 'accepted').length;
  if (count === 0 || count === postings.length) return;
  const message = `${plural(count, 'correction goes', 'corrections go')} in no file. Enter what "pensionfeed show ${submission.id}" lists, then dismiss this.`;
  await raiseAlert(tx, { kind: 'enter-by-hand', subject: `submission ${submission.id}`, message });
}

/** Moves a released submission to the state that its files now give it. */
export async function followFiles(tx: FeedTx, feed: Feed, submission: Submission, detail: string): Promise<Submission> {
  const state = stateOfFiles((await filesOf(tx, submission.id)).map((file) => file.state));
  if (state === submission.state) {
    await audit(tx, 'file', detail, submission.id);
    return submission;
  }
  if (isVerdict(state)) {
    await recordEvent(tx, submission, { type: 'verdict', overrules: isVerdict(submission.state) });
    if (state !== 'accepted') await endReleases(tx, submission.report);
    const report = feed.reports.find(({ id }) => id === submission.report);
    if (report?.apart) await askForEntries(tx, submission);
    const latest = (await periodsOf(tx, feed.id)).findLast((row) => row.report === submission.report && row.hasPay);
    // Later changes to the same people were kept back for this verdict.
    if (report && isCumulative(report) && latest && state === 'accepted')
      await recordEvent(tx, latest, { type: 'reopened' });
    await markStale(tx);
  } else await markStale(tx, submission);
  return moveSubmission(tx, submission, state, detail);
}

/** Records what the agency said. What it rejected is owed again. The reasons are sealed: they may name people. */
export async function recordVerdicts(
  tx: FeedTx,
  feed: Feed,
  submission: Submission,
  verdicts: FileVerdict[],
  from: string,
) {
  const postings = verdicts.some(({ rejections }) => rejections.length > 0) ? await postingsOf(tx, submission) : [];
  const said = [];
  for (const { file, rejections } of verdicts) {
    const own = postings.flatMap(({ posting }) => (posting.file === file.name ? [posting.lines] : []));
    const [lines, placed] = [new Set(rejections.map(({ line = 0 }) => line)), new Set(own.flat())];
    const rejected = own.filter((each) => each.some((line) => lines.has(line))).length;
    // A fault in a header or trailer is a fault in the file.
    const isWhole = rejected === own.length || [...lines].some((line) => !placed.has(line));
    const state = rejections.length === 0 ? 'accepted' : isWhole ? 'rejected' : 'partly-accepted';
    const reasonFileId = rejections.length > 0 ? await storeRecords(tx, rejections) : null;
    await updateFile(tx, file, { state, reasonFileId, rejectedLines: state === 'partly-accepted' ? [...lines] : [] });
    said.push(`${state === 'partly-accepted' ? `rejected ${plural(rejected, 'record')} of` : state} ${file.name}`);
  }
  return followFiles(tx, feed, submission, `The agency ${said.join(' and ')}, ${from}.`);
}

const TROUBLE: Partial<Record<ResponseOutcome, string>> = {
  unreadable: 'cannot be read',
  unmatched: 'fits nothing that was sent',
  late: 'came after the verdict was recorded, and differs from it',
};

/** Keeps a response. One that needs a person raises an alert. */
export async function noteResponse(tx: FeedTx, response: NewResponse, remarks: readonly string[] = []): Promise<void> {
  const { id, name, outcome, submission } = await keepResponse(tx, response);
  // One that simply gave the verdict is told with that.
  if (outcome !== 'applied' || remarks.length > 0)
    await audit(tx, 'response', [`Kept ${name} as response ${id}: ${outcome}.`, ...remarks].join(' '), submission);
  const trouble =
    TROUBLE[outcome] ?? (outcome === 'applied' && remarks.length > 0 ? 'has rows that need a look' : undefined);
  if (trouble === undefined) return;
  const message = `The response ${name} ${trouble}. See "pensionfeed show ${submission}", and "download ${submission} --responses".`;
  await raiseAlert(tx, { kind: 'response-unusable', subject: `response ${id}`, message });
}

/** Has the connector read a response about some of a submission's files, and acts on it once. */
export async function applyResponse(
  tx: FeedTx,
  feed: Feed,
  submission: Submission,
  files: readonly SubmissionFile[],
  { name, bytes }: { name: string; bytes: Buffer },
): Promise<ResponseOutcome> {
  const report = feed.connector.reports.find(({ id }) => id === submission.report);
  const sent = [];
  for (const file of files) sent.push({ ...file, bytes: await readDocument(tx, file.fileId) });
  const response = report && readResponse(feed, report, bytes, sent, periodEnd(submission.period));
  const verdicts = files.map((file) => ({
    file,
    rejections: response?.rejected.filter((r) => r.file === file.name) ?? [],
  }));
  const settled = files.every(({ state }) => isVerdict(state));
  const agrees = verdicts.every(({ file, rejections }) => (file.state === 'accepted') === (rejections.length === 0));
  const hash = sha256(bytes);
  const seen = (await responsesOf(tx, feed.id)).some((other) => other.sha256 === hash && other.outcome === 'applied');

  let outcome: ResponseOutcome = response?.matches ? 'applied' : response ? 'unmatched' : 'unreadable';
  if (settled && outcome === 'applied') outcome = agrees ? 'repeated' : 'late';
  else if (seen && outcome === 'unmatched') outcome = 'repeated';
  const remarks = unique(
    response?.remarks.map((r) => `${r.rule}${r.line ? `, line ${r.line}` : ''}: ${r.message}`) ?? [],
  );
  const facts = response?.matches ? response.facts : undefined;
  await noteResponse(tx, { submission: submission.id, name, bytes, outcome, facts }, remarks.slice(0, 20));
  if (facts?.length) await markStale(tx);
  if (outcome === 'applied') await recordVerdicts(tx, feed, submission, verdicts, `by ${name}`);
  return outcome;
}
