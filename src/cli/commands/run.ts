import { WorkflowFailedError } from '@temporalio/client';
import type { Command } from 'commander';
import { extractFromDisk } from '../../mappings/disk';
import type { Session } from '../../operations/change';
import { following } from '../../operations/follow';
import { hasWorker, startRun, untilIdle, type RunOptions } from '../../operations/run';
import { status } from '../../operations/status';
import { plural } from '../../payroll/lists';
import { messageOf, Refusal } from '../../payroll/refusal';
import { collect } from '../command';
import { EXIT, printJson, say } from '../output';
import { printStatus } from '../print-status';
import { addOperation, wholeNumber, withSession, type SessionOptions } from '../session';

interface Options extends SessionOptions, Omit<RunOptions, 'extracts'> {
  extract?: string[];
  wait: number | false;
}

const STUCK = ['held', 'rejected', 'partly-accepted', 'delivery-unknown'];

/** False if the run is still going on. */
async function run(session: Session, feed: string, { extract = [], wait, ...options }: Options): Promise<boolean> {
  const pull = await startRun(session, feed, { ...options, extracts: extract.map((path) => extractFromDisk(path)) });
  if (wait === false) return false;
  if (!(await hasWorker(session))) say('No worker is running. The run waits for one: start "pensionfeed worker".');
  const signal = AbortSignal.timeout(wait * 1000);
  try {
    const { waiting, lacksPay } = await session.temporal.client.withAbortSignal(signal, () => pull.result());
    if (waiting > 0) say(`${plural(waiting, 'file is', 'files are')} not whole yet, and left for the next pull.`);
    if (lacksPay) {
      say('If nobody was paid, add --nil.');
      process.exitCode = EXIT.held;
    }
  } catch (error) {
    if (signal.aborted) return false;
    const cause = error instanceof WorkflowFailedError ? (error.cause?.cause ?? error.cause) : error;
    throw new Refusal(`The pull failed. ${messageOf(cause)}`);
  }
  return untilIdle(session, feed, signal);
}

export function register(program: Command): void {
  addOperation(program, 'run <feed>', 'pull now, and file every period that has ended')
    .option('--period <period>', 'file this period, even if it is still open or was rejected unchanged')
    .option('--nil', 'state that nobody was paid in that period')
    .option('--report <id>', "file only this one of the feed's reports")
    .option('--extract <file>', 'also take this extract; may be repeated', collect)
    .option('--pull-only', 'leave each period to close at its own time')
    .option('--wait <seconds>', 'how long to follow it', wholeNumber, 300)
    .option('--no-wait', 'start it and return')
    .action((feed: string, options: Options) =>
      withSession(options, async (session) => {
        const finished = await following(
          session,
          feed,
          ({ detail }) => say(detail),
          () => run(session, feed, options),
        );
        if (!finished) say('The run goes on in the worker. "pensionfeed status" shows how far it is.');
        const now = await status(session, { feeds: [feed] });
        const isStuck = now.reports.some(({ state, open }) => open && STUCK.includes(state));
        if (now.alerts.some(({ kind }) => kind === 'delivery-failed' || kind === 'report-failed'))
          process.exitCode = EXIT.failed;
        else if (isStuck || now.alerts.some(({ kind }) => kind === 'extract-unreadable')) process.exitCode = EXIT.held;
        if (options.json) printJson({ finished, ...now });
        else printStatus(now);
      }),
    );
}
