import type { Posting } from '../payroll/difference';
import { isError, type Finding } from '../payroll/finding';
import type { Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { audit } from './audit';
import type { Db, FeedTx } from './ledger';
import { announce } from './outbox';
import type { ReportKey } from './periods';
import { insertRow, updateRow } from './rows';
import { TOLD, type FileState, type SubmissionState } from './states';
import { storeDocument, storeRecords } from './stored-files';

export interface Submission extends ReportKey {
  id: number;
  state: SubmissionState;
  history: boolean;
  /** Of its files' names and bytes, less any stamp of the day. An approval is for this. */
  hash: string;
  records: number;
  findings: Finding[];
  reconciliation: unknown;
  postingsFileId: string;
  firstPeriod: Period;
  approvalReason: string | null;
  approvedBy: string | null;
  downloaded: boolean;
  createdAt: Date;
  deliveredAt: Date | null;
}

export interface SubmissionFile {
  submission: number;
  position: number;
  name: string;
  layout: string;
  evidence: string;
  records: number;
  sha256: string;
  fileId: string;
  encryptedFileId: string | null;
  state: FileState;
  attempt: number;
  temporary: string | null;
  ignoredAnswers: string[] | null;
  rejectedLines: number[];
  reasonFileId: string | null;
}

interface NewSubmission
  extends
    ReportKey,
    Pick<Submission, 'state' | 'hash' | 'findings'>,
    Partial<Pick<Submission, 'history' | 'reconciliation' | 'approvalReason'>> {
  postings: readonly Posting[];
  files: readonly (Pick<SubmissionFile, 'name' | 'layout' | 'evidence' | 'records'> & { bytes: Buffer })[];
}

async function tell(tx: FeedTx, submission: Submission, detail: string): Promise<void> {
  const { id, report, period, state, hash, records, findings } = submission;
  await audit(tx, state, detail, id);
  // No amounts: the total of a file with one member is that person's pay.
  const data = { submission: id, report, period, state, hash, records, errors: findings.filter(isError).length };
  await announce(tx, [{ type: `submission.${state}`, subject: `submissions/${id}`, data }]);
}

/** Its bytes are stored here, before anything is sent, and never change. */
export async function addSubmission(tx: FeedTx, { postings, files, ...values }: NewSubmission, detail: string) {
  const submission = await insertRow<Submission>(tx, 'submissions', {
    ...values,
    records: postings.length,
    postingsFileId: await storeRecords(tx, postings),
    firstPeriod: postings.reduce((first, { period }) => (period < first ? period : first), values.period),
    createdAt: tx.now(),
  });
  for (const [position, { name, layout, evidence, records, bytes }] of files.entries()) {
    const { id: fileId, sha256 } = await storeDocument(tx, [bytes]);
    const file = { submission: submission.id, position, name, layout, evidence, records, sha256, fileId };
    await insertRow<SubmissionFile>(tx, 'submission_files', file);
  }
  await tell(tx, submission, detail);
  return submission;
}

export const updateSubmission = (tx: FeedTx, id: number, changes: Partial<Omit<Submission, 'state'>>) =>
  updateRow<Submission>(tx, 'submissions', { id }, changes);

/** The one way to change a state, so that each change is audited and announced with it. */
export async function moveSubmission(tx: FeedTx, submission: Submission, state: SubmissionState, detail: string) {
  const deliveredAt = state === 'delivered' ? tx.now() : submission.deliveredAt;
  const moved: Submission = { ...submission, state, deliveredAt };
  await updateRow<Submission>(tx, 'submissions', { id: moved.id }, { state, deliveredAt });
  await tell(tx, moved, detail);
  return moved;
}

export async function getSubmission(db: Db, id: number): Promise<Submission> {
  const [submission] = await db.query<Submission>('select * from submissions where id = $1', [id]);
  if (!submission) throw new Refusal(`There is no submission ${id}. "pensionfeed status" lists them.`);
  return submission;
}

/** One period's, oldest first, without those that were superseded. */
export const submissionsOf = (db: Db, { feed, report, period }: ReportKey): Promise<Submission[]> =>
  db.query(
    `select * from submissions where (feed, report, period) = ($1, $2, $3) and state <> 'superseded' order by id`,
    [feed, report, period],
  );

/** Oldest first. */
export const submissionsIn = (db: Db, feed: string, states: readonly SubmissionState[]): Promise<Submission[]> =>
  db.query('select * from submissions where feed = $1 and state = any($2) order by id', [feed, states]);

export const filesOf = (db: Db, submission: number): Promise<SubmissionFile[]> =>
  db.query('select * from submission_files where submission = $1 order by position', [submission]);

export const updateFile = (tx: FeedTx, { submission, position }: SubmissionFile, changes: Partial<SubmissionFile>) =>
  updateRow<SubmissionFile>(tx, 'submission_files', { submission, position }, changes);

/** The names of a feed's files, rejected ones too, leaving out a submission that is about to be replaced. */
export async function fileNamesOf(db: Db, feed: string, except = 0): Promise<string[]> {
  const files = await db.query<{ name: string }>(
    `select name from submissions join submission_files on id = submission
     where feed = $1 and id <> $2 and submissions.state <> 'superseded'`,
    [feed, except],
  );
  return files.map(({ name }) => name);
}

/** Whether an earlier submission of the feed sent a file under this name. */
export async function nameWasUsed(db: Db, feed: string, { submission, name }: SubmissionFile): Promise<boolean> {
  const earlier = await db.query(
    `select id from submissions join submission_files files on id = submission
     where feed = $1 and id < $2 and name = $3 and files.state <> 'pending' limit 1`,
    [feed, submission, name],
  );
  return earlier.length > 0;
}

/** What a report has told, in brief: it changes whenever a submission goes, or one of its records is given back. */
export const toldInBrief = (db: Db, feed: string, report: string) =>
  db.query<Pick<Submission, 'id' | 'period' | 'firstPeriod' | 'state'> & { files: unknown }>(
    `select id, period, first_period, state, (
       select json_agg(json_build_array(state, rejected_lines) order by position) from submission_files where submission = id
     ) as files
     from submissions where (feed, report) = ($1, $2) and state = any($3) order by id`,
    [feed, report, TOLD],
  );
