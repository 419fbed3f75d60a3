import { only, type Db, type FeedTx } from './ledger';

export interface NewEvent {
  /** Such as `member.hired`. */
  type: string;
  subject: string;
  data: Record<string, unknown>;
}

export interface OutboxEvent extends NewEvent {
  position: number;
  id: string;
  feed: string;
  at: Date;
  publishedAt: Date | null;
}

/** Under the feed's lock, so that one feed's positions are in the order of their commits. */
export async function announce(tx: FeedTx, events: readonly NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await tx.query(
    `insert into outbox (feed, at, type, subject, data)
     select $1, $2, event ->> 'type', event ->> 'subject', event -> 'data'
     from json_array_elements($3) with ordinality as events (event, n) order by n`,
    [tx.feed, tx.now(), JSON.stringify(events)],
  );
}

/**
 * The oldest events not yet published, for one relay at a time. They are found by their mark and not by a cursor,
 * since a transaction that commits late has a position below those already sent.
 */
export async function claimUnpublished(tx: Db, limit: number): Promise<OutboxEvent[]> {
  const { locked } = only(
    await tx.query<{ locked: boolean }>("select pg_try_advisory_xact_lock(hashtext('pensionfeed relay')) as locked"),
  );
  if (!locked) return [];
  return tx.query('select * from outbox where published_at is null order by position limit $1', [limit]);
}

export async function markPublished(tx: Db, events: readonly OutboxEvent[]): Promise<void> {
  const positions = events.map(({ position }) => position);
  await tx.query('update outbox set published_at = $2 where position = any($1)', [positions, tx.now()]);
}

export interface EventFilter {
  feed?: string;
  /** The start of a type, such as `member`. */
  type?: string;
  since?: Date;
}

const MATCHES = `($1::text is null or feed = $1) and starts_with(type, $2) and ($3::timestamptz is null or at >= $3)`;

/** The latest events, oldest first. */
export async function listEvents(db: Db, { feed, type = '', since }: EventFilter, limit?: number) {
  const sql = `select * from outbox where ${MATCHES} order by position desc limit $4`;
  return (await db.query<OutboxEvent>(sql, [feed, type, since, limit])).reverse();
}

/** Has the relay send events again, under the ids that they had. */
export async function republish(db: Db, { feed, type = '', since }: EventFilter): Promise<number> {
  const sql = `with again as (update outbox set published_at = null where ${MATCHES} returning 1) select count(*) from again`;
  return only(await db.query<{ count: number }>(sql, [feed, type, since])).count;
}

export const outboxBacklog = async (db: Db): Promise<{ count: number; oldest: Date | null }> =>
  only(await db.query('select count(*), min(at) as oldest from outbox where published_at is null'));
