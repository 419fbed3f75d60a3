import { sourcesOf, type Row, type Source } from '../payroll/pay-line';
import { resendRun, runKey, spanOf, type PayRun, type RunSpan } from '../payroll/pay-runs';
import type { Db, FeedTx } from './ledger';
import { discardFiles, loadRecords, storeRecords } from './stored-files';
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
}

export async function addPayRun(
  tx: FeedTx,
  run: PayRun,
  { extract, amends, earnings, renames }: Origin,
): Promise<void> {
  const { lines, ...head } = run;
  const key = runKey(run.payDate, run.name);
  const fileId = await storeRows(tx, lines, head);
  await tx.tables
    .insertInto('payRuns')
    .values({ feed: tx.feed, key, extractId: extract, amends, renames, fileId, ...spanOf(run, earnings) })
    .execute();
}

/** One version of a pay run, with its dates and without its lines. */
export interface RunVersion extends RunSpan {
  id: number;
  key: string;
  extractId: number | null;
  approved: boolean;
  renames: boolean;
}

export const runVersionsOf = (tx: FeedTx): Promise<RunVersion[]> =>
  tx.tables
    .selectFrom('payRuns')
    .select(['id', 'key', 'extractId', 'approved', 'renames', 'firstDate', 'lastDate', 'voidsFrom'])
    .where('feed', '=', tx.feed)
    .orderBy('id')
    .execute();

/** For an extract that is being read again. */
export async function removePayRuns(tx: FeedTx, extract: number): Promise<void> {
  const removed = await tx.tables.deleteFrom('payRuns').where('extractId', '=', extract).returning('fileId').execute();
  await discardFiles(
    tx,
    removed.map(({ fileId }) => fileId),
  );
}

export async function runKeysOf(tx: FeedTx, extract: number): Promise<string[]> {
  const rows = await tx.tables.selectFrom('payRuns').select('key').where('extractId', '=', extract).execute();
  return rows.map(({ key }) => key);
}

/** Takes runs as they now stand, though they look partial. */
export async function approvePayRuns(tx: FeedTx, keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  await tx.tables
    .updateTable('payRuns')
    .set({ approved: true })
    .where('feed', '=', tx.feed)
    .where('key', '=', anyOf(keys))
    .execute();
}

/** The pay runs that stand: all, or some by their keys, and now or before an extract. */
export async function currentPayRuns(tx: FeedTx, only?: { keys?: string[]; before?: number }): Promise<PayRun[]> {
  let all = tx.tables
    .selectFrom('payRuns')
    .selectAll()
    .select(({ fn }) =>
      fn
        .max('extractId')
        .filterWhere('amends', '=', false)
        .over((over) => over.partitionBy('key'))
        .as('replacedBy'),
    )
    .where('feed', '=', tx.feed);
  if (only?.keys) all = all.where('key', '=', anyOf(only.keys));
  if (only?.before !== undefined) all = all.where('extractId', '<', only.before);
  const versions = await tx.tables
    .selectFrom(all.as('versions'))
    .select(['key', 'approved', 'fileId'])
    .where((where) => where(where('extractId', '>=', where.ref('replacedBy')), 'is not', false))
    .orderBy('extractId')
    .orderBy('id')
    .execute();
  const runs = new Map<string, PayRun>();
  for (const { key, approved, fileId } of versions) {
    const { head, rows } = await loadRows(tx, fileId);
    const version = { ...head, lines: rows, ...(approved && { shrunkFrom: undefined }) } as PayRun;
    runs.set(key, resendRun(runs.get(key), version, 'amends', []));
  }
  return [...runs.values()];
}
