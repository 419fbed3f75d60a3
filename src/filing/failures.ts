import { BrokerError } from '../events/broker';
import { clearAlerts, raiseAlert, standingAlerts, subjectName, type NewAlert } from '../ledger/alerts';
import { DatabaseError } from '../ledger/database';
import { HUB, type FeedTx } from '../ledger/ledger';
import { NotWhole } from '../ledger/stored-files';
import { isKnownDamaged } from '../ledger/wholeness';
import { maskSsnsIn } from '../payroll/finding';
import { Refusal } from '../payroll/refusal';
import { TransportError } from '../transport/fault';
import type { Hub } from './hub';

/** Temporal did not take a request. */
export class TemporalError extends Error {
  override readonly name = 'TemporalError';
}

interface Failure {
  type: string;
  /** Safe for logs, alerts and workflow history. */
  message: string;
  retryable: boolean;
}

/** Only our own errors keep their words: any other may quote the data that caused it. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof TransportError) {
    return { type: error.fault, message: maskSsnsIn(error.message), retryable: error.retryable };
  }
  if (
    error instanceof DatabaseError ||
    error instanceof TemporalError ||
    error instanceof BrokerError ||
    error instanceof Refusal
  ) {
    return { type: error.name, message: maskSsnsIn(error.message), retryable: !(error instanceof Refusal) };
  }
  const { name = 'Error', stack = '' } = Object(error) as Partial<Error>;
  const frames = stack.match(/(?<=^ +at .*)[\w.-]+\/[\w.-]+\.[jt]s:\d+/gm)?.slice(0, 3) ?? [];
  const message = `A fault in pensionfeed or a connector: ${name} at ${frames.join(', ')}. "pensionfeed build" on the same extracts may show more.`;
  return { type: 'fault', message, retryable: false };
}

/** The attempt at which a failure that may yet pass is worth an alert. */
const ATTEMPTS_BEFORE_ALERT = 6;

/** Raises an alert when work fails for good, or keeps failing, and clears it when the work succeeds. */
export async function alerting<T>(
  { ledger }: Hub,
  { feed, attempt, kind, subject }: Omit<NewAlert, 'message'> & { feed: string; attempt: number },
  work: () => Promise<T>,
): Promise<T> {
  let result: T;
  try {
    result = await work();
  } catch (error) {
    const { message, retryable } = describeFailure(error);
    if (!retryable || attempt >= ATTEMPTS_BEFORE_ALERT) {
      const raise = async (tx: FeedTx): Promise<void> => {
        await raiseAlert(tx, { kind, subject, message });
        if (error instanceof NotWhole && !(await isKnownDamaged(tx, feed)))
          await raiseAlert(tx, { kind: 'ledger-damaged', subject: '', message });
      };
      await ledger.withFeed(feed, HUB, raise).catch(() => undefined);
    }
    throw error;
  }
  const standing = await standingAlerts(ledger, feed, true);
  if (standing.some((alert) => alert.kind === kind && alert.subject === subjectName(subject))) {
    await ledger.withFeed(feed, HUB, (tx) => clearAlerts(tx, [kind], subject));
  }
  return result;
}
