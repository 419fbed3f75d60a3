import type { OutboxEvent } from '../ledger/outbox';
import { eventType, type OutboundEvent } from './outbound';

export const toCloudEvent = ({ id, feed: feedId, type, subject, at, data }: OutboxEvent) =>
  ({
    specversion: '1.0',
    id,
    source: `/feeds/${feedId}`,
    type: eventType(type),
    subject,
    time: at.toISOString(),
    datacontenttype: 'application/json',
    data: { feed: feedId, ...data },
  }) as OutboundEvent;

/** Events keep their order within a key: one member, or else one feed. */
export function routeOf(event: OutboxEvent): { topic: string; key: string } {
  const [topic = '', id = ''] = event.subject.split('/');
  return { topic, key: topic === 'members' ? id : event.feed };
}
