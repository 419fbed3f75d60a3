import type { Command } from 'commander';
import { waive, type NewWaiver } from '../../operations/waive';
import { print, printJson } from '../output';
import { addOperation, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'waive <feed> <rule>', "turn a rule's errors into warnings, for a member, a period or a time")
    .requiredOption('--reason <text>', 'why')
    .option('--member <id>', 'only for the member with this employee id or SSN')
    .option('--period <period>', "only for this period's report")
    .option(
      '--until <date>',
      'its last day, needed unless a period is named; one that has passed ends an earlier waiver',
    )
    .action(async (feed: string, rule: string, options: SessionOptions & Omit<NewWaiver, 'rule'>) => {
      const { reason, member, period } = options;
      const { until, stands } = await withSession(options, (session) => waive(session, feed, { ...options, rule }));
      const scope = `${member === undefined ? '' : 'one member of '}${feed}${period === undefined ? '' : ` in ${period}`}`;
      if (options.json) printJson({ feed, rule, reason, until, period, forOneMember: member !== undefined });
      else if (stands) print(`${rule} is waived for ${scope} through ${until}.`);
      else print(`The waiver of ${rule} that was given for ${scope} has ended.`);
    });
}
