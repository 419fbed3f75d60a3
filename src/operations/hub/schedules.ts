import { ScheduleAlreadyRunning, ScheduleNotFoundError, type ScheduleOptions } from '@temporalio/client';
import { hasEnded, registeredFeed, type RegisteredFeed } from '../../filing/hub';
import { formerNames, listFeeds } from '../../ledger/feeds';
import { Refusal } from '../../payroll/refusal';
import type { HubClient } from './hub-client';
import { startOptions } from './start-workflows';

export const pullScheduleId = (feed: string): string => `${feed}/pull`;
export const upkeepScheduleId = ({ settings }: HubClient): string => `${settings.TEMPORAL_TASK_QUEUE}:keep-house`;

/** A vendor's feeds all name the same minute, and their servers cannot take them all at once. */
const JITTER = '30 seconds';

function put({ temporal }: HubClient, schedule: ScheduleOptions): Promise<void> {
  return temporal.ask(async (client) => {
    try {
      await client.schedule.create(schedule);
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
      await client.schedule.getHandle(schedule.scheduleId).update(() => ({ ...schedule, state: schedule.state ?? {} }));
    }
  });
}

export const deleteSchedule = (hub: HubClient, feed: string): Promise<void> =>
  hub.temporal.ask((client) =>
    client.schedule
      .getHandle(pullScheduleId(feed))
      .delete()
      .catch((error: unknown) => {
        if (!(error instanceof ScheduleNotFoundError)) throw error;
      }),
  );

/** Makes a feed's schedule what its file says, whatever was done to it in Temporal's UI. */
export async function syncSchedule(hub: HubClient, registered: RegisteredFeed) {
  const { id: feed, connector, schedule, paused } = registered;
  if (schedule.pull === undefined || (await hasEnded(hub.ledger, registered))) return deleteSchedule(hub, feed);
  const scheduleId = pullScheduleId(feed);
  const { pace, options } = startOptions(hub, { feed, connector: connector.id });
  return put(hub, {
    scheduleId,
    spec: { cronExpressions: [schedule.pull], timezone: schedule.timezone, jitter: JITTER },
    // One pull takes all that is there, so after an outage one is enough.
    policies: { overlap: 'SKIP', catchupWindow: '1 day' },
    state: { paused, note: 'Set by "pensionfeed apply": change the feed file, not this.' },
    action: {
      type: 'startWorkflow',
      workflowType: 'pullFeed',
      workflowId: scheduleId,
      args: [{ feed, ...pace }],
      ...options,
    },
  });
}

/** Gives an empty Temporal all that the ledger says it should have. */
export async function restoreSchedules(hub: HubClient): Promise<void> {
  const { pace, options } = startOptions(hub, {});
  const scheduleId = upkeepScheduleId(hub);
  await put(hub, {
    scheduleId,
    spec: { intervals: [{ every: '5 minutes' }] },
    policies: { overlap: 'SKIP', catchupWindow: '1 minute' },
    action: { type: 'startWorkflow', workflowType: 'keepHouse', workflowId: scheduleId, args: [pace], ...options },
  });
  const existing = await hub.temporal.ask(async (client) => {
    const ids = new Set<string>();
    for await (const schedule of client.schedule.list()) ids.add(schedule.scheduleId);
    return ids;
  });
  for (const name of await formerNames(hub.ledger))
    if (existing.has(pullScheduleId(name))) await deleteSchedule(hub, name);
  for (const { id, retiredAfter } of await listFeeds(hub.ledger)) {
    if (existing.has(pullScheduleId(id)) && retiredAfter === null) continue;
    // One feed whose connector is missing here must not keep the worker from starting.
    const feed = await registeredFeed(hub.ledger, id).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      hub.log.error({ feed: id }, error.message);
    });
    if (feed?.schedule.pull !== undefined) await syncSchedule(hub, feed);
  }
}
