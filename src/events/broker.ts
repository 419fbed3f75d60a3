import type { MessagePosition } from '../ledger/dead-letters';

export interface BrokerSettings {
  brokers: string[];
  topicPrefix: string;
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
  /** For topics that we create. */
  partitions: number;
}

export interface OutgoingMessage {
  /** Without the prefix. */
  topic: string;
  key: string;
  value: string;
}

export type IncomingMessage = MessagePosition & { value: Buffer };

/** All that the hub asks of Kafka, so that the client library can be swapped. Every failure is a `BrokerError`. */
export interface Broker {
  /** Resolves once every message is acknowledged. After a failure, some of them may have landed. */
  publish(messages: readonly OutgoingMessage[]): Promise<void>;
  /** Commits each message once `handle` has resolved. Runs until the signal, or rejects when the consumer dies. */
  consume(
    topic: string,
    handle: (message: IncomingMessage) => Promise<void>,
    signal: AbortSignal,
    onFetch?: () => void,
  ): Promise<void>;
  close(): Promise<void>;
}

export class BrokerError extends Error {
  override readonly name = 'BrokerError';
}
