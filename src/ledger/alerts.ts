import { maskSsnsIn } from '../payroll/finding';
import { audit } from './audit';
import type { Db, FeedTx } from './ledger';
import { announce } from './outbox';

export const DEADLINE_ALERTS = ['extract-missing', 'due-soon', 'overdue', 'no-verdict'] as const;

export const ALERT_KINDS = [
  ...DEADLINE_ALERTS,
  'pull-failed',
  'extract-unreadable',
  'source-went-back',
  'report-failed',
  'delivery-failed',
  'poll-failed',
  'response-unusable',
  'enter-by-hand',
] as const;

export type AlertKind = (typeof ALERT_KINDS)[number];

export interface NewAlert {
  kind: AlertKind;
  /** What it is about, such as a report and period. With the kind it names the cause, which is raised only once. */
  subject: string;
  message: string;
}

export interface Alert extends NewAlert {
  id: number;
  feed: string;
  raisedAt: Date;
}

const eventOf = (change: string, { id, kind, message }: Alert) => ({
  type: `alert.${change}`,
  subject: `alerts/${id}`,
  data: { alert: id, kind, message },
});

export async function raiseAlert(tx: FeedTx, { kind, subject, message }: NewAlert): Promise<void> {
  const cause = [tx.feed, kind, subject, maskSsnsIn(message), tx.now()];
  const standing = await tx.query(
    'update alerts set message = $4, seen_at = $5 where (feed, kind, subject) = ($1, $2, $3) and cleared_at is null returning id',
    cause,
  );
  if (standing.length > 0) return;
  const raised = await tx.query<Alert>(
    'insert into alerts (feed, kind, subject, message, raised_at, seen_at) values ($1, $2, $3, $4, $5, $5) returning *',
    cause,
  );
  await announce(
    tx,
    raised.map((alert) => eventOf('raised', alert)),
  );
}

export async function clearAlerts(tx: FeedTx, kinds: readonly AlertKind[], subject: string): Promise<void> {
  const cleared = await tx.query<Alert>(
    `update alerts set cleared_at = $4 where feed = $1 and kind = any($2) and subject = $3 and cleared_at is null
     returning *`,
    [tx.feed, kinds, subject, tx.now()],
  );
  await announce(
    tx,
    cleared.map((alert) => eventOf('cleared', alert)),
  );
}

/** Hides an alert. Its cause still stands, so it is not raised again. */
export async function dismissAlert(tx: FeedTx, alert: Alert): Promise<void> {
  await tx.query('update alerts set dismissed = true where id = $1', [alert.id]);
  await audit(tx, 'alert-dismissed', alert.message);
  await announce(tx, [eventOf('cleared', alert)]);
}

export const standingAlerts = (db: Db, feed?: string, evenDismissed = false): Promise<Alert[]> =>
  db.query(
    `select id, feed, kind, subject, message, raised_at from alerts
     where cleared_at is null and ($2 or not dismissed) and ($1::text is null or feed = $1) order by id`,
    [feed, evenDismissed],
  );
