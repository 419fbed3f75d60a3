import { sourcesOf, type Row, type Source } from '../payroll/pay-line';
import { resendRun, runKey, spanOf, type PayRun, type RunSpan } from '../payroll/pay-runs';
import type { Db, FeedTx } from './ledger';
import { insertRow } from './rows';
import { discardFiles, loadRecords, storeRecords } from './stored-files';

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
  await insertRow(tx, 'pay_runs', {
    feed: tx.feed,
    key,
    extractId: extract,
    amends,
    renames,
    fileId,
    ...spanOf(run, earnings),
  });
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
  tx.query(
    `select id, key, extract_id, approved, renames, first_date, last_date, voids_from from pay_runs
     where feed = $1 order by id`,
    [tx.feed],
  );

/** For an extract that is being read again. */
export async function removePayRuns(tx: FeedTx, extract: number): Promise<void> {
  const sql = 'delete from pay_runs where extract_id = $1 returning file_id';
  const removed = await tx.query<{ fileId: string }>(sql, [extract]);
  await discardFiles(
    tx,
    removed.map(({ fileId }) => fileId),
  );
}

export async function runKeysOf(tx: FeedTx, extract: number): Promise<string[]> {
  const rows = await tx.query<{ key: string }>('select key from pay_runs where extract_id = $1', [extract]);
  return rows.map(({ key }) => key);
}

/** Takes runs as they now stand, though they look partial. */
export async function approvePayRuns(tx: FeedTx, keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  await tx.query('update pay_runs set approved = true where feed = $1 and key = any($2)', [tx.feed, keys]);
}

/** The pay runs that stand: all, or some by their keys, and now or before an extract. */
export async function currentPayRuns(tx: FeedTx, only?: { keys?: string[]; before?: number }): Promise<PayRun[]> {
  const versions = await tx.query<{ key: string; approved: boolean; fileId: string }>(
    `select key, approved, file_id from (
       select *, max(extract_id) filter (where not amends) over (partition by key) as replaced_by
       from pay_runs where feed = $1 and ($2::text[] is null or key = any($2)) and ($3::bigint is null or extract_id < $3)
     ) versions
     where extract_id >= replaced_by is not false order by extract_id, id`,
    [tx.feed, only?.keys, only?.before],
  );
  const runs = new Map<string, PayRun>();
  for (const { key, approved, fileId } of versions) {
    const { head, rows } = await loadRows(tx, fileId);
    const version = { ...head, lines: rows, ...(approved && { shrunkFrom: undefined }) } as PayRun;
    runs.set(key, resendRun(runs.get(key), version, 'amends', []));
  }
  return [...runs.values()];
}
