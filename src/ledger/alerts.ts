import { maskSsnsIn } from '../payroll/finding';
import type { AlertKind } from './alert-kinds';
import { audit } from './audit';
import type { Db, FeedTx } from './ledger';
import { announce } from './outbox';
import type { ReportKey } from './periods';
import type { RowOf } from './tables';
import { anyOf } from './typed-queries';

/** What an alert is about: a report's period, or something with a name. With the kind it is the cause, which is raised once. */
export type Subject = ReportKey | string;

export interface NewAlert {
  kind: AlertKind;
  subject: Subject;
  message: string;
}

const SHOWN = ['id', 'feed', 'kind', 'subject', 'message', 'raisedAt'] as const;

export type Alert = Pick<RowOf<'alerts'>, (typeof SHOWN)[number]>;

export const subjectName = (subject: Subject): string =>
  typeof subject === 'string' ? subject : `${subject.report} ${subject.period}`;

const eventOf = (change: string, { id, kind, message }: Alert) => ({
  type: `alert.${change}`,
  subject: `alerts/${id}`,
  data: { alert: id, kind, message },
});

const updateStanding = (tx: FeedTx, kinds: readonly AlertKind[], subject: Subject) =>
  tx.tables
    .updateTable('alerts')
    .where('feed', '=', tx.feed)
    .where('kind', '=', anyOf(kinds))
    .where('subject', '=', subjectName(subject))
    .where('clearedAt', 'is', null)
    .returning(SHOWN);

export async function raiseAlert(tx: FeedTx, { kind, subject, message }: NewAlert): Promise<void> {
  const { report, period } = typeof subject === 'string' ? { report: null, period: null } : subject;
  const seen = { report, period, message: maskSsnsIn(message), seenAt: tx.now() };
  if (await updateStanding(tx, [kind], subject).set(seen).executeTakeFirst()) return;
  const raised = await tx.tables
    .insertInto('alerts')
    .values({ ...seen, feed: tx.feed, kind, subject: subjectName(subject), raisedAt: seen.seenAt })
    .returning(SHOWN)
    .executeTakeFirstOrThrow();
  await announce(tx, [eventOf('raised', raised)]);
}

export async function clearAlerts(tx: FeedTx, kinds: readonly AlertKind[], subject: Subject): Promise<void> {
  const cleared = await updateStanding(tx, kinds, subject).set({ clearedAt: tx.now() }).execute();
  await announce(
    tx,
    cleared.map((alert) => eventOf('cleared', alert)),
  );
}

/** Hides an alert. Its cause still stands, so it is not raised again. */
export async function dismissAlert(tx: FeedTx, alert: Alert): Promise<void> {
  await tx.tables.updateTable('alerts').set({ dismissed: true }).where('id', '=', alert.id).execute();
  await audit(tx, 'alert-dismissed', alert.message);
  await announce(tx, [eventOf('cleared', alert)]);
}

export function standingAlerts(db: Db, feed?: string, evenDismissed = false): Promise<Alert[]> {
  let alerts = db.tables.selectFrom('alerts').select(SHOWN).where('clearedAt', 'is', null);
  if (feed !== undefined) alerts = alerts.where('feed', '=', feed);
  if (!evenDismissed) alerts = alerts.where('dismissed', '=', false);
  return alerts.orderBy('id').execute();
}

/** Makes the alerts of a kind that stand exactly these, by subject. */
export async function setAlerts(tx: FeedTx, kind: AlertKind, messages: ReadonlyMap<string, string>): Promise<void> {
  for (const alert of await standingAlerts(tx, tx.feed, true))
    if (alert.kind === kind && !messages.has(alert.subject)) await clearAlerts(tx, [kind], alert.subject);
  for (const [subject, message] of messages) await raiseAlert(tx, { kind, subject, message });
}
