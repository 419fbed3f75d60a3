import { standingAlerts } from '../ledger/alerts';
import { board, type BoardFilter, type BoardRow } from '../ledger/board';
import { listDeadLetters } from '../ledger/dead-letters';
import { outboxBacklog } from '../ledger/outbox';
import { listTaskFailures } from '../ledger/task-failures';
import { plural } from '../payroll/lists';
import type { HubClient } from './hub/hub-client';

const NEXT: Partial<Record<BoardRow['state'], string>> = {
  held: 'Correct the errors that it lists',
  'awaiting-approval': 'Approve or cancel it',
  'awaiting-upload': 'Download it, upload it and mark it as sent',
  delivering: 'The hub is sending it',
  'delivery-unknown': 'Ask the agency whether it arrived',
  delivered: 'Waiting for the verdict',
  'partly-accepted': 'Correct the rejected records',
  rejected: 'Correct the extract',
  cancelled: 'Correct the extract, or run this period again',
};

/** What happens next to a report, or who must do what. */
export function nextStep({ state, open, paused, hasPay, closesAt, errors }: BoardRow, now: Date): string {
  if (!open && state === 'nothing-to-send') return hasPay ? 'Its pay gave no record' : 'Nobody was paid';
  if (!open) return state === 'accepted' ? '' : 'Nothing is left to send';
  if (paused) return 'The feed is paused';
  if (state !== 'open') return NEXT[state] ?? '';
  if (!hasPay) return 'Waiting for an extract';
  const found = errors > 0 ? `; ${plural(errors, 'error')} so far` : '';
  if (closesAt === null) return `Goes when it is run${found}`;
  return closesAt > now ? `Goes on ${closesAt.toISOString().slice(0, 10)}${found}` : 'Waiting for another report';
}

export type Status = Awaited<ReturnType<typeof status>>;

/** What is due, what is stuck and why. */
export async function status({ ledger, settings }: HubClient, filter: BoardFilter = {}) {
  const { rows, total } = await board(ledger, filter);
  const alerts = await standingAlerts(ledger);
  const { count: waiting, oldest } = await outboxBacklog(ledger);
  return {
    reports: rows.map((row) => ({ ...row, next: nextStep(row, ledger.now()) })),
    total,
    alerts: alerts.filter(({ feed }) => filter.feeds?.includes(feed) ?? true),
    events: {
      waiting,
      oldest,
      broker: settings.KAFKA_BROKERS !== undefined,
      setAside: (await listDeadLetters(ledger)).length,
    },
    troubles: await listTaskFailures(ledger),
  };
}
