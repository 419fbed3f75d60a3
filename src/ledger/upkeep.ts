import { sql } from 'kysely';
import { LOOKUP_KEY, type Db, type Ledger } from './ledger';
import { memberContext } from './members';
import { IN_FLIGHT } from './states';
import { chunkContext } from './stored-files';
import type { RowOf } from './tables';
import { anyOf } from './typed-queries';

type SealedTable = 'storedChunks' | 'members' | 'lookupKey';

/** How many rows each key seals. */
export const keysInUse = ({ tables }: Db): Promise<{ keyId: string; rows: number }[]> => {
  const keysOf = (table: SealedTable) => tables.selectFrom(table).select('keyId');
  return tables
    .selectFrom(keysOf('storedChunks').unionAll(keysOf('members')).unionAll(keysOf('lookupKey')).as('sealed'))
    .select(({ fn }) => ['keyId', fn.countAll<number>().as('rows')])
    .groupBy('keyId')
    .orderBy('keyId')
    .execute();
};

async function resealTable<Table extends SealedTable>(
  ledger: Ledger,
  table: Table,
  rowsAtOnce: number,
  contextOf: (row: RowOf<Table>) => string,
): Promise<number> {
  const { keyring } = ledger;
  const [name, place]: [SealedTable, ReturnType<typeof sql<string>>] = [table, sql<string>`ctid`];
  let total = 0;
  for (let count = 1; count > 0; total += count) {
    count = await ledger.transaction(async ({ tables }) => {
      // Rows in use are left for the next round: waiting for them could deadlock with a worker.
      const rows = await tables
        .selectFrom(name)
        .selectAll()
        .select(place.as('place'))
        .where('keyId', '<>', keyring.ids[0] ?? '')
        .limit(rowsAtOnce)
        .forNoKeyUpdate()
        .skipLocked()
        .execute();
      for (const row of rows) {
        const context = contextOf(row as RowOf<Table>);
        const resealed = keyring.seal(keyring.open(row, context), context);
        await tables.updateTable(name).set(resealed).where(place, '=', row.place).execute();
      }
      return rows.length;
    });
  }
  return total;
}

/** Seals everything again under the first key, in small transactions, so that workers go on meanwhile. */
export const reseal = async (ledger: Ledger): Promise<number> =>
  (await resealTable(ledger, 'storedChunks', 20, ({ fileId, position }) => chunkContext(fileId, position))) +
  (await resealTable(ledger, 'members', 1000, ({ id }) => memberContext(id))) +
  (await resealTable(ledger, 'lookupKey', 1, () => LOOKUP_KEY));

/** Drops the bytes of documents stored before a time and no longer needed. Their hashes and the audit trail stay. */
export async function purgeDocuments(tx: Db, before: Date): Promise<number> {
  const { tables } = tx;
  const unsettled = tables
    .selectFrom('submissionFiles')
    .innerJoin('submissions', 'id', 'submission')
    .where('submissions.state', '=', anyOf([...IN_FLIGHT, 'awaiting-approval' as const]));
  const needed = unsettled
    .select('encryptedFileId as fileId')
    .union(unsettled.select('fileId'))
    .union(tables.selectFrom('extracts').select('fileId').where('state', '=', 'received'))
    .union(tables.selectFrom('setAside').select('fileId').where('usedAt', 'is', null));
  const { count } = await tables
    .with('needed', () => needed)
    .with('purged', (db) =>
      db
        .updateTable('storedFiles')
        .set({ purgedAt: tx.now() })
        .where('kind', '=', 'document')
        .where('purgedAt', 'is', null)
        .where('storedAt', '<', before)
        .where((where) =>
          where.not(
            where.exists(where.selectFrom('needed').select('fileId').whereRef('fileId', '=', 'storedFiles.id')),
          ),
        )
        .returning('id'),
    )
    .with('dropped', (db) => db.deleteFrom('storedChunks').where('fileId', 'in', db.selectFrom('purged').select('id')))
    .selectFrom('purged')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow();
  return count;
}
