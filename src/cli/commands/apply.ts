import type { Command } from 'commander';
import { loadFeed } from '../../feeds/feed-file';
import { applyFeeds } from '../../operations/apply';
import { print, printJson, table } from '../output';
import { previewDifferences, printMembersWhoDiffer } from '../print-differences';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'apply <feed...>', 'register feed files and make their schedules match')
    .option('--dry-run', 'change nothing, and show how what was filed would differ')
    .action(async (files: string[], options: SessionOptions & { dryRun?: boolean }) => {
      const feeds = files.map(loadFeed);
      const applied = await withSession(options, (session) => applyFeeds(session, feeds, options));
      if (options.json) return printJson({ feeds: applied });
      const rows = applied.map(({ feed, change, schedule }) => [feed, change, schedule ?? 'only when run']);
      print(table(['Feed', 'Change', 'Pulls'], rows));
      for (const { feed, differences } of applied.filter((each) => each.differences.periods.length > 0)) {
        previewDifferences(feed, differences);
        if (!options.dryRun) continue;
        print();
        printMembersWhoDiffer(differences);
      }
      if (options.dryRun) print('\nThis was a trial, and nothing was changed.');
    });
}
