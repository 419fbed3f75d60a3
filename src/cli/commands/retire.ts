import { Option, type Command } from 'commander';
import { retireFeed } from '../../operations/feed-life';
import { Refusal } from '../../payroll/refusal';
import { print, printJson } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'retire <feed>', 'end a feed and its alerts, and keep its history')
    .addOption(new Option('--after <period>', 'the last period that it files').conflicts('undo'))
    .option('--undo', 'let a retired feed go on')
    .action(async (feed: string, options: SessionOptions & { after?: string; undo?: boolean }) => {
      const { after = null, undo } = options;
      if (after === null && !undo) throw new Refusal('Give the last period that it files, as in --after 2024-12.');
      const result = await withSession(options, (session) => retireFeed(session, feed, after));
      if (options.json) return printJson(result);
      if (after === null) return print(`${feed} goes on.`);
      print(`${feed} files nothing after ${after}.`);
      const open = result.open.map(({ report, period }) => `${report} ${period}`);
      if (open.length > 0) print(`It goes on until these are done: ${open.join(', ')}.`);
    });
}
