import type { BrokerSettings } from '../events/broker';
import { INBOUND_TOPIC } from '../events/inbound';
import { relayBatch } from '../events/relay';
import { keepDeadLetter } from '../ledger/dead-letters';
import type { HubClient } from '../operations/hub/hub-client';
import type { Settings } from '../operations/hub/settings';
import { useMessage } from '../operations/inbound';
import { keepRunning } from './background';

export function brokerSettings(settings: Settings): BrokerSettings | undefined {
  const { KAFKA_TLS_CA_PATH: ca, KAFKA_TLS_CERT_PATH: cert, KAFKA_TLS_KEY_PATH: key } = settings;
  const { KAFKA_USERNAME: username, KAFKA_PASSWORD: password = '', KAFKA_SASL_MECHANISM: mechanism } = settings;
  return (
    settings.KAFKA_BROKERS && {
      brokers: settings.KAFKA_BROKERS,
      topicPrefix: settings.KAFKA_TOPIC_PREFIX,
      partitions: settings.KAFKA_PARTITIONS,
      tls: (settings.KAFKA_TLS ?? (ca ?? cert) !== undefined) ? { ca, cert, key } : undefined,
      sasl: username === undefined ? undefined : { mechanism, username, password },
    }
  );
}

/** Relays the outbox and consumes the inbound topic until the signal. Filing goes on whatever the broker does. */
export async function runEvents(hub: HubClient, signal: AbortSignal): Promise<void> {
  const settings = brokerSettings(hub.settings);
  if (!settings) return;
  const broker = (await import('../events/kafka.js')).connectKafka(settings);
  const relay = keepRunning(hub, 'Publishing events', signal, async (isWell) => {
    const count = await relayBatch(hub.ledger, broker);
    if (count > 0) isWell();
    return count;
  });
  const consumer = keepRunning(hub, 'Consuming events', signal, async (isWell) => {
    await broker.consume(
      INBOUND_TOPIC,
      async ({ value, ...position }) => {
        const reason = await useMessage(hub, value);
        if (reason === undefined) return;
        await hub.ledger.transaction((tx) => keepDeadLetter(tx, position, value, reason));
        hub.log.warn(position, `Set a message aside. ${reason}`);
      },
      signal,
      isWell,
    );
    return 0;
  });
  await Promise.all([relay, consumer]).finally(() => broker.close());
}
