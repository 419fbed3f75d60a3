import { repeatId, type Answers } from '../payroll/repeats';
import type { Db, FeedTx } from './ledger';
import { loadRecords, storeRecords } from './stored-files';
import { latestSubmissionId, stoodAt } from './submissions';

interface Settled {
  /** By `repeatId`. */
  id: string;
  /** The origins of the lines that give way. None where both stand. */
  givesWay: string[];
}

export async function addSettlement(tx: FeedTx, standingExtract: number | null, repeats: readonly Settled[]) {
  const [fileId, afterSubmission] = [await storeRecords(tx, repeats), await latestSubmissionId(tx)];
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
  return all.filter((each) => stoodAt(asOf, each));
}

async function settledRepeats(db: Db, feed: string, asOf?: number): Promise<Settled[]> {
  const all = [];
  for (const { fileId } of await settlementsOf(db, feed, asOf)) all.push(await loadRecords<Settled>(db, fileId));
  return all.flat();
}

export const linesGivenWay = async (db: Db, feed: string, asOf?: number): Promise<Set<string>> =>
  new Set((await settledRepeats(db, feed, asOf)).flatMap(({ givesWay }) => givesWay));

export async function answersOf(db: Db, feed: string): Promise<Answers> {
  const settled = new Map((await settledRepeats(db, feed)).map(({ id, givesWay }) => [id, givesWay.length > 0]));
  return (repeat) => {
    const isOne = settled.size > 0 ? settled.get(repeatId(repeat)) : undefined;
    return isOne === undefined ? undefined : isOne ? 'one check' : 'two checks';
  };
}
