import type { Db, FeedTx } from './ledger';
import { discardFiles, storeRecords } from './stored-files';
import type { RowOf } from './tables';

export type DifferenceRow = RowOf<'differences'>;

/** Oldest first. */
export const differencesOf = (db: Db, feed: string, report?: string): Promise<DifferenceRow[]> =>
  db.tables
    .selectFrom('differences')
    .selectAll()
    .where((where) => where.and({ feed, report }))
    .orderBy('id')
    .execute();

export async function addDifferences(
  tx: FeedTx,
  row: Pick<DifferenceRow, 'report' | 'period' | 'hash' | 'rules'>,
  members: readonly object[],
): Promise<void> {
  const values = { ...row, feed: tx.feed, state: 'waiting', fileId: await storeRecords(tx, members) } as const;
  await tx.tables.insertInto('differences').values(values).execute();
}

/** For those that are no longer so. */
export async function removeDifferences(tx: FeedTx, { id, fileId }: DifferenceRow): Promise<void> {
  await tx.tables.deleteFrom('differences').where('id', '=', id).execute();
  await discardFiles(tx, [fileId]);
}

export async function decideDifferences(tx: FeedTx, { id }: DifferenceRow, state: 'send' | 'keep'): Promise<void> {
  await tx.tables.updateTable('differences').set({ state }).where('id', '=', id).execute();
}

/** Whatever was to be sent and has not reached the agency is asked about again. */
export async function endReleases(tx: FeedTx, report?: string): Promise<void> {
  await tx.tables
    .updateTable('differences')
    .set({ state: 'ended' })
    .where((where) => where.and({ feed: tx.feed, report, state: 'send' }))
    .execute();
}
