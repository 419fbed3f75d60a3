import type { Command } from 'commander';
import { waive } from '../../operations/decide';
import { print, printJson } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'waive <feed> <rule>', "turn a rule's errors into warnings, for a time")
    .requiredOption('--reason <text>', 'why')
    .requiredOption('--until <date>', 'its last day; one that has passed ends an earlier waiver')
    .action(async (feed: string, rule: string, options: SessionOptions & { reason: string; until: string }) => {
      const waiver = { rule, reason: options.reason, until: options.until };
      const stands = await withSession(options, (session) => waive(session, feed, waiver));
      if (options.json) printJson({ feed, ...waiver });
      else if (stands) print(`${rule} is waived for ${feed} through ${waiver.until}.`);
      else print(`The waiver of ${rule} that was given for ${feed} has ended.`);
    });
}
