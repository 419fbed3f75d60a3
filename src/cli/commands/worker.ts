import type { Command } from 'commander';
import { connectHub } from '../../operations/hub/client';
import { readSettings } from '../../operations/hub/settings';
import { startWorker } from '../../worker/worker';
import { addCommand } from '../command';
import { interruption } from '../interrupt';
import { wholeNumber } from '../session';

export function register(program: Command): void {
  addCommand(program, 'worker', 'run the workflows, relay and consume events, and send notices')
    .option('--port <port>', 'serve health, readiness and metrics there', wholeNumber)
    .option('--host <address>', 'what that listens on', '127.0.0.1')
    .action(async ({ host, port }: { host: string; port?: number }) => {
      const hub = await connectHub(readSettings());
      const stops = [() => hub.close()];
      try {
        const { happened } = interruption();
        const worker = await startWorker(hub);
        stops.unshift(() => worker.stop());
        if (port !== undefined) {
          const { createMonitor, listen } = await import('../../console/server.js');
          const monitor = createMonitor(hub);
          await listen(monitor, { host, port });
          stops.unshift(async () => await monitor.close());
        }
        await Promise.race([worker.done, happened]);
        hub.log.info('Finishing the steps in hand.');
      } finally {
        for (const stop of stops) await stop().catch(() => undefined);
      }
    });
}
