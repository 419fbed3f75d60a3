import { isMemberUpdate, parseInbound, type InboundEvent } from '../events/inbound';
import { describeFailure } from '../filing/failures';
import { registeredFeed, underLock } from '../filing/hub';
import { applyMemberUpdate, readUpdate } from '../filing/members/update-member';
import { audit } from '../ledger/audit';
import { getDeadLetter, noteRetry } from '../ledger/dead-letters';
import { feedsOfEmployer, getFeed, type FeedRow } from '../ledger/feeds';
import { HUB } from '../ledger/ledger';
import { readDocument } from '../ledger/stored-files';
import { memberColumns } from '../payroll/member-changes';
import { Refusal } from '../payroll/refusal';
import type { HubClient } from './hub/hub-client';
import { startPull } from './hub/start-workflows';

async function feedsFor({ ledger }: HubClient, { data: { feed, employerId = '' } }: InboundEvent): Promise<FeedRow[]> {
  const unknown = new Refusal(`No feed has this ${feed === undefined ? 'employerId' : 'id'}. Apply it, then retry.`);
  // The refusal does not quote the id: a field that is out of place may hold anything.
  const ask = (text: string) => text.replaceAll('\0', ' ');
  const feeds = await (feed === undefined
    ? feedsOfEmployer(ledger, ask(employerId))
    : getFeed(ledger, ask(feed)).then(
        (row) => [row],
        (error: unknown) => (error instanceof Refusal ? [] : Promise.reject(error as Error)),
      ));
  if (feeds.length === 0) throw unknown;
  return feeds;
}

async function act(hub: HubClient, event: InboundEvent): Promise<void> {
  const rows = await feedsFor(hub, event);
  if (!isMemberUpdate(event)) {
    for (const row of rows.filter(({ paused }) => !paused)) await startPull(hub, row);
    return;
  }
  const feeds = await Promise.all(rows.map(({ id }) => registeredFeed(hub.ledger, id)));
  const known = new Set(feeds.flatMap(({ columns }) => memberColumns(columns)));
  const unknown = Object.keys(event.data.fields).find((name) => !known.has(name));
  if (unknown !== undefined) {
    const which = /^[a-z][a-z_]{0,30}\d?$/.test(unknown) ? `data.fields.${unknown}` : 'A key of data.fields';
    throw new Refusal(`${which} is not a column that describes a member.`);
  }
  // Read for every feed first, so that a message is used whole or not at all.
  const updates = feeds.map((feed) => ({ id: feed.id, update: readUpdate(feed, event, hub.ledger.now()) }));
  for (const { id, update } of updates) {
    await underLock(hub, id, HUB, (tx, feed) => applyMemberUpdate(tx, feed, update));
    await hub.wake(id);
  }
}

/** Gives the reason why a message cannot be used. A server that is down throws instead, so that it comes again. */
export async function useMessage(hub: HubClient, message: Buffer): Promise<string | undefined> {
  try {
    await act(hub, parseInbound(message));
    return undefined;
  } catch (error) {
    const { message: reason, retryable } = describeFailure(error);
    if (retryable) throw error;
    return reason;
  }
}

/** Gives the reason if the message still cannot be used. */
export async function retryDeadLetter(hub: HubClient, id: number, actor: string): Promise<string | undefined> {
  const { fileId } = await getDeadLetter(hub.ledger, id);
  const reason = await useMessage(hub, await readDocument(hub.ledger, fileId));
  await noteRetry(hub.ledger, id, reason);
  await audit({ ...hub.ledger, actor }, 'message-retried', `Message ${id}: ${reason ?? 'used.'}`);
  return reason;
}
