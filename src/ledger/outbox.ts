import { sql, type ExpressionBuilder } from 'kysely';
import type { Db, FeedTx } from './ledger';
import type { RowOf, Tables } from './tables';
import { anyOf, tryLock } from './typed-queries';

export type OutboxEvent = RowOf<'outbox'>;

export type NewEvent = Pick<OutboxEvent, 'type' | 'subject' | 'data'>;

/** Under the feed's lock, so that one feed's positions are in the order of their commits. */
export async function announce(tx: FeedTx, events: readonly NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  // As one parameter, since a large payroll has more events than a statement may have parameters.
  await tx.tables
    .insertInto('outbox')
    .columns(['feed', 'at', 'type', 'subject', 'data'])
    .expression(
      sql`select ${tx.feed}, ${tx.now()}, event ->> 'type', event ->> 'subject', event -> 'data'
        from json_array_elements(${JSON.stringify(events)}) with ordinality as events (event, n) order by n`,
    )
    .execute();
}

const unpublished = (db: Db) => db.tables.selectFrom('outbox').where('publishedAt', 'is', null);

/**
 * The oldest events not yet published, for one relay at a time. They are found by their mark and not by a cursor,
 * since a transaction that commits late has a position below those already sent.
 */
export async function claimUnpublished(tx: Db, limit: number): Promise<OutboxEvent[]> {
  if (!(await tryLock(tx.tables, 'relay'))) return [];
  return unpublished(tx).selectAll().orderBy('position').limit(limit).execute();
}

export async function markPublished(tx: Db, events: readonly OutboxEvent[]): Promise<void> {
  const positions = events.map(({ position }) => position);
  await tx.tables
    .updateTable('outbox')
    .set({ publishedAt: tx.now() })
    .where('position', '=', anyOf(positions))
    .execute();
}

export interface EventFilter {
  feed?: string;
  /** The start of a type, such as `member`. */
  type?: string;
  since?: Date;
}

const matching =
  ({ feed, type = '', since }: EventFilter) =>
  (where: ExpressionBuilder<Tables, 'outbox'>) =>
    where.and([
      where('type', '^@', type),
      ...(since ? [where('at', '>=', since)] : []),
      ...(feed === undefined
        ? []
        : [
            where('feed', '=', feed).or(
              'feed',
              'in',
              where.selectFrom('formerNames').select('name').where('formerNames.feed', '=', feed),
            ),
          ]),
    ]);

/** The latest events, oldest first. */
export async function listEvents(db: Db, filter: EventFilter, limit?: number): Promise<OutboxEvent[]> {
  const events = db.tables.selectFrom('outbox').selectAll().where(matching(filter));
  return (
    await events
      .orderBy('position', 'desc')
      .limit(limit ?? null)
      .execute()
  ).reverse();
}

/** Has the relay send events again, under the ids that they had. */
export async function republish(db: Db, filter: EventFilter): Promise<number> {
  const { count } = await db.tables
    .with('again', (tables) =>
      tables.updateTable('outbox').set({ publishedAt: null }).where(matching(filter)).returning('position'),
    )
    .selectFrom('again')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow();
  return count;
}

export const outboxBacklog = (db: Db): Promise<{ count: number; oldest: Date | null }> =>
  unpublished(db)
    .select(({ fn }) => [fn.countAll<number>().as('count'), fn.min('at').as('oldest')])
    .executeTakeFirstOrThrow();
