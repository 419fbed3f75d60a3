import type { Db, FeedTx } from './ledger';
import { loadRecords, storeRecords } from './stored-files';
import { latestSubmissionId } from './submissions';

/** With an extract, `items` are the origins of the lines that give way to it. With none, the repeats that are none. */
export async function addSettlement(tx: FeedTx, standingExtract: number | null, items: readonly string[]) {
  const [fileId, afterSubmission] = [await storeRecords(tx, items), await latestSubmissionId(tx)];
  await tx.tables
    .insertInto('settlements')
    .values({ feed: tx.feed, standingExtract, afterSubmission, fileId })
    .execute();
}

/** Those that stand now, or that stood when a submission was built. */
export async function settlementsOf(db: Db, feed: string, asOf = Infinity) {
  const all = await db.tables
    .selectFrom('settlements')
    .leftJoin('extracts', 'extracts.id', 'standingExtract')
    .select(['settlements.id', 'settlements.fileId', 'standingExtract', 'afterSubmission', 'withdrawnAfter'])
    .where('settlements.feed', '=', feed)
    .orderBy('settlements.id')
    .execute();
  return all.filter((each) => each.afterSubmission < asOf && (each.withdrawnAfter ?? Infinity) >= asOf);
}

async function itemsOf(db: Db, settlements: readonly { fileId: string }[]): Promise<Set<string>> {
  const items = new Set<string>();
  for (const { fileId } of settlements) for (const item of await loadRecords<string>(db, fileId)) items.add(item);
  return items;
}

export const linesGivenWay = async (db: Db, feed: string, asOf?: number): Promise<Set<string>> =>
  itemsOf(
    db,
    (await settlementsOf(db, feed, asOf)).filter(({ standingExtract }) => standingExtract !== null),
  );

export const repeatsThatStand = async (db: Db, feed: string): Promise<Set<string>> =>
  itemsOf(
    db,
    (await settlementsOf(db, feed)).filter(({ standingExtract }) => standingExtract === null),
  );
