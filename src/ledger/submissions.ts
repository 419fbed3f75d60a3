import { sql } from 'kysely';
import type { Posting } from '../payroll/difference';
import { isError } from '../payroll/finding';
import type { Period } from '../payroll/periods';
import { Refusal } from '../payroll/refusal';
import { audit } from './audit';
import type { Db, FeedTx } from './ledger';
import { announce } from './outbox';
import { keyOf, type ReportKey } from './periods';
import { isTold, mayBecome, TOLD, type SubmissionState } from './states';
import { storeDocument, storeRecords } from './stored-files';
import type { RowOf } from './tables';
import { anyOf, asJson, setsAnything } from './typed-queries';

export type Submission = RowOf<'submissions'>;

export type SubmissionFile = RowOf<'submissionFiles'>;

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

/** A move that the table forbids is a fault of ours, and must undo its transaction. */
function checkTransition(from: SubmissionState | 'new', to: SubmissionState): void {
  if (!mayBecome(from, to)) throw new Error(`A submission that is ${from} cannot become ${to}.`);
}

/** Its bytes are stored here, before anything is sent, and never change. */
export async function addSubmission(tx: FeedTx, { postings, files, ...values }: NewSubmission, detail: string) {
  checkTransition('new', values.state);
  const submission = await tx.tables
    .insertInto('submissions')
    .values({
      ...values,
      findings: asJson(values.findings),
      reconciliation: asJson(values.reconciliation),
      records: postings.length,
      postingsFileId: await storeRecords(tx, postings),
      firstPeriod: postings.reduce((first, { period }) => (period < first ? period : first), values.period),
      createdAt: tx.now(),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  for (const [position, { name, layout, evidence, records, bytes }] of files.entries()) {
    const { id: fileId, sha256 } = await storeDocument(tx, [bytes]);
    const file = { submission: submission.id, position, name, layout, evidence, records, sha256, fileId };
    await tx.tables.insertInto('submissionFiles').values(file).execute();
  }
  await tell(tx, submission, detail);
  return submission;
}

type SubmissionChanges = Partial<Pick<Submission, 'findings' | 'approvalReason' | 'approvedBy' | 'downloaded'>>;

export async function updateSubmission(tx: FeedTx, id: number, changes: SubmissionChanges): Promise<void> {
  const values = { ...changes, findings: asJson(changes.findings) };
  await tx.tables.updateTable('submissions').set(values).where('id', '=', id).execute();
}

/** The one way to change a state, so that each change is a lawful one, and is audited and announced with it. */
export async function moveSubmission(
  tx: FeedTx,
  { id, state: from }: Submission,
  state: SubmissionState,
  detail: string,
) {
  checkTransition(from, state);
  const moved = await tx.tables
    .updateTable('submissions')
    .set({ state, deliveredAt: state === 'delivered' ? tx.now() : undefined })
    // No row, and so a fault, if the caller's copy is out of date.
    .where((where) => where.and({ id, state: from }))
    .returningAll()
    .executeTakeFirstOrThrow();
  await tell(tx, moved, detail);
  return moved;
}

const oldestFirst = (db: Db) => db.tables.selectFrom('submissions').selectAll().orderBy('id');

export async function getSubmission(db: Db, id: number): Promise<Submission> {
  const submission = await oldestFirst(db).where('id', '=', id).executeTakeFirst();
  if (!submission) throw new Refusal(`There is no submission ${id}. "pensionfeed status" lists them.`);
  return submission;
}

/** The feed's clock: whatever is noted with this is known to every later submission, and to no earlier one. */
export async function latestSubmissionId(tx: FeedTx): Promise<number> {
  const { id } = await tx.tables
    .selectFrom('submissions')
    .select(({ fn }) => fn.max<number | null>('id').as('id'))
    .where('feed', '=', tx.feed)
    .executeTakeFirstOrThrow();
  return id ?? 0;
}

/** Whether something stood when a submission was built: it had been noted, and its extract not yet withdrawn. */
export const stoodAt = (submission: number, noted: { afterSubmission: number; withdrawnAfter: number | null }) =>
  noted.afterSubmission < submission && (noted.withdrawnAfter ?? Infinity) >= submission;

/** One period's, oldest first, without those that were superseded. */
export const submissionsOf = (db: Db, key: ReportKey): Promise<Submission[]> =>
  oldestFirst(db)
    .where((where) => where.and(keyOf(key)))
    .where('state', '<>', 'superseded')
    .execute();

/** Oldest first. */
export const submissionsIn = (db: Db, feed: string, states: readonly SubmissionState[]): Promise<Submission[]> =>
  oldestFirst(db).where('feed', '=', feed).where('state', '=', anyOf(states)).execute();

/** Without their findings, and without those that were superseded. */
export const submissionsInBrief = (db: Db, feed: string) =>
  db.tables
    .selectFrom('submissions')
    .select(['id', 'report', 'period', 'state', 'history', 'records'])
    .where('feed', '=', feed)
    .where('state', '<>', 'superseded')
    .orderBy('id')
    .execute();

/** The latest period of which a report has told the agency. */
export async function latestToldPeriod(tx: FeedTx, report: string): Promise<Period | undefined> {
  const told = (await submissionsInBrief(tx, tx.feed)).filter((each) => each.report === report && isTold(each.state));
  return told
    .map(({ period }) => period)
    .sort()
    .at(-1);
}

export const filesOf = (db: Db, submission: number): Promise<SubmissionFile[]> =>
  db.tables
    .selectFrom('submissionFiles')
    .selectAll()
    .where('submission', '=', submission)
    .orderBy('position')
    .execute();

export async function updateFile(
  tx: FeedTx,
  { submission, position }: SubmissionFile,
  changes: Partial<SubmissionFile>,
) {
  if (!setsAnything(changes)) return;
  await tx.tables
    .updateTable('submissionFiles')
    .set({ ...changes, ignoredAnswers: asJson(changes.ignoredAnswers) })
    .where((where) => where.and({ submission, position }))
    .execute();
}

const filesOfFeed = (db: Db, feed: string) =>
  db.tables.selectFrom('submissions').innerJoin('submissionFiles', 'submission', 'id').where('feed', '=', feed);

/** The names of a feed's files, rejected ones too, leaving out a submission that is about to be replaced. */
export async function fileNamesOf(db: Db, feed: string, except = 0): Promise<string[]> {
  const files = await filesOfFeed(db, feed)
    .select('name')
    .where('id', '<>', except)
    .where('submissions.state', '<>', 'superseded')
    .execute();
  return files.map(({ name }) => name);
}

/** Whether an earlier submission of the feed sent a file under this name. */
export async function nameWasUsed(db: Db, feed: string, { submission, name }: SubmissionFile): Promise<boolean> {
  const earlier = await filesOfFeed(db, feed)
    .select('id')
    .where('id', '<', submission)
    .where('name', '=', name)
    .where('submissionFiles.state', '<>', 'pending')
    .limit(1)
    .execute();
  return earlier.length > 0;
}

/** What a report has told, in brief: it changes whenever a submission goes, or one of its records is given back. */
export const toldInBrief = (db: Db, feed: string, report: string) =>
  db.tables
    .selectFrom('submissions')
    .select(['id', 'period', 'firstPeriod', 'state'])
    .select((column) =>
      column
        .selectFrom('submissionFiles')
        .select(sql`json_agg(json_build_array(state, rejected_lines) order by position)`.as('files'))
        .whereRef('submission', '=', 'id')
        .as('files'),
    )
    .where((where) => where.and({ feed, report }))
    .where('state', '=', anyOf(TOLD))
    .orderBy('id')
    .execute();
