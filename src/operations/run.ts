import { setTimeout } from 'node:timers/promises';
import type { WorkflowHandle } from '@temporalio/client';
import { registeredFeed, underLock } from '../filing/hub';
import { receiveByHand } from '../filing/intake/receive-extract';
import { localDate } from '../filing/local-time';
import { checkRequest, type FileRequest } from '../filing/periods/plan-periods';
import { audit } from '../ledger/audit';
import { hasStepsLeft } from '../ledger/board';
import type { ExtractFile } from '../mappings/extract-file';
import { Refusal } from '../payroll/refusal';
import type { pullFeed } from '../workflows';
import type { Session } from './change';
import type { HubClient } from './hub/hub-client';
import { startPull } from './hub/start-workflows';

export interface RunOptions extends FileRequest {
  /** Extracts that a person brings, beside those at the source. */
  extracts?: readonly ExtractFile[];
  /** Leaves each period to close at its own time. */
  pullOnly?: boolean;
}

/** Pulls now, and files every period that has ended, or the one that is named. */
export async function startRun(
  session: Session,
  id: string,
  options: RunOptions = {},
): Promise<WorkflowHandle<typeof pullFeed>> {
  const { report, period, nil, extracts = [], pullOnly } = options;
  const request = pullOnly ? undefined : { report, period, nil };
  const connector = await underLock(session, id, session.actor, async (tx, feed) => {
    if (feed.paused) throw new Refusal(`The feed ${id} is paused. Run "pensionfeed resume ${id}" first.`);
    if (request) checkRequest(feed, request, localDate(feed, tx.now()));
    await receiveByHand(tx, extracts);
    const filing = request ? ` and file ${[report, period].filter(Boolean).join(' ') || 'what has ended'}` : '';
    await audit(tx, 'run', `Asked to pull${filing} now${request?.nil ? ', on the word that nobody was paid' : ''}.`);
    return feed.connector.id;
  });
  return startPull(session, { id, connector }, request);
}

export function hasWorker({ temporal, settings }: HubClient): Promise<boolean> {
  return temporal.ask(async ({ workflowService, options: { namespace } }) => {
    const taskQueue = { name: settings.TEMPORAL_TASK_QUEUE };
    return (await workflowService.describeTaskQueue({ namespace, taskQueue })).pollers.length > 0;
  });
}

/** Waits until the hub has no step left to take by itself. False if the signal came first. */
export async function untilIdle(hub: HubClient, id: string, signal: AbortSignal): Promise<boolean> {
  const { destination } = await registeredFeed(hub.ledger, id);
  // Only the sandbox answers soon enough to wait for.
  const answersSoon = Boolean(destination?.sandbox && destination.sftp);
  while (await hasStepsLeft(hub.ledger, id, answersSoon)) {
    if (signal.aborted) return false;
    await setTimeout(100);
  }
  return true;
}
