import { once } from 'node:events';

export const INTERRUPTED = 130;

/** Fires on Ctrl-C or a request to stop, which then no longer ends the process by itself. */
export function interruption(): { signal: AbortSignal; happened: Promise<unknown> } {
  const controller = new AbortController();
  let first = Infinity;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      // npm passes on the Ctrl-C that we also got, so only one that comes later means "at once".
      if (Date.now() - first > 1000) process.exit(INTERRUPTED);
      first = Math.min(first, Date.now());
      controller.abort();
    });
  }
  return { signal: controller.signal, happened: once(controller.signal, 'abort') };
}
