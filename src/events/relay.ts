import type { Ledger } from '../ledger/ledger';
import { claimUnpublished, markPublished } from '../ledger/outbox';
import type { Broker } from './broker';
import { routeOf, toCloudEvent } from './from-outbox';

/** Keeps a request below a broker's default limit of 1 MB. */
const BATCH = 500;

/**
 * Publishes the oldest waiting events, and says how many. They are marked only once the broker has them, so a crash
 * repeats some and loses none. The transaction locks nothing that filing needs.
 */
export function relayBatch(ledger: Ledger, broker: Broker): Promise<number> {
  return ledger.transaction(async (tx) => {
    const events = await claimUnpublished(tx, BATCH);
    if (events.length === 0) return 0;
    await broker.publish(events.map((event) => ({ ...routeOf(event), value: JSON.stringify(toCloudEvent(event)) })));
    await markPublished(tx, events);
    return events.length;
  });
}
