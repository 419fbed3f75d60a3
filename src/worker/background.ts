import { setTimeout } from 'node:timers/promises';
import { describeFailure } from '../filing/failures';
import { noteTaskFailure } from '../ledger/task-failures';
import type { HubClient } from '../operations/hub/hub-client';

const [IDLE_MS, LONGEST_BACKOFF_MS] = [500, 30_000];

/**
 * Runs a task again and again until the signal, pausing when it finds nothing to do. A failure shows in `status` and
 * is retried with back-off. A task that runs for long says when it is well again.
 */
export async function keepRunning(
  { ledger, log }: HubClient,
  name: string,
  signal: AbortSignal,
  task: (isWell: () => void) => Promise<number>,
): Promise<void> {
  let failures = 0;
  // Unknown at first, since an earlier worker may have left a failure behind.
  let isFailing = true;
  let noting = Promise.resolve();
  const note = (message?: string) =>
    (noting = noting.then(() => noteTaskFailure(ledger, name, message)).catch(() => undefined));
  function isWell(): void {
    if (isFailing) void note();
    [failures, isFailing] = [0, false];
  }

  while (!signal.aborted) {
    let pause = IDLE_MS;
    try {
      if ((await task(isWell)) > 0) pause = 0;
    } catch (error) {
      const { message } = describeFailure(error);
      log.warn({ task: name }, message);
      isFailing = true;
      await note(message);
      pause = Math.min(IDLE_MS * 2 ** failures++, LONGEST_BACKOFF_MS);
    }
    await setTimeout(pause, undefined, { signal }).catch(() => undefined);
  }
  await noting;
}
