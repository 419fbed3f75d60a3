import { z } from 'zod';
import { INBOUND_TOPIC, inboundEvents } from './inbound';
import { outboundEvents } from './outbound';

const messageOf = (schema: z.ZodType, io: 'input' | 'output') => ({
  contentType: 'application/cloudevents+json',
  payload: z.toJSONSchema(schema, {
    target: 'draft-7',
    io,
    // A consumer must let fields be added.
    override: ({ jsonSchema }) => jsonSchema.additionalProperties === false && delete jsonSchema.additionalProperties,
  }),
});

const mapValues = <T, U>(object: Record<string, T>, change: (value: T, key: string) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** The topics and their events as an AsyncAPI 3 document, made from the schemas that the code uses. */
export function asyncApi(prefix: string) {
  const channels = {
    ...mapValues<z.ZodType, object>(outboundEvents, (schema, topic) => ({
      address: prefix + topic,
      description: `Keyed by ${topic === 'members' ? 'member' : 'feed'}. At least once, and in order for each key.`,
      messages: { [topic]: messageOf(schema, 'output') },
    })),
    [INBOUND_TOPIC]: {
      address: prefix + INBOUND_TOPIC,
      description: 'May hold personal data. Duplicates and any order are harmless.',
      messages: mapValues<z.ZodType, object>(inboundEvents, (schema) => messageOf(schema, 'input')),
    },
  };
  return {
    asyncapi: '3.0.0',
    info: { title: 'pensionfeed events', version: '1' },
    channels,
    operations: mapValues(channels, (_, topic) => ({
      action: topic === INBOUND_TOPIC ? 'receive' : 'send',
      channel: { $ref: `#/channels/${topic}` },
    })),
  };
}
