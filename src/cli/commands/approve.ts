import type { Command } from 'commander';
import { approve } from '../../operations/decide';
import { addOperation, printState, withSession, withSubmission, type SessionOptions } from '../session';

export function register(program: Command): void {
  withSubmission(addOperation(program, 'approve', 'let a submission go; the approval is void once its data changes'))
    .option('--hash <hash>', 'refuse unless it has this hash, or one that starts so')
    .action(async (id: number, options: SessionOptions & { hash?: string }) => {
      printState(await withSession(options, (session) => approve(session, id, options.hash)), options, 'approved');
    });
}
