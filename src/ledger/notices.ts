import type { Db } from './ledger';
import type { OutboxEvent } from './outbox';
import { tryLock } from './typed-queries';

/** A notice is tried for this long, and a channel that is newly set up hears of nothing older. */
const FRESH_MS = 3 * 86_400_000;

/** The oldest event that a channel has yet to tell people of, for one worker at a time. */
export async function claimNotice(tx: Db, channel: string): Promise<(OutboxEvent & { attempts: number }) | undefined> {
  if (!(await tryLock(tx.tables, channel))) return undefined;
  return tx.tables
    .selectFrom('outbox')
    .leftJoin('notices', (join) => join.onRef('event', '=', 'position').on('channel', '=', channel))
    .selectAll('outbox')
    .select((column) => column.fn.coalesce('attempts', column.lit(0)).as('attempts'))
    .where('needsPerson', '=', true)
    .where('at', '>', new Date(tx.now().getTime() - FRESH_MS))
    .where((where) => where('event', 'is', null).or('retryAt', '<=', tx.now()))
    .orderBy('attempts')
    .orderBy('position')
    .limit(1)
    .executeTakeFirst();
}

/** With no time to retry at, it was sent. */
export async function noteNotice(tx: Db, event: number, channel: string, retryAt: Date | null): Promise<void> {
  await tx.tables
    .insertInto('notices')
    .values({ event, channel, attempts: 1, retryAt })
    .onConflict((conflict) =>
      conflict
        .columns(['event', 'channel'])
        .doUpdateSet((set) => ({ attempts: set('notices.attempts', '+', 1), retryAt })),
    )
    .execute();
}
