import type { Command } from 'commander';
import { verify } from '../../operations/verify';
import { EXIT, print, printJson, table } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(
    program,
    'verify [feed...]',
    'read every stored file, as after a restore, and stop a feed that is damaged',
  ).action(async (named: string[], options: SessionOptions) => {
    const feeds = await withSession(options, (session) => verify(session, named));
    const damaged = feeds.flatMap(({ feed, damaged: own }) => own.map(({ what }) => [feed, what]));
    if (damaged.length > 0) process.exitCode = EXIT.held;
    if (options.json) return printJson({ feeds });
    const rows = feeds.map((each) => [each.feed, each.files, each.damaged.length, each.maySend ? 'yes' : 'no']);
    print(table(['Feed', 'Files', 'Damaged', 'May send'], rows));
    if (damaged.length > 0) print(`\n${table(['Feed', 'What is damaged'], damaged)}`);
  });
}
