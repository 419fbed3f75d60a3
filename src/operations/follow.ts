import { setTimeout } from 'node:timers/promises';
import { auditTrail, type AuditEntry } from '../ledger/audit';
import type { HubClient } from './hub/hub-client';

const WINDOW = 200;

/** Passes on each audit entry that is written while some work runs. */
export async function following<T>(
  { ledger }: HubClient,
  feed: string | undefined,
  onEntry: (entry: AuditEntry) => void,
  work: () => Promise<T>,
): Promise<T> {
  // Ids become visible out of order, so a window is read again rather than a cursor moved.
  const latest = () => auditTrail(ledger, { feed, limit: WINDOW });
  const seen = new Set((await latest()).map(({ id }) => id));
  async function catchUp(): Promise<void> {
    for (const entry of (await latest()).filter(({ id }) => !seen.has(id))) {
      seen.add(entry.id);
      onEntry(entry);
    }
  }
  let done = false as boolean;
  const watching = (async () => {
    for (; !done; await setTimeout(100)) await catchUp().catch(() => undefined);
  })();
  try {
    return await work();
  } finally {
    done = true;
    await watching;
    await catchUp().catch(() => undefined);
  }
}
