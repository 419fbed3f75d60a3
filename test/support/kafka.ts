import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { freePort } from '../../src/sandbox/child-server';
import { canStartKafka, KAFKA_NEEDS, startKafka } from '../../src/sandbox/kafka';
import { describeIf, eventually, scratch, whenDone } from './machine';

export const describeKafka = describeIf(canStartKafka(), KAFKA_NEEDS);

/** A broker of the test's own, and a plain client that knows nothing of the product. */
export async function startBroker(extra) {
  const broker = await startKafka(scratch(), { port: await freePort(), extra }, console.error);
  whenDone(() => broker.stop('SIGKILL'));
  const kafka = new Kafka({ brokers: [broker.address], logLevel: logLevel.NOTHING });

  async function withClient(client, work) {
    await client.connect();
    return work(client).finally(() => client.disconnect());
  }
  const admin = (work) => withClient(kafka.admin(), work);

  return Object.assign(broker, {
    admin,
    send: (topic, values, options) =>
      withClient(
        kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner, retry: { retries: 8 } }),
        (producer) =>
          producer.send({
            topic,
            messages: values.map((value) => ({
              partition: 0,
              value: typeof value === 'string' ? value : JSON.stringify(value),
            })),
            ...options,
          }),
      ),
    /** All that a topic holds, in each partition's order. */
    async read(topic) {
      const count = (await eventually(() => admin((client) => client.fetchTopicOffsets(topic)))).reduce(
        (sum, { high }) => sum + Number(high),
        0,
      );
      const messages = [];
      if (count === 0) return messages;
      await withClient(
        kafka.consumer({ groupId: `reader-${Math.random()}`, maxWaitTimeInMs: 100 }),
        async (consumer) => {
          await consumer.subscribe({ topic, fromBeginning: true });
          await new Promise((resolve, reject) => {
            const eachMessage = async ({ message: { key, value } }) =>
              messages.push({ key: `${key}`, event: JSON.parse(value) }) >= count && resolve();
            consumer.run({ eachMessage }).catch(reject);
          });
        },
      );
      return messages;
    },
  });
}
