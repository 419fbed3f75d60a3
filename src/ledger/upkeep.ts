import type { Sealed } from './keyring';
import { LOOKUP_KEY, only, type Db, type Ledger } from './ledger';
import { memberContext } from './members';
import { IN_FLIGHT } from './states';
import { chunkContext } from './stored-files';

type Row = Sealed & { place: string; id: string; fileId: string; position: number };

/** Every table with a sealed column, and how many of its rows to take at once. */
const SEALED = [
  { table: 'stored_chunks', batch: 20, contextOf: (row: Row) => chunkContext(row.fileId, row.position) },
  { table: 'members', batch: 1000, contextOf: (row: Row) => memberContext(row.id) },
  { table: 'lookup_key', batch: 1, contextOf: () => LOOKUP_KEY },
];

/** How many rows each key seals. */
export const keysInUse = (db: Db): Promise<{ keyId: string; rows: number }[]> =>
  db.query(
    `select key_id, count(*) as rows from (${SEALED.map(({ table }) => `select key_id from ${table}`).join(' union all ')}) sealed
     group by key_id order by key_id`,
  );

/** Seals everything again under the first key, in small transactions, so that workers go on meanwhile. */
export async function reseal(ledger: Ledger): Promise<number> {
  const { keyring } = ledger;
  let total = 0;
  for (const { table, batch, contextOf } of SEALED) {
    for (let count = 1; count > 0; total += count) {
      count = await ledger.transaction(async ({ query }) => {
        // Rows in use are left for the next round: waiting for them could deadlock with a worker.
        const rows = await query<Row>(
          `select ctid::text as place, * from ${table} where key_id <> $1 limit $2 for no key update skip locked`,
          [keyring.ids[0], batch],
        );
        for (const row of rows) {
          const { keyId, sealed } = keyring.seal(keyring.open(row, contextOf(row)), contextOf(row));
          await query(`update ${table} set key_id = $2, sealed = $3 where ctid = $1`, [row.place, keyId, sealed]);
        }
        return rows.length;
      });
    }
  }
  return total;
}

/** Drops the bytes of documents stored before a time and no longer needed. Their hashes and the audit trail stay. */
export async function purgeDocuments(tx: Db, before: Date): Promise<number> {
  const sql = `
    with needed as (
      select unnest(array[file_id, encrypted_file_id]) as id from submission_files join submissions on id = submission
      where submissions.state = any($3)
      union select file_id from extracts where state = 'received'
      union select file_id from set_aside where used_at is null
    ), purged as (
      update stored_files set purged_at = $2
      where kind = 'document' and purged_at is null and stored_at < $1
        and not exists (select from needed where needed.id = stored_files.id)
      returning id
    ), dropped as (
      delete from stored_chunks where file_id in (select id from purged)
    )
    select count(*) from purged`;
  return only(await tx.query<{ count: number }>(sql, [before, tx.now(), [...IN_FLIGHT, 'awaiting-approval']])).count;
}
