import type { Command } from 'commander';
import { loadFeed } from '../../feeds/feed-file';
import { applyFeeds } from '../../operations/apply';
import { print, printJson, table } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'apply <feed...>', 'register feed files and make their schedules match').action(
    async (files: string[], options: SessionOptions) => {
      const feeds = files.map(loadFeed);
      const applied = await withSession(options, (session) => applyFeeds(session, feeds));
      if (options.json) return printJson({ feeds: applied });
      const rows = applied.map(({ feed, change, schedule }) => [feed, change, schedule ?? 'only when run']);
      print(table(['Feed', 'Change', 'Pulls'], rows));
    },
  );
}
