import type { Command } from 'commander';
import { auditTrail } from '../../ledger/audit';
import { getFeed } from '../../ledger/feeds';
import { addCommand, type JsonOption } from '../command';
import { print, printJson, table } from '../output';
import { moment } from '../print-status';
import { wholeNumber, withSession } from '../session';

export function register(program: Command): void {
  addCommand(program, 'audit [feed]', 'show who did what')
    .option('--limit <entries>', 'the latest so many', wholeNumber, 100)
    .action(async (feed: string | undefined, options: JsonOption & { limit: number }) => {
      const entries = await withSession(options, async ({ ledger }) => {
        if (feed !== undefined) await getFeed(ledger, feed);
        return auditTrail(ledger, { feed, limit: options.limit });
      });
      if (options.json) return printJson({ entries });
      const rows = entries.map((entry) => [moment(entry.at), entry.actor, entry.feed, entry.submission, entry.detail]);
      print(table(['When', 'Who', 'Feed', 'Submission', 'What'], rows));
    });
}
