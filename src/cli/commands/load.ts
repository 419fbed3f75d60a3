import type { Command } from 'commander';
import { extractFromDisk } from '../../mappings/disk';
import { loadHistory } from '../../operations/load';
import { EXIT, exitFor, print, printJson, say, sayFindings, table } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'load <feed> [extract...]', 'record earlier extracts as already reported, and send nothing')
    .option(
      '--through <period>',
      'the last period that was reported (default: every one that has ended); with no extract named, it loads those that the feed has',
    )
    .action(async (feed: string, paths: string[], options: SessionOptions & { through?: string }) => {
      const files = paths.map((path) => extractFromDisk(path));
      const loaded = await withSession(options, (session) => loadHistory(session, feed, files, options.through));
      process.exitCode = exitFor(loaded.findings);
      if (options.json) return printJson(loaded);
      sayFindings(loaded.findings);
      if (process.exitCode === EXIT.held) return say('Nothing was loaded.');
      const rows = loaded.periods.map(({ report, period, records }) => [report, period, records]);
      print(table(['Report', 'Period', 'Records counted as told'], rows));
      for (const name of loaded.replaced) {
        say(
          `Warning: this replaced pay from ${name}. If that was a correction that the agency does not have yet, run "pensionfeed run ${feed} --extract FILE" with it.`,
        );
      }
    });
}
