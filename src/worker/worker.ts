import { join } from 'node:path';
import { ApplicationFailure } from '@temporalio/common';
import { DefaultLogger, makeTelemetryFilterString, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import type { Logger } from 'pino';
import { createActivities } from '../activities';
import type { HubClient } from '../operations/hub/hub-client';
import { restoreSchedules } from '../operations/hub/schedules';
import { connectionOptions, registerAttributes, unreachable } from '../operations/hub/temporal';
import { runEvents } from './events';
import { runNotices } from './notices';

/** Made by `npm run build`. */
export const WORKFLOW_BUNDLE = { codePath: join(__dirname, '../../dist/workflows/bundle.js') };

/** A deploy lets uploads finish for this long. One that is cut off after it is settled by the next attempt. */
const SHUTDOWN_GRACE = '25 seconds';

interface RunningWorker {
  /** Rejects if the worker fails. */
  done: Promise<void>;
  stop(): Promise<void>;
}

let runtimeLog: Logger | undefined;

/** The SDK has one runtime for each process. Only its messages are logged: its details may hold an error's data. */
function installRuntime(log: Logger): void {
  const isFirst = runtimeLog === undefined;
  runtimeLog = log;
  if (!isFirst) return;
  Runtime.install({
    shutdownSignals: [],
    logger: new DefaultLogger('WARN', ({ level, message, meta }) => {
      // A step has logged its own failure.
      if (meta?.error instanceof ApplicationFailure) return;
      runtimeLog?.[level === 'ERROR' ? 'error' : 'warn'](
        { from: 'temporal', workflow: meta?.workflowId as unknown },
        message,
      );
    }),
    telemetryOptions: {
      logging: { filter: makeTelemetryFilterString({ core: 'ERROR', other: 'ERROR' }), forward: {} },
    },
  });
}

/** Starts taking work, and picks up whatever the ledger has open that Temporal does not. */
export async function startWorker(hub: HubClient): Promise<RunningWorker> {
  const { settings, log } = hub;
  installRuntime(log);
  await registerAttributes(hub.temporal);
  const connection = await NativeConnection.connect(connectionOptions(settings)).catch(() => {
    throw unreachable(settings);
  });
  const worker = await Worker.create({
    connection,
    namespace: settings.TEMPORAL_NAMESPACE,
    taskQueue: settings.TEMPORAL_TASK_QUEUE,
    workflowBundle: WORKFLOW_BUNDLE,
    activities: createActivities(hub),
    maxConcurrentActivityTaskExecutions: settings.PENSIONFEED_CONCURRENCY,
    maxHeartbeatThrottleInterval: (settings.PENSIONFEED_HEARTBEAT_SECONDS * 1000) / 4,
    stickyQueueScheduleToStartTimeout: Math.min(settings.PENSIONFEED_HEARTBEAT_SECONDS, 10) * 1000,
    shutdownGraceTime: SHUTDOWN_GRACE,
  });
  const stopping = new AbortController();
  const working = worker.run().finally(() => stopping.abort());
  const done = Promise.all([working, runEvents(hub, stopping.signal), runNotices(hub, stopping.signal)]).then(() =>
    connection.close(),
  );
  async function stop(): Promise<void> {
    stopping.abort();
    if (worker.getState() === 'RUNNING') worker.shutdown();
    await done;
  }

  try {
    await restoreSchedules(hub);
    await hub.wake(undefined, true);
  } catch (error) {
    await stop();
    throw error;
  }
  log.info({ taskQueue: settings.TEMPORAL_TASK_QUEUE }, 'The worker is ready.');
  return { done, stop };
}
