import { unique } from '../payroll/lists';
import type { Row, Source } from '../payroll/pay-line';
import { resendRun, runKey, type PayRun } from '../payroll/pay-runs';
import type { Db, FeedTx } from './ledger';
import { discardFiles, loadRecords, storeRecords } from './stored-files';

/** Rows are stored after one head, which holds each of their sources once. */
export async function storeRows(tx: Db, rows: readonly Row[], head: object = {}): Promise<string> {
  const sources = unique(rows.map(({ source }) => source));
  return storeRecords(tx, [
    { ...head, sources },
    ...rows.map((row) => ({ ...row, source: sources.indexOf(row.source) })),
  ]);
}

export async function loadRows(db: Db, fileId: string): Promise<{ head: object; rows: Row[] }> {
  const records = await loadRecords(db, fileId);
  const { sources, ...head } = records.shift() as { sources: Source[] };
  for (const row of records as { source: number | Source | undefined }[]) row.source = sources[row.source as number];
  return { head, rows: records as Row[] };
}

export async function addPayRun(tx: FeedTx, run: PayRun, from: { extract?: number; amends: boolean }): Promise<void> {
  const { lines, ...head } = run;
  await tx.query('insert into pay_runs (feed, key, extract_id, amends, file_id) values ($1, $2, $3, $4, $5)', [
    tx.feed,
    runKey(run.payDate, run.name),
    from.extract,
    from.amends,
    await storeRows(tx, lines, head),
  ]);
}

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

/** The pay runs that stand, or some of them as they stood before an extract. */
export async function currentPayRuns(tx: FeedTx, only?: { keys: string[]; before: number }): Promise<PayRun[]> {
  const versions = await tx.query<{ key: string; approved: boolean; fileId: string }>(
    `select key, approved, file_id from (
       select *, max(extract_id) filter (where not amends) over (partition by key) as replaced_by
       from pay_runs where feed = $1 and ($2::text[] is null or (key = any($2) and extract_id < $3))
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
