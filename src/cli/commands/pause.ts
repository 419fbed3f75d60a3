import type { Command } from 'commander';
import { pauseFeed } from '../../operations/apply';
import { print, printJson } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export const setPaused = (paused: boolean) => async (feed: string, options: SessionOptions) => {
  await withSession(options, (session) => pauseFeed(session, feed, paused));
  if (options.json) printJson({ feed, paused });
  else print(`${feed} is ${paused ? 'paused. Its deadlines still raise alerts' : 'running again'}.`);
};

export function register(program: Command): void {
  addOperation(program, 'pause <feed>', 'stop a feed from pulling and sending').action(setPaused(true));
}
