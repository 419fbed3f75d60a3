import type { IsoDate } from '../payroll/dates';
import { audit } from './audit';
import { noSuchFeed, type Db, type FeedTx } from './ledger';
import { updateRow } from './rows';

export interface FeedRow {
  id: string;
  connector: string;
  employer: string;
  payrollId: string;
  source: string | null;
  emptiesSource: boolean;
  /** As JSON text, which is compared more often than it is read. */
  definition: string;
  paused: boolean;
  registeredAt: Date;
}

export type NewFeed = Omit<FeedRow, 'paused' | 'registeredAt'>;

const SELECT = 'select *, definition::text from feeds';

export const listFeeds = (db: Db): Promise<FeedRow[]> => db.query(`${SELECT} order by id`);

export const feedsOfEmployer = (db: Db, payrollId: string): Promise<FeedRow[]> =>
  db.query(`${SELECT} where payroll_id = $1 order by id`, [payrollId]);

export async function getFeed(db: Db, id: string): Promise<FeedRow> {
  const [row] = await db.query<FeedRow>(`${SELECT} where id = $1`, [id]);
  if (!row) throw noSuchFeed(id);
  return row;
}

/** Another feed that reads the same source, where one of the two would take its files from under the other. */
export async function rivalForSource(db: Db, { id, source, emptiesSource }: NewFeed): Promise<string | undefined> {
  const sql = 'select id from feeds where id <> $1 and source = $2 and (empties_source or $3) limit 1';
  return (await db.query<{ id: string }>(sql, [id, source, emptiesSource]))[0]?.id;
}

/** False if the feed is there already. */
export async function insertFeed(tx: Db, feed: NewFeed): Promise<boolean> {
  const inserted = await tx.query(
    `insert into feeds (id, connector, employer, payroll_id, source, empties_source, definition, registered_at)
     values ($1, $2, $3, $4, $5, $6, $7, $8) on conflict do nothing returning id`,
    [
      feed.id,
      feed.connector,
      feed.employer,
      feed.payrollId,
      feed.source,
      feed.emptiesSource,
      feed.definition,
      tx.now(),
    ],
  );
  return inserted.length > 0;
}

export const updateFeed = (tx: FeedTx, changes: Partial<FeedRow>): Promise<void> =>
  updateRow<FeedRow>(tx, 'feeds', { id: tx.feed }, { ...changes, id: undefined });

export interface WaiverRow {
  rule: string;
  reason: string;
  until: IsoDate;
  by: string;
}

export async function addWaiver(tx: FeedTx, { rule, reason, until }: Omit<WaiverRow, 'by'>): Promise<void> {
  const values = [tx.feed, rule, reason, until, tx.actor];
  await tx.query('insert into waivers (feed, rule, reason, until, by) values ($1, $2, $3, $4, $5)', values);
  await audit(tx, 'waived', `Waived ${rule} until ${until}: ${reason}`);
}

/** The latest for each rule, so that a new waiver can end an old one early. */
export const waiversOf = (db: Db, feed: string): Promise<WaiverRow[]> =>
  db.query('select distinct on (rule) rule, reason, until, by from waivers where feed = $1 order by rule, id desc', [
    feed,
  ]);
