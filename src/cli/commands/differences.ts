import { Option, type Command } from 'commander';
import { decideOnDifferences, findDifferences, type DifferenceDecision } from '../../operations/differences';
import { print, printJson } from '../output';
import { printMembersWhoDiffer, printPeriodsThatDiffer } from '../print-differences';
import { addOperation, withSession, type SessionOptions } from '../session';

type Options = SessionOptions & Omit<DifferenceDecision, 'choice'> & { send?: boolean; keep?: boolean };

async function list(feed: string, options: Options): Promise<void> {
  const differences = await withSession(options, (session) => findDifferences(session, feed, options));
  if (options.json) return printJson({ feed, ...differences });
  if (differences.hash === null) return print(`No difference from what ${feed} filed is waiting.`);
  printMembersWhoDiffer(differences);
  print();
  printPeriodsThatDiffer(differences);
  const hash = `--hash ${differences.hash.slice(0, 12)}`;
  print(`\nAmounts are today's, less what was filed. Add --send ${hash} to correct the agency's records,`);
  print(`or --keep --reason TEXT ${hash} to leave them as they are, for good.`);
}

async function decide(feed: string, choice: DifferenceDecision['choice'], options: Options): Promise<void> {
  const result = await withSession(options, (session) => decideOnDifferences(session, feed, { ...options, choice }));
  if (options.json) return printJson(result);
  printPeriodsThatDiffer(result);
  print(
    choice === 'keep'
      ? '\nWhat was filed stays as it is.'
      : '\nThese go as corrections: with the period that is waiting to go or, if there is none, now.\nIf that report is cancelled or rejected, they wait here again.',
  );
}

export function register(program: Command): void {
  addOperation(
    program,
    'differences <feed>',
    'list, send or keep what a changed setting, rate or version would correct',
  )
    .option('--report <id>', "only this one of the feed's reports")
    .option('--period <period>', 'only this period, or this year')
    .addOption(new Option('--send', 'send them as corrections').conflicts('keep'))
    .option('--keep', 'keep what was filed, for good')
    .option('--reason <text>', 'why; needed with --keep')
    .option('--hash <hash>', 'refuse unless they are still those that were listed with this hash')
    .action((feed: string, options: Options) =>
      (options.send ?? options.keep) ? decide(feed, options.send ? 'send' : 'keep', options) : list(feed, options),
    );
}
