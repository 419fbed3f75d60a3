import { once } from 'node:events';
import { Kafka, logLevel, Partitioners, type Producer, type SASLOptions } from 'kafkajs';
import { groupBy } from '../payroll/lists';
import { BrokerError, type Broker, type BrokerSettings } from './broker';
import { INBOUND_TOPIC } from './inbound';
import { outboundEvents } from './outbound';

const HEARTBEAT_MS = 1000;
const SESSION_MS = 10_000;

/** kafkajs wraps the cause in layers of its own. Its messages hold no record. */
function toBrokerError(error: unknown, { brokers }: BrokerSettings): BrokerError {
  let cause = error as { name?: string; message?: string; cause?: unknown };
  while (cause.cause) cause = cause.cause;
  const { name = '', message = '' } = cause;
  // Of all that a consumer meets, kafkajs leaves only codecs unimplemented.
  if (name === 'KafkaJSNotImplemented') {
    return new BrokerError(
      `The inbound topic holds a batch compressed with ${message.replace(/ .*/, '')}, and only gzip can be read. Set compression.type to gzip or none at its producer, send those events again, and move the consumer group's offset past the batch.`,
    );
  }
  const advice = name.includes('SASL')
    ? 'Check KAFKA_USERNAME and KAFKA_PASSWORD.'
    : 'Check the broker, and KAFKA_BROKERS.';
  return new BrokerError(`Kafka at ${brokers.join(', ')} failed: ${message.replace(/\.?$/, '.')} ${advice}`);
}

export function connectKafka(settings: BrokerSettings): Broker {
  const { brokers, topicPrefix, tls, sasl, partitions } = settings;
  const kafka = new Kafka({
    clientId: 'pensionfeed',
    brokers,
    ssl: tls,
    sasl: sasl as SASLOptions | undefined,
    connectionTimeout: 10_000,
    // The callers try again themselves, from the ledger.
    retry: { retries: 3, initialRetryTime: 200 },
    logLevel: logLevel.NOTHING,
  });
  let topicsExist = false;
  let producer: Producer | undefined;

  async function createTopics(): Promise<void> {
    if (topicsExist) return;
    const admin = kafka.admin();
    try {
      await admin.connect();
      const existing = await admin.listTopics();
      const topics = [...Object.keys(outboundEvents), INBOUND_TOPIC]
        .map((name) => ({ topic: topicPrefix + name, numPartitions: partitions }))
        .filter(({ topic }) => !existing.includes(topic));
      if (topics.length > 0) await admin.createTopics({ topics, waitForLeaders: false });
      topicsExist = true;
    } finally {
      await admin.disconnect();
    }
  }

  async function dropProducer(): Promise<void> {
    const old = producer;
    producer = undefined;
    await old?.disconnect().catch(() => undefined);
  }

  return {
    async publish(messages) {
      try {
        await createTopics();
        if (!producer) {
          producer = kafka.producer({
            idempotent: true,
            maxInFlightRequests: 1,
            allowAutoTopicCreation: false,
            createPartitioner: Partitioners.DefaultPartitioner,
          });
          await producer.connect();
        }
        const headers = { 'content-type': 'application/cloudevents+json' };
        const topicMessages = [...groupBy(messages, ({ topic }) => topic)].map(([topic, own]) => ({
          topic: topicPrefix + topic,
          messages: own.map(({ key, value }) => ({ key, value, headers })),
        }));
        await producer.sendBatch({ acks: -1, topicMessages });
      } catch (error) {
        // It would give the failed batch's sequence number to the next, which the broker could then drop as a repeat.
        await dropProducer();
        topicsExist = false;
        throw toBrokerError(error, settings);
      }
    },

    async consume(name, handle, signal, onFetch) {
      const consumer = kafka.consumer({
        groupId: `${topicPrefix}hub`,
        sessionTimeout: SESSION_MS,
        heartbeatInterval: HEARTBEAT_MS,
        maxWaitTimeInMs: 500,
        allowAutoTopicCreation: false,
        retry: { retries: 2, restartOnFailure: () => Promise.resolve(false) },
      });
      let handlerError: Error | undefined;
      const crashed = new Promise<unknown>((resolve) =>
        consumer.on('consumer.crash', ({ payload }) => resolve(payload.error)),
      );
      // A consumer can join and still fail on a batch that it cannot read.
      consumer.on('consumer.fetch', () => onFetch?.());
      const done = new AbortController();
      try {
        await createTopics();
        await consumer.connect();
        await consumer.subscribe({ topic: topicPrefix + name, fromBeginning: true });
        await consumer.run({
          autoCommit: false,
          async eachMessage(incoming) {
            const { topic, partition, message } = incoming;
            // A feed's lock may be held for longer than a session lasts.
            const beat = setInterval(() => void incoming.heartbeat().catch(() => undefined), HEARTBEAT_MS);
            await handle({ topic, partition, offset: message.offset, value: message.value ?? Buffer.alloc(0) })
              .catch((error: unknown) => Promise.reject((handlerError = error as Error)))
              .finally(() => clearInterval(beat));
            handlerError = undefined;
            await consumer.commitOffsets([{ topic, partition, offset: String(BigInt(message.offset) + 1n) }]);
          },
        });
        const stopped = signal.aborted
          ? undefined
          : once(signal, 'abort', { signal: done.signal }).catch(() => undefined);
        const error = await Promise.race([crashed, stopped]);
        if (!signal.aborted) throw error;
      } catch (error) {
        topicsExist = false;
        throw handlerError ?? toBrokerError(error, settings);
      } finally {
        done.abort();
        await consumer.disconnect().catch(() => undefined);
      }
    },

    close: dropProducer,
  };
}
