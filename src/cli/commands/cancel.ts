import type { Command } from 'commander';
import { cancel } from '../../worker/operations/decide';
import { addOperation, printState, withSession, withSubmission, type SessionOptions } from '../session';

export function register(program: Command): void {
  withSubmission(addOperation(program, 'cancel', 'stop a submission that has not left; its records stay owed'))
    .option('--reason <text>', 'for the audit trail')
    .action(async (id: number, options: SessionOptions & { reason?: string }) => {
      printState(await withSession(options, (session) => cancel(session, id, options.reason)), options);
    });
}
