// The hub's work, as the steps that workflows take. Each takes its own locks, and raises and clears its own alert.
import { HUB, renamedTo } from '../ledger/ledger';
import type { ReportKey } from '../ledger/periods';
import { purgeDocuments } from '../ledger/upkeep';
import { TransportError } from '../transport/fault';
import { deliverFiles } from './delivery/deliver';
import { alerting } from './failures';
import { underLock, type Hub } from './hub';
import { mapExtracts } from './intake/map-extracts';
import { pullExtracts } from './intake/take-extracts';
import { advanceReport } from './periods/check-report';
import { raiseDeadlineAlerts } from './periods/deadlines';
import type { ReportStep } from './periods/next-step';
import { planPeriods, type FileRequest } from './periods/plan-periods';
import { noteTwins } from './twins';
import { lookForVerdict, nextPoll } from './verdicts/poll-verdict';

export interface Attempt {
  attempt: number;
  /** Fires when the attempt is cancelled or has timed out. */
  signal: AbortSignal;
}

const DAY_MS = 86_400_000;
const ATTEMPTS_AT_A_POLL = 3;

export const takeExtracts = (hub: Hub, feed: string, { attempt, signal }: Attempt) =>
  alerting(hub, { feed, attempt, kind: 'pull-failed', subject: '' }, () => pullExtracts(hub, feed, signal));

export const recordExtracts = (hub: Hub, feed: string, request: FileRequest | undefined, { attempt }: Attempt) =>
  alerting(hub, { feed, attempt, kind: 'report-failed', subject: '' }, async () => {
    const { extracts, lacksPay } = await underLock(hub, feed, HUB, async (tx, current) => {
      const recorded = await mapExtracts(tx, current);
      await noteTwins(tx, current);
      return { extracts: recorded, ...(await planPeriods(tx, current, { extracts: recorded, request })) };
    });
    const unreadable = extracts.filter(({ state }) => state === 'unreadable').length;
    return { recorded: extracts.length - unreadable, unreadable, lacksPay, reportsWoken: await hub.wake(feed) };
  });

export const checkReport = (hub: Hub, key: ReportKey, { attempt }: Attempt) =>
  alerting(hub, { feed: key.feed, attempt, kind: 'report-failed', subject: key }, async (): Promise<ReportStep> => {
    // A workflow under the feed's new name has taken over.
    if (await renamedTo(hub.ledger, key.feed)) return { state: 'open', next: 'done' };
    const next = await underLock(hub, key.feed, HUB, (tx, feed) => advanceReport(tx, feed, key));
    await hub.wake(key.feed);
    return next;
  });

export const checkDeadlines = (hub: Hub, key: ReportKey) =>
  underLock(hub, key.feed, HUB, (tx, feed) => raiseDeadlineAlerts(tx, feed, key));

export const deliver = (hub: Hub, key: ReportKey, submission: number, { attempt, signal }: Attempt) =>
  alerting(hub, { feed: key.feed, attempt, kind: 'delivery-failed', subject: key }, () =>
    deliverFiles(hub, key.feed, submission, signal),
  );

export async function pollVerdict(
  hub: Hub,
  key: ReportKey,
  { submission, state }: { submission: number; state: string },
  { attempt, signal }: Attempt,
) {
  const alert = { feed: key.feed, attempt: 1, kind: 'poll-failed', subject: key } as const;
  // A blip must not cost an hour. A server that stays down waits for the next poll, and silence has its own alert.
  await alerting(hub, alert, () => lookForVerdict(hub, key.feed, submission, signal)).catch((error: unknown) => {
    if (!(error instanceof TransportError) || (error.retryable && attempt < ATTEMPTS_AT_A_POLL)) throw error;
  });
  return nextPoll(hub, submission, state);
}

export async function keepHouse(hub: Hub) {
  const { ledger, retentionDays } = hub;
  const before = retentionDays === undefined ? undefined : new Date(ledger.now().getTime() - retentionDays * DAY_MS);
  const purged = before ? await ledger.transaction((tx) => purgeDocuments(tx, before)) : 0;
  return { purged, reportsWoken: await hub.wake(undefined, true) };
}
