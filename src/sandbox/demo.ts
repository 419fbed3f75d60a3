import { join } from 'node:path';
import { board } from '../ledger/board';
import { filesOf } from '../ledger/submissions';
import { following } from '../operations/follow';
import { showSubmission } from '../operations/show';
import type { Tell } from './downloads';
import { applyExample, dropExtract, exampleExtract, fireSchedule } from './example-feeds';
import { inventedExtract } from './invented-payroll';
import type { Stack } from './stack';

const EMPLOYEES = 300;

type Scene = (stack: Stack, tell: Tell, signal: AbortSignal) => Promise<void>;

const refusedConnection: Scene = async (stack, tell, signal) => {
  tell(`\nNDPERS: payroll leaves ${EMPLOYEES} invented employees on its SFTP server, and the agency's server is down.`);
  const feed = await applyExample(stack, 'ndpers');
  dropExtract(
    stack,
    feed,
    'payroll_2024-09.csv',
    inventedExtract(EMPLOYEES, { start: '2024-09-01', end: '2024-09-30' }),
  );
  await stack.agency.stop();
  let restarted: Promise<void> | undefined;
  await following(
    stack.hub,
    feed.id,
    ({ action }) => action === 'delivery-failed' && void (restarted ??= stack.agency.start()),
    () => fireSchedule(stack, feed, signal),
  );
  await restarted;
};

const rejectedAndCorrected: Scene = async (stack, tell, signal) => {
  tell('\nTRSNYC: one SSN is mistyped, so the agency rejects the file. Payroll then sends it corrected.');
  const feed = await applyExample(stack, 'trs-nyc');
  const extract = exampleExtract('trs-nyc');
  stack.agency.strangers.add('900500020');
  dropExtract(stack, feed, 'salaries.csv', extract.replace('900-50-0002', '900-50-0020'));
  await fireSchedule(stack, feed, signal);
  const [rejected] = (await board(stack.hub.ledger, { feeds: [feed.id], state: 'rejected' })).rows;
  const { files } = await showSubmission(stack.hub, rejected?.submission ?? 0);
  tell(`  Its reason: ${files[0]?.rejections[0]?.reason ?? ''}`);
  dropExtract(stack, feed, 'salaries-corrected.csv', extract);
  await fireSchedule(stack, feed, signal);
};

const plain =
  (example: string, title: string): Scene =>
  async (stack, tell, signal) => {
    tell(`\n${title}`);
    const feed = await applyExample(stack, example);
    dropExtract(stack, feed, 'extract.csv', exampleExtract(example));
    await fireSchedule(stack, feed, signal);
  };

const SCENES = [
  refusedConnection,
  plain('rsa', 'RSA: the enrollment file must be accepted before the contributions go.'),
  plain('nhrs', 'NHRS: two biweekly runs add up to one monthly batch.'),
  plain('trs-texas', 'TRS of Texas: ED must be accepted before RP goes. ER is for a working retiree.'),
  plain('calstrs', 'CalSTRS: Employee Match, employment events and contributions.'),
  rejectedAndCorrected,
];

/** Files a night's reports for six agencies through the real workflows, and says what became of each. */
export async function runDemo(stack: Stack, tell: Tell, signal: AbortSignal) {
  for (const scene of SCENES) {
    await following(
      stack.hub,
      undefined,
      ({ action, detail }) => action !== 'feed-applied' && tell(`  ${detail}`),
      () => scene(stack, tell, signal),
    );
  }
  const results = [];
  for (const row of (await board(stack.hub.ledger, { history: true })).rows.filter(({ hasPay }) => hasPay)) {
    const { feed, report, period, submission, state, records, pensionable, toPay } = row;
    const files = await filesOf(stack.hub.ledger, submission ?? 0);
    const paths = files.map(({ name, state: verdict }) => join(stack.agency.root, feed, verdict, name));
    results.push({ submission, feed, report, period, state, records, pensionable, toPay, files: paths });
  }
  return results.sort((a, b) => (a.submission ?? 0) - (b.submission ?? 0));
}
