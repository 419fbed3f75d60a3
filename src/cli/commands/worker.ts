import type { Command } from 'commander';
import { connectHub } from '../../worker/client';
import { readSettings } from '../../worker/settings';
import { startWorker } from '../../worker/worker';
import { addCommand } from '../command';
import { interruption } from '../interrupt';

export function register(program: Command): void {
  addCommand(program, 'worker', 'run the workflows, and relay and consume events').action(async () => {
    const hub = await connectHub(readSettings());
    try {
      const { happened } = interruption();
      const worker = await startWorker(hub);
      await Promise.race([worker.done, happened]);
      hub.log.info('Finishing the steps in hand.');
      await worker.stop();
    } finally {
      await hub.close();
    }
  });
}
