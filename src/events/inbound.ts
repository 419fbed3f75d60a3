import { z } from 'zod';
import { Refusal } from '../payroll/refusal';
import { eventType } from './outbound';

export const INBOUND_TOPIC = 'inbound';

const address = {
  feed: z.string().min(1).optional().describe('One feed'),
  employerId: z.string().min(1).optional().describe('Or every feed whose employer has this id in payroll'),
};

const envelope = <Data extends z.ZodType>(name: string, data: Data) =>
  z.object({
    specversion: z.literal('1.0'),
    id: z.string().min(1),
    source: z.string().min(1),
    type: z.literal(eventType(name)),
    data,
  });

const extractAvailable = envelope('extract.available', z.object(address));

const memberUpdate = envelope(
  'member.update',
  z.object({
    ...address,
    fields: z
      .record(z.string(), z.string().nullable())
      .describe('Standard columns as text, with employee_id or ssn. Null empties one; one left out stays as it was'),
  }),
).extend({
  time: z.iso.datetime({ offset: true }).describe('When the change was made. For each field the latest wins'),
});

/** The CloudEvents that the hub takes. */
export const inboundEvents = { extractAvailable, memberUpdate };

export type MemberUpdateEvent = z.output<typeof memberUpdate>;
export type InboundEvent = z.output<typeof extractAvailable> | MemberUpdateEvent;

export const isMemberUpdate = (event: InboundEvent): event is MemberUpdateEvent => 'fields' in event.data;

const inbound = z.discriminatedUnion('type', [extractAvailable, memberUpdate]);

/** A refusal names the part that is wrong and never quotes it. */
export function parseInbound(message: Buffer): InboundEvent {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(message));
  } catch {
    throw new Refusal('The message is not JSON in UTF-8. Send a CloudEvent in structured mode.');
  }
  const { data: event, error } = inbound.safeParse(json);
  if (error) {
    const problems = error.issues.map(({ path, message: why }) => `${path.slice(0, 2).join('.') || 'event'}: ${why}`);
    throw new Refusal(`The event does not fit its schema. ${[...new Set(problems)].join('; ')}.`);
  }
  if ((event.data.feed === undefined) === (event.data.employerId === undefined)) {
    throw new Refusal('The event must give one of data.feed and data.employerId.');
  }
  return event;
}
