import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Command } from 'commander';
import { LOCAL_FOLDER } from '../../operations/hub/settings';
import { runDemo } from '../../sandbox/demo';
import { checkNotRunning } from '../../sandbox/local-setup';
import { erasePostgres } from '../../sandbox/postgres';
import { startStack } from '../../sandbox/stack';
import { addCommand, type JsonOption } from '../command';
import { INTERRUPTED, interruption } from '../interrupt';
import { EXIT, print, printJson, say, table } from '../output';
import { amount } from '../print-status';

const LONGEST_MS = 5 * 60_000;

function printResults(results: Awaited<ReturnType<typeof runDemo>>, agency: string): void {
  const rows = results.flatMap(({ submission, report, period, state, records, pensionable, toPay, files }) => {
    const paths = files.map((path) => relative(agency, path));
    const first = [
      submission,
      report,
      period,
      state,
      records,
      ...(toPay === '0.00' ? ['', ''] : [pensionable, toPay].map(amount)),
    ];
    return [[...first, paths[0]], ...paths.slice(1).map((path) => [...first.map(() => undefined), path])];
  });
  say('\nThe agency here is our stand-in. A file named *.draft has positions of ours: see docs/connectors.\n');
  print(table(['No.', 'Report', 'Period', 'State', 'Records', 'Pensionable', 'To pay', `File, in ${agency}`], rows));
}

export function register(program: Command): void {
  addCommand(program, 'demo', 'start the local stack, file the examples and stop').action(
    async ({ json }: JsonOption) => {
      const { signal } = interruption();
      const folder = join(LOCAL_FOLDER, 'demo');
      checkNotRunning(folder);
      erasePostgres(folder);
      rmSync(folder, { recursive: true, force: true });
      try {
        say('Starting Postgres, Temporal, a payroll SFTP server and a stand-in agency...');
        const stack = await startStack({ folder, tell: say, signal });
        const results = await runDemo(stack, say, AbortSignal.any([signal, AbortSignal.timeout(LONGEST_MS)])).finally(
          () => stack.stop(),
        );
        process.exitCode = results.every(({ state }) => state === 'accepted') ? EXIT.done : EXIT.held;
        if (json) printJson({ submissions: results });
        else printResults(results, join(folder, 'agency'));
      } catch (error) {
        if (signal.aborted) process.exit(INTERRUPTED);
        throw error;
      }
    },
  );
}
