import type { Command } from 'commander';
import { withdraw } from '../../operations/take-back';
import { print, printJson } from '../output';
import { addOperation, wholeNumber, withSession, type SessionOptions } from '../session';

export function register(program: Command): void {
  addOperation(program, 'withdraw', 'take an extract back; what it replaced stands again')
    .argument('<extract>', 'its number, as "show FEED" lists it', wholeNumber)
    .requiredOption('--reason <text>', 'why')
    .action(async (id: number, options: SessionOptions & { reason: string }) => {
      const result = await withSession(options, (session) => withdraw(session, id, options.reason));
      if (options.json) return printJson(result);
      const { feed, name, standAgain, downloaded } = result;
      print(`Extract ${id}, ${name}, is withdrawn.`);
      if (standAgain.length > 0) print(`What it replaced stands again: extract ${standAgain.join(' and ')}.`);
      for (const submission of downloaded)
        print(
          `Submission ${submission} holds its pay and was downloaded. Unless it was uploaded, run "pensionfeed cancel ${submission} --not-uploaded".`,
        );
      print(`Whatever was filed from it is corrected with the next report, or now by "pensionfeed run ${feed}".`);
    });
}
