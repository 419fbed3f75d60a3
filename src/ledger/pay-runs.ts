import { groupBy } from '../payroll/lists';
import { sourcesOf, type Row, type Source } from '../payroll/pay-line';
import { isInDoubt, resendRun, runKey, spanOf, type PayRun } from '../payroll/pay-runs';
import { withoutLines } from '../payroll/origins';
import type { Db, FeedTx } from './ledger';
import { linesGivenWay } from './settlements';
import { discardFiles, loadRecords, storeRecords } from './stored-files';
import { latestSubmissionId, stoodAt } from './submissions';
import type { RowOf } from './tables';
import { anyOf } from './typed-queries';

/** Rows are stored after one head, which holds each of their sources once. */
export async function storeRows(tx: Db, rows: readonly Row[], head: object = {}): Promise<string> {
  const sources = sourcesOf(rows);
  function* records(): Generator<object> {
    yield { ...head, sources };
    for (const row of rows) yield { ...row, source: sources.indexOf(row.source) };
  }
  return storeRecords(tx, records());
}

export async function loadRows(db: Db, fileId: string): Promise<{ head: object; rows: Row[] }> {
  const records = await loadRecords(db, fileId);
  const { sources, ...head } = records.shift() as { sources: Source[] };
  for (const row of records as { source: number | Source | undefined }[]) row.source = sources[row.source as number];
  return { head, rows: records as Row[] };
}

interface Origin {
  extract?: number;
  amends: boolean;
  /** The feed's earning columns, by which voided checks are known. */
  earnings: readonly string[];
  renames: boolean;
  /** For an extract that is read again, and so is no news. */
  afterSubmission?: number;
}

export async function addPayRun(
  tx: FeedTx,
  run: PayRun,
  { extract, earnings, afterSubmission, ...origin }: Origin,
): Promise<void> {
  const { lines, ...head } = run;
  const key = runKey(run.payDate, run.name);
  const fileId = await storeRows(tx, lines, head);
  await tx.tables
    .insertInto('payRuns')
    .values({
      ...{ feed: tx.feed, key, extractId: extract, fileId, inDoubt: isInDoubt(run), ...origin },
      ...spanOf(run, earnings),
      afterSubmission: afterSubmission ?? (await latestSubmissionId(tx)),
    })
    .execute();
}

/** One version of a pay run, with its dates and without its lines. */
export type RunVersion = Omit<RowOf<'payRuns'>, 'feed'> & Pick<RowOf<'extracts'>, 'withdrawnAfter'>;

/** By extract, with HR's changes last. */
export function runVersionsOf(db: Db, feed: string, keys?: readonly string[]): Promise<RunVersion[]> {
  const versions = db.tables
    .selectFrom('payRuns')
    .leftJoin('extracts', 'extracts.id', 'extractId')
    .selectAll('payRuns')
    .select('withdrawnAfter')
    .where('payRuns.feed', '=', feed)
    .orderBy('extractId')
    .orderBy('payRuns.id');
  return (keys ? versions.where('key', '=', anyOf(keys)) : versions).execute();
}

/** Of each run, the last version that replaced it and the amendments since: now, or when a submission was built. */
export function standingVersions(versions: readonly RunVersion[], asOf = Infinity): RunVersion[] {
  const known = versions.filter((each) => stoodAt(asOf, each));
  const standing = new Set(
    [...groupBy(known, ({ key }) => key).values()].flatMap((own) =>
      own.slice(
        Math.max(
          own.findLastIndex(({ amends }) => !amends),
          0,
        ),
      ),
    ),
  );
  return known.filter((version) => standing.has(version));
}

/** For an extract that is being read again. Gives the feed's latest submission when they first came, if there were any. */
export async function removePayRuns(tx: FeedTx, extract: number): Promise<number | undefined> {
  const removed = await tx.tables
    .deleteFrom('payRuns')
    .where('extractId', '=', extract)
    .returning(['fileId', 'afterSubmission'])
    .execute();
  await discardFiles(
    tx,
    removed.map(({ fileId }) => fileId),
  );
  return removed[0]?.afterSubmission;
}

export async function runKeysOf(tx: FeedTx, extract: number): Promise<string[]> {
  const rows = await tx.tables.selectFrom('payRuns').select('key').where('extractId', '=', extract).execute();
  return rows.map(({ key }) => key);
}

/** Takes runs as they now stand, though they are in doubt. */
export async function approvePayRuns(tx: FeedTx, keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  await tx.tables
    .updateTable('payRuns')
    .set({ approved: true })
    .where('feed', '=', tx.feed)
    .where('key', '=', anyOf(keys))
    .execute();
}

interface Selection {
  keys?: readonly string[];
  /** As they stood before this extract. */
  before?: number;
  /** As they stood when this submission was built. */
  asOf?: number;
  /** Which lines are worth keeping in memory. */
  keeps?: (line: Row) => boolean;
}

/** The pay runs that stand, less the lines that have given way to the same pay under another date. */
export async function currentPayRuns(tx: FeedTx, { keys, before, asOf, keeps }: Selection = {}): Promise<PayRun[]> {
  const all = await runVersionsOf(tx, tx.feed, keys);
  const versions = before === undefined ? all : all.filter(({ extractId }) => (extractId ?? before) < before);
  const runs = new Map<string, PayRun>();
  for (const { key, approved, fileId } of standingVersions(versions, asOf)) {
    const { head, rows } = await loadRows(tx, fileId);
    const version = { ...head, lines: rows, ...(approved && { shrunkFrom: undefined, reverted: undefined }) } as PayRun;
    const run = resendRun(runs.get(key), version, 'amends', []);
    runs.set(key, keeps ? { ...run, lines: run.lines.filter(keeps) } : run);
  }
  return withoutLines([...runs.values()], await linesGivenWay(tx, tx.feed, asOf));
}
