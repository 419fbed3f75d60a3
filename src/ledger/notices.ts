import type { Db } from './ledger';
import type { OutboxEvent } from './outbox';

/** A notice is tried for this long, and a channel that is newly set up hears of nothing older. */
const FRESH_MS = 3 * 86_400_000;

/** The oldest event that a channel has yet to tell people of, for one worker at a time. */
export async function claimNotice(tx: Db, channel: string): Promise<(OutboxEvent & { attempts: number }) | undefined> {
  const [lock] = await tx.query<{ held: boolean }>('select pg_try_advisory_xact_lock(hashtext($1)) as held', [
    `pensionfeed ${channel}`,
  ]);
  if (!lock?.held) return undefined;
  const [event] = await tx.query<OutboxEvent & { attempts: number }>(
    `select outbox.*, coalesce(attempts, 0) as attempts from outbox left join notices on event = position and channel = $1
     where needs_person and at > $2 and (event is null or retry_at <= $3) order by attempts, position limit 1`,
    [channel, new Date(tx.now().getTime() - FRESH_MS), tx.now()],
  );
  return event;
}

/** With no time to retry at, it was sent. */
export async function noteNotice(tx: Db, event: number, channel: string, retryAt: Date | null): Promise<void> {
  await tx.query(
    `insert into notices values ($1, $2, 1, $3)
     on conflict (event, channel) do update set attempts = notices.attempts + 1, retry_at = $3`,
    [event, channel, retryAt],
  );
}
