import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stringify } from 'yaml';
import { exampleFolder } from '../connectors/registry';
import type { Feed } from '../feeds/feed';
import { loadFeed } from '../feeds/feed-file';
import { applyFeeds } from '../operations/apply';
import { pullScheduleId } from '../operations/hub/schedules';
import { untilIdle } from '../operations/run';
import type { Stack } from './stack';

export const exampleExtract = (example: string): string =>
  readFileSync(join(exampleFolder(example), 'extract.csv'), 'utf8');

/** Applies an example as a nightly feed between the stack's two servers, from a feed file that can be read and edited. */
export async function applyExample(
  stack: Stack,
  example: string,
  changes: { id?: string } & Record<string, unknown> = {},
): Promise<Feed> {
  const base = join(exampleFolder(example), 'feed.yaml');
  const id = changes.id ?? loadFeed(base).id;
  const path = join(stack.folder, 'feeds', `${id}.yaml`);
  const settings = {
    extends: base,
    // An example's pay is old, and no other system has filed it.
    filesFrom: '2000',
    schedule: { pull: '0 4 * * *', timezone: 'America/Chicago' },
    source: { sftp: { ...stack.sftp(stack.payroll, `/${id}`), match: '*.csv', doneMarker: '{name}.done' } },
    destination: { sftp: stack.sftp(stack.agency, `/${id}`), sandbox: true },
    ...changes,
  };
  mkdirSync(join(stack.folder, 'feeds'), { recursive: true });
  writeFileSync(path, stringify(settings));
  const feed = loadFeed(path);
  await applyFeeds({ ...stack.hub, actor: 'the local stack' }, [feed]);
  return feed;
}

/** Does what payroll does at night. */
export function dropExtract({ payroll }: Stack, { id }: Feed, name: string, content: string): void {
  writeFileSync(join(payroll.root, id, name), content);
  writeFileSync(join(payroll.root, id, `${name}.done`), '');
}

/** Fires a feed's Temporal Schedule now, and waits until the hub has done all that follows from it. */
export async function fireSchedule({ hub }: Stack, { id }: Feed, signal: AbortSignal): Promise<void> {
  const { schedule, workflow } = hub.temporal.client;
  const handle = schedule.getHandle(pullScheduleId(id));
  const lastAction = async () => (await handle.describe()).info.recentActions.at(-1)?.action.workflow;
  const before = await lastAction();
  await handle.trigger('ALLOW_ALL');
  let started = before;
  for (; !started || started.firstExecutionRunId === before?.firstExecutionRunId; started = await lastAction()) {
    await setTimeout(100, undefined, { signal });
  }
  await hub.temporal.client.withAbortSignal(signal, () =>
    workflow.result(started.workflowId, started.firstExecutionRunId),
  );
  await untilIdle(hub, id, signal);
  signal.throwIfAborted();
}
