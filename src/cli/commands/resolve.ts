import { basename } from 'node:path';
import { Argument, type Command } from 'commander';
import { readBytes } from '../../mappings/disk';
import { RESOLUTIONS, resolve, resolveByResponse, type Resolution } from '../../operations/resolve';
import { Refusal } from '../../payroll/refusal';
import { EXIT, say } from '../output';
import { addOperation, printState, wholeNumber, withSession, withSubmission, type SessionOptions } from '../session';

type Options = SessionOptions & Omit<Resolution, 'verdict'> & { response?: string };

export function register(program: Command): void {
  withSubmission(addOperation(program, 'resolve', "record the agency's verdict, or settle an unknown delivery"))
    .addArgument(new Argument('[verdict]').choices(RESOLUTIONS))
    .option('--reason <text>', "the agency's reason for a rejection")
    .option('--lines <numbers>', 'reject only these lines, such as 3,7', (text) => text.split(',').map(wholeNumber))
    .option('--file <name>', "only this one of the submission's files")
    .option('--response <file>', "read the verdict from the agency's response file")
    .option('--overrule', 'change a verdict that is already recorded')
    .action(async (id: number, verdict: Resolution['verdict'] | undefined, options: Options) => {
      const path = options.response;
      if (verdict !== undefined && path === undefined) {
        return printState(
          await withSession(options, (session) => resolve(session, id, { ...options, verdict })),
          options,
        );
      }
      if (verdict !== undefined || path === undefined)
        throw new Refusal(`Give one of ${RESOLUTIONS.join(', ')}, or --response FILE.`);
      const response = { name: basename(path), bytes: readBytes(path) };
      const { submission, outcome } = await withSession(options, (session) =>
        resolveByResponse(session, id, response, options.file),
      );
      if (outcome !== 'applied') say(`The response is ${outcome}. It was kept, and the verdict is as it was.`);
      process.exitCode = outcome === 'applied' || outcome === 'repeated' ? EXIT.done : EXIT.held;
      printState(submission, options);
    });
}
