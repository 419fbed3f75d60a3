import type { Command } from 'commander';
import { createConsole, listen, type Address } from '../../console/server';
import { connectHub } from '../../operations/hub/client';
import { readSettings } from '../../operations/hub/settings';
import { addCommand } from '../command';
import { interruption } from '../interrupt';
import { wholeNumber } from '../session';

export function register(program: Command): void {
  addCommand(program, 'console', 'serve the web pages and the JSON API')
    .option('--host <address>', 'what to listen on; put TLS in front of anything but loopback', '127.0.0.1')
    .option('--port <port>', 'the port', wholeNumber, 7400)
    .action(async (address: Address) => {
      const hub = await connectHub(readSettings());
      try {
        const { happened } = interruption();
        const app = await createConsole(hub);
        hub.log.info({ address: await listen(app, address) }, 'The console is ready.');
        await happened;
        await app.close();
      } finally {
        await hub.close();
      }
    });
}
