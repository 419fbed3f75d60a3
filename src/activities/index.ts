import { ApplicationFailure, Context } from '@temporalio/activity';
import { HUB } from '../ledger/ledger';
import type { ReportKey } from '../ledger/periods';
import { purgeDocuments } from '../ledger/upkeep';
import { TransportError } from '../transport/fault';
import { checkReport } from './check-report';
import { checkDeadlines, subjectOf } from './deadlines';
import { deliver } from './deliver';
import { alerting, describeFailure } from './failures';
import { underLock, type Hub } from './hub';
import { planPeriods, type FileRequest } from './plan-periods';
import { lookForVerdict, nextPoll } from './poll-verdict';
import { recordExtracts } from './record-extracts';
import { takeExtracts } from './take-extracts';

export type { ReportStep } from './check-report';
export type { FileRequest, ReportKey };

export type Activities = ReturnType<typeof createActivities>;

type SubmissionKey = ReportKey & { submission: number };

interface Attempt {
  attempt: number;
  /** Fires when the attempt is cancelled or has timed out. */
  signal: AbortSignal;
}

const DAY_MS = 86_400_000;
const ATTEMPTS_AT_A_POLL = 3;

/** The steps of the workflows. Each takes and gives only ids and counts, and is safe to run again. */
export function createActivities(hub: Hub) {
  /** Heartbeats while a step runs, and lets out no error that could quote a row. */
  function step<Input extends { feed?: string }, Result>(work: (input: Input, attempt: Attempt) => Promise<Result>) {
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
    takeExtracts: step(({ feed }: { feed: string }, { attempt, signal }) =>
      alerting(hub, { feed, attempt, kind: 'pull-failed', subject: '' }, () => takeExtracts(hub, feed, signal)),
    ),

    recordExtracts: step(({ feed, request }: { feed: string; request?: FileRequest }, { attempt }) =>
      alerting(hub, { feed, attempt, kind: 'report-failed', subject: '' }, async () => {
        const extracts = await underLock(hub, feed, HUB, async (tx, current) => {
          const recorded = await recordExtracts(tx, current);
          await planPeriods(tx, current, { extracts: recorded, request });
          return recorded;
        });
        const unreadable = extracts.filter(({ state }) => state === 'unreadable').length;
        return { recorded: extracts.length - unreadable, unreadable, reportsWoken: await hub.wake(feed) };
      }),
    ),

    checkReport: step((key: ReportKey, { attempt }) =>
      alerting(hub, { feed: key.feed, attempt, kind: 'report-failed', subject: subjectOf(key) }, async () => {
        const next = await underLock(hub, key.feed, HUB, (tx, feed) => checkReport(tx, feed, key));
        await hub.wake(key.feed);
        return next;
      }),
    ),

    checkDeadlines: step((key: ReportKey) =>
      underLock(hub, key.feed, HUB, (tx, feed) => checkDeadlines(tx, feed, key)),
    ),

    deliver: step(({ submission, ...key }: SubmissionKey, { attempt, signal }) =>
      alerting(hub, { feed: key.feed, attempt, kind: 'delivery-failed', subject: subjectOf(key) }, () =>
        deliver(hub, key.feed, submission, signal),
      ),
    ),

    pollVerdict: step(async ({ submission, state, ...key }: SubmissionKey & { state: string }, { attempt, signal }) => {
      const alert = { feed: key.feed, attempt: 1, kind: 'poll-failed', subject: subjectOf(key) } as const;
      // A blip must not cost an hour. A server that stays down waits for the next poll, and silence has its own alert.
      await alerting(hub, alert, () => lookForVerdict(hub, key.feed, submission, signal)).catch((error: unknown) => {
        if (!(error instanceof TransportError) || (error.retryable && attempt < ATTEMPTS_AT_A_POLL)) throw error;
      });
      return nextPoll(hub, submission, state);
    }),

    keepHouse: step(async () => {
      const { ledger, retentionDays } = hub;
      const before =
        retentionDays === undefined ? undefined : new Date(ledger.now().getTime() - retentionDays * DAY_MS);
      const purged = before ? await ledger.transaction((tx) => purgeDocuments(tx, before)) : 0;
      return { purged, reportsWoken: await hub.wake(undefined, true) };
    }),
  };
}
