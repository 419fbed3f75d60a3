import type { Command } from 'commander';
import { loadFeed } from '../../feeds/feed-file';
import { doctor } from '../../operations/doctor';
import { Refusal } from '../../payroll/refusal';
import { addCommand, type JsonOption } from '../command';
import { EXIT, print, printJson, table } from '../output';

export function register(program: Command): void {
  addCommand(program, 'doctor <feed>', "test a feed file's logins, folders and keys, and print host keys to pin")
    .option('--write', 'also upload, rename and remove an empty hidden file at the destination')
    .action(async (file: string, options: JsonOption & { write?: boolean }) => {
      const checks = await doctor(loadFeed(file), options);
      if (checks.length === 0)
        throw new Refusal(`${file} names no source or destination, so there is nothing to test.`);
      process.exitCode = checks.every(({ ok }) => ok) ? EXIT.done : EXIT.held;
      if (options.json) return printJson({ checks });
      const rows = checks.map(({ check, ok, detail }) => [check, ok ? 'ok' : 'failed', detail]);
      print(table(['Check', 'Result', 'Detail'], rows));
    });
}
