import type { Command } from 'commander';
import { getFeed } from '../../ledger/feeds';
import { status } from '../../operations/status';
import { addCommand, type JsonOption } from '../command';
import { printJson } from '../output';
import { printStatus } from '../print-status';
import { wholeNumber, withSession } from '../session';

export function register(program: Command): void {
  addCommand(program, 'status [feed...]', 'show what needs a person, what is due next and what was last filed')
    .option('--state <state>', "only a submission's state, open, overdue or needs-person")
    .option('--all', 'also every earlier period')
    .option('--limit <rows>', 'at most so many rows (default: 100, or all with --json)', wholeNumber)
    .action((feeds: string[], options: JsonOption & { state?: string; all?: boolean; limit?: number }) =>
      withSession(options, async (session) => {
        for (const feed of feeds) await getFeed(session.ledger, feed);
        const { state, all: history, json, limit = json ? undefined : 100 } = options;
        const now = await status(session, { feeds: feeds.length > 0 ? feeds : undefined, state, history, limit });
        (json ? printJson : printStatus)(now);
      }),
    );
}
