import type { Command } from 'commander';
import { markSent } from '../../operations/decide';
import { addOperation, printState, withSession, withSubmission, type SessionOptions } from '../session';

export function register(program: Command): void {
  withSubmission(addOperation(program, 'mark-sent', "record that a person gave the agency a submission's files"))
    .option('--reference <text>', "the portal's confirmation number")
    .action(async (id: number, options: SessionOptions & { reference?: string }) => {
      printState(await withSession(options, (session) => markSent(session, id, options.reference)), options);
    });
}
