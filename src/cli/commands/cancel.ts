import type { Command } from 'commander';
import { cancel, type Cancellation } from '../../operations/decide';
import { say } from '../output';
import { addOperation, printState, withSession, withSubmission, type SessionOptions } from '../session';

export function register(program: Command): void {
  withSubmission(addOperation(program, 'cancel', 'stop a submission that has not left; its records stay owed'))
    .option('--reason <text>', 'for the audit trail')
    .option('--not-uploaded', 'state that its downloaded files never reached the agency')
    .action(async (id: number, options: SessionOptions & Cancellation) => {
      const { withdrawn, ...submission } = await withSession(options, (session) => cancel(session, id, options));
      printState(submission, options);
      if (withdrawn.length > 0) say(`That withdrew extract ${withdrawn.join(' and ')}, with all of its pay.`);
    });
}
