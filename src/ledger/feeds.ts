import { sql } from 'kysely';
import { noSuchFeed, type Db, type FeedTx } from './ledger';
import { latestSubmissionId } from './submissions';
import type { RowOf } from './tables';
import { asJson } from './typed-queries';

/** The definition is JSON text, since it is compared more often than it is read. */
export type FeedRow = Omit<RowOf<'feeds'>, 'definition'> & { definition: string };

export type NewFeed = Omit<FeedRow, 'paused' | 'registeredAt' | 'retiredAfter'>;

const feeds = (db: Db) =>
  db.tables
    .selectFrom('feeds')
    .select(['id', 'connector', 'employer', 'payrollId', 'source', 'emptiesSource', 'paused', 'registeredAt'])
    .select('retiredAfter')
    .select(sql<string>`definition::text`.as('definition'))
    .orderBy('id');

export const listFeeds = (db: Db): Promise<FeedRow[]> => feeds(db).execute();

export const feedsOfEmployer = (db: Db, payrollId: string): Promise<FeedRow[]> =>
  feeds(db).where('payrollId', '=', payrollId).execute();

export async function getFeed(db: Db, id: string): Promise<FeedRow> {
  const row = await feeds(db).where('id', '=', id).executeTakeFirst();
  if (!row) throw await noSuchFeed(db, id);
  return row;
}

/** Another feed that reads the same source, where one of the two would take its files from under the other. */
export async function rivalForSource(db: Db, { id, source, emptiesSource }: NewFeed): Promise<string | undefined> {
  if (source === null) return undefined;
  const others = db.tables.selectFrom('feeds').select('id').where('id', '<>', id).where('source', '=', source);
  const rivals = emptiesSource ? others : others.where('emptiesSource', '=', true);
  return (await rivals.limit(1).executeTakeFirst())?.id;
}

/** False if the feed is there already. */
export async function insertFeed(tx: Db, feed: NewFeed): Promise<boolean> {
  const inserted = await tx.tables
    .insertInto('feeds')
    .values({ ...feed, registeredAt: tx.now() })
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .execute();
  return inserted.length > 0;
}

export async function updateFeed(tx: FeedTx, changes: Partial<FeedRow>): Promise<void> {
  await tx.tables
    .updateTable('feeds')
    .set({ ...changes, id: undefined })
    .where('id', '=', tx.feed)
    .execute();
}

/** Every table follows by its foreign key, but for the audit trail and past events. */
export async function moveFeed(tx: FeedTx, id: string, definition: string): Promise<void> {
  await tx.tables.deleteFrom('formerNames').where('name', '=', id).execute();
  await tx.tables.updateTable('feeds').set({ id, definition }).where('id', '=', tx.feed).execute();
  await tx.tables.insertInto('formerNames').values({ name: tx.feed, feed: id }).execute();
  await tx.tables
    .updateTable('tokens')
    .set({ feeds: sql`array_replace(feeds, ${tx.feed}, ${id})` })
    .execute();
}

export const formerNames = async (db: Db): Promise<string[]> =>
  (await db.tables.selectFrom('formerNames').select('name').execute()).map(({ name }) => name);

export async function keepEarlierDefinition(tx: FeedTx, definition: object): Promise<void> {
  const row = { feed: tx.feed, definition: asJson(definition), afterSubmission: await latestSubmissionId(tx) };
  if (row.afterSubmission > 0) await tx.tables.insertInto('earlierDefinitions').values(row).execute();
}

/** Newest first. */
export const earlierDefinitionsOf = (tx: FeedTx): Promise<RowOf<'earlierDefinitions'>[]> =>
  tx.tables.selectFrom('earlierDefinitions').selectAll().where('feed', '=', tx.feed).orderBy('id', 'desc').execute();
