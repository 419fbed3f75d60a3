import { sql } from 'kysely';
import { audit } from './audit';
import { noSuchFeed, type Db, type FeedTx } from './ledger';
import type { RowOf } from './tables';

/** The definition is JSON text, since it is compared more often than it is read. */
export type FeedRow = Omit<RowOf<'feeds'>, 'definition'> & { definition: string };

export type NewFeed = Omit<FeedRow, 'paused' | 'registeredAt'>;

const feeds = (db: Db) =>
  db.tables
    .selectFrom('feeds')
    .select(['id', 'connector', 'employer', 'payrollId', 'source', 'emptiesSource', 'paused', 'registeredAt'])
    .select(sql<string>`definition::text`.as('definition'))
    .orderBy('id');

export const listFeeds = (db: Db): Promise<FeedRow[]> => feeds(db).execute();

export const feedsOfEmployer = (db: Db, payrollId: string): Promise<FeedRow[]> =>
  feeds(db).where('payrollId', '=', payrollId).execute();

export async function getFeed(db: Db, id: string): Promise<FeedRow> {
  const row = await feeds(db).where('id', '=', id).executeTakeFirst();
  if (!row) throw noSuchFeed(id);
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

export async function updateFeed(tx: FeedTx, changes: NewFeed | Pick<FeedRow, 'paused'>): Promise<void> {
  await tx.tables
    .updateTable('feeds')
    .set({ ...changes, id: undefined })
    .where('id', '=', tx.feed)
    .execute();
}

export type WaiverRow = Omit<RowOf<'waivers'>, 'id' | 'feed'>;

export async function addWaiver(tx: FeedTx, { rule, reason, until }: Omit<WaiverRow, 'by'>): Promise<void> {
  await tx.tables.insertInto('waivers').values({ feed: tx.feed, rule, reason, until, by: tx.actor }).execute();
  await audit(tx, 'waived', `Waived ${rule} until ${until}: ${reason}`);
}

/** The latest for each rule, so that a new waiver can end an old one early. */
export const waiversOf = (db: Db, feed: string): Promise<WaiverRow[]> =>
  db.tables
    .selectFrom('waivers')
    .distinctOn('rule')
    .select(['rule', 'reason', 'until', 'by'])
    .where('feed', '=', feed)
    .orderBy('rule')
    .orderBy('id', 'desc')
    .execute();
