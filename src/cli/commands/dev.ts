import { join, relative } from 'node:path';
import type { Command } from 'commander';
import { LOCAL_FOLDER } from '../../operations/hub/settings';
import { startLocalConsole } from '../../sandbox/console';
import { seedStack } from '../../sandbox/seed';
import { startStack } from '../../sandbox/stack';
import { addCommand, type JsonOption } from '../command';
import { interruption } from '../interrupt';
import { print, printJson, say, table } from '../output';

export function register(program: Command): void {
  addCommand(program, 'dev', 'start the local stack with the example feeds, and keep it up')
    .option('--kafka', 'also start a broker, which needs Java 17 and Maven')
    .action(async ({ json, kafka }: JsonOption & { kafka?: boolean }) => {
      const { signal, happened } = interruption();
      say('Starting Postgres, Temporal, a payroll SFTP server and a stand-in agency...');
      try {
        const stack = await startStack({ folder: LOCAL_FOLDER, keep: true, kafka, tell: say, signal });
        try {
          await seedStack(stack, say, signal);
          const { settings } = stack.hub;
          const places = {
            console: await startLocalConsole(stack),
            temporalUi: settings.TEMPORAL_UI_URL,
            kafka: settings.KAFKA_BROKERS?.join(),
            feeds: join(relative('', stack.folder), 'feeds'),
            payroll: relative('', stack.payroll.root),
            agency: relative('', stack.agency.root),
          };
          const rows = [
            ['Console (the link signs you in, once)', places.console],
            ["Temporal's web UI", places.temporalUi],
            ['Kafka', places.kafka ?? 'none: events wait in the outbox'],
            ['Feed files', places.feeds],
            ['Payroll server', `${places.payroll}, by SFTP on port ${stack.payroll.port}`],
            ['Stand-in agency', `${places.agency}, by SFTP on port ${stack.agency.port}`],
          ];
          if (json) printJson(places);
          else print(`\n${table(['The stack is up.', ''], rows)}`);
          say('\nTry "npx pensionfeed status" in another terminal, in this folder. Ctrl-C stops the stack.');
          await Promise.race([stack.failed, happened]);
        } finally {
          await stack.stop();
        }
      } catch (error) {
        if (!signal.aborted) throw error;
      }
      // Requests to servers that have gone would keep the process waiting.
      process.exit();
    });
}
