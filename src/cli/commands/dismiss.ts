import type { Command } from 'commander';
import { dismiss } from '../../operations/decide';
import { print, printJson } from '../output';
import { addOperation, wholeNumber, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'dismiss', 'hide an alert that needs nothing done')
    .argument('<alert>', 'its number, as "status" shows it', wholeNumber)
    .action(async (alert: number, options: SessionOptions) => {
      await withSession(options, (session) => dismiss(session, alert));
      if (options.json) printJson({ alert, dismissed: true });
      else print(`Alert ${alert} is dismissed.`);
    });
}
