import type { Command } from 'commander';
import { renameFeed } from '../../operations/feed-life';
import { print, printJson } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'rename <feed> <id>', 'give a feed a new id, and keep its history').action(
    async (feed: string, id: string, options: SessionOptions) => {
      const result = await withSession(options, (session) => renameFeed(session, feed, id));
      if (options.json) printJson(result);
      else print(`${feed} is now ${id}. Change the id in its feed file too.`);
    },
  );
}
