import type { Command } from 'commander';
import { addOperation } from '../session';
import { setPaused } from './pause';

export function register(program: Command): void {
  addOperation(program, 'resume <feed>', 'let a paused feed go on').action(setPaused(false));
}
