import { ActivityCancellationType, ActivityFailure, isCancellation, proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities';

export interface Pace {
  /** How long a step may be silent before another worker takes it over. */
  heartbeatSeconds: number;
}

/** The activities, with a line that says in Temporal's UI what this call is for. */
type Steps = (summary: string) => Activities;

const common = ({ heartbeatSeconds }: Pace) =>
  ({
    heartbeatTimeout: heartbeatSeconds * 1000,
    startToCloseTimeout: '2 hours',
    cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
  }) as const;

/** Steps on our own database are retried until it is back. */
export const ledgerSteps =
  (pace: Pace): Steps =>
  (summary) =>
    proxyActivities<Activities>({ ...common(pace), summary, retry: { maximumInterval: '30 seconds' } });

/** Steps on a partner's server give up after about two minutes, so that the workflow can hear from people. */
export const partnerSteps =
  (pace: Pace): Steps =>
  (summary) =>
    proxyActivities<Activities>({ ...common(pace), summary, retry: { maximumAttempts: 8 } });

/** Undefined where a step failed for good. It has raised its own alert. */
export async function unlessFailed<T>(step: Promise<T>): Promise<T | undefined> {
  try {
    return await step;
  } catch (error) {
    if (error instanceof ActivityFailure && !isCancellation(error)) return undefined;
    throw error;
  }
}
