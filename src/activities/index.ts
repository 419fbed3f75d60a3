import { ApplicationFailure, Context } from '@temporalio/activity';
import { describeFailure } from '../filing/failures';
import type { Hub } from '../filing/hub';
import type { FileRequest } from '../filing/periods/plan-periods';
import * as steps from '../filing/steps';
import type { ReportKey } from '../ledger/periods';

export type { ReportStep } from '../filing/periods/next-step';
export type { FileRequest, ReportKey };

export type Activities = ReturnType<typeof createActivities>;

type SubmissionKey = ReportKey & { submission: number };

/** The steps of the workflows. Each takes and gives only ids and counts, and is safe to run again. */
export function createActivities(hub: Hub) {
  /** Heartbeats while a step runs, and lets out no error that could quote a row. */
  function step<Input extends { feed?: string }, Result>(
    work: (input: Input, attempt: steps.Attempt) => Promise<Result>,
  ) {
    return async (input: Input): Promise<Result> => {
      const context = Context.current();
      const { attempt, activityType, heartbeatTimeoutMs = 60_000 } = context.info;
      const beat = setInterval(() => context.heartbeat(), heartbeatTimeoutMs / 6);
      const started = performance.now();
      let outcome = 'done';
      try {
        return await work(input, { attempt, signal: context.cancellationSignal });
      } catch (error) {
        const { type, message, retryable } = describeFailure(error);
        outcome = type;
        hub.log.warn({ step: activityType, feed: input.feed, attempt, type }, message);
        throw ApplicationFailure.create({ type, message, nonRetryable: !retryable });
      } finally {
        clearInterval(beat);
        hub.onStep?.(activityType, outcome, (performance.now() - started) / 1000);
      }
    };
  }

  return {
    takeExtracts: step(({ feed }: { feed: string }, attempt) => steps.takeExtracts(hub, feed, attempt)),
    recordExtracts: step(({ feed, request }: { feed: string; request?: FileRequest }, attempt) =>
      steps.recordExtracts(hub, feed, request, attempt),
    ),
    checkReport: step((key: ReportKey, attempt) => steps.checkReport(hub, key, attempt)),
    checkDeadlines: step((key: ReportKey) => steps.checkDeadlines(hub, key)),
    deliver: step(({ submission, ...key }: SubmissionKey, attempt) => steps.deliver(hub, key, submission, attempt)),
    pollVerdict: step(({ submission, state, ...key }: SubmissionKey & { state: string }, attempt) =>
      steps.pollVerdict(hub, key, { submission, state }, attempt),
    ),
    keepHouse: step(() => steps.keepHouse(hub)),
  };
}
