import { Argument, type Command } from 'commander';
import { settle, type Settlement } from '../../operations/take-back';
import { plural } from '../../payroll/lists';
import { STANDS, type Stands } from '../../payroll/repeats';
import { print, printJson } from '../output';
import { addOperation, wholeNumber, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'settle <feed>', 'say which check stands, where the same pay came twice')
    .addArgument(new Argument('<which>', 'the one that came later, the one that came earlier, or both').choices(STANDS))
    .option('--filed', 'for what the agency already has twice, and the reports only warn of')
    .option('--member <id>', 'only for the member with this employee id or SSN')
    .option('--period <period>', "only for what this period's report asks about")
    .option('--submission <number>', 'only for what this held submission asks about', wholeNumber)
    .action(async (feed: string, stands: Stands, options: SessionOptions & Settlement) => {
      const result = await withSession(options, (session) => settle(session, feed, { ...options, stands }));
      if (options.json) return printJson(result);
      const answer = stands === 'both' ? 'Both stand' : `The ${stands} one stands`;
      print(`${answer}, for ${plural(result.checks, 'check')} that came twice.`);
    });
}
