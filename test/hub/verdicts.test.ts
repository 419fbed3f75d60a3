import { readFileSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { MockActivityEnvironment } from '@temporalio/testing';
import { DefaultLogger } from '@temporalio/worker';
import { createActivities } from '../../src/activities';
import { exampleFolder } from '../../src/connectors/registry';
import { lookForVerdict, nextPoll } from '../../src/filing/verdicts/poll-verdict';
import { responsesOf } from '../../src/ledger/responses';
import { download, markSent } from '../../src/operations/decide';
import { resolve, resolveByResponse } from '../../src/operations/resolve';
import { showSubmission } from '../../src/operations/show';
import { CORRECTED, SEPTEMBER, SEPTEMBER_FILE } from '../support/acceptance';
import { once, op, useRig } from '../support/hub';
import { eventually } from '../support/machine';

const rig = useRig();

const outcomes = async (feed) => (await responsesOf(rig.hub.ledger, feed.id)).map(({ outcome }) => outcome);

describe("TRSNYC's error file", () => {
  const NAME = 'SAL092024';
  const EXTRACT = readFileSync(join(exampleFolder('trs-nyc'), 'extract.csv'), 'utf8');
  /** The code is invented, since the manual lists none. */
  const error = (id, file = NAME) =>
    `${' '.repeat(77)}${'E1'.padEnd(10)}${'Bad title'.padEnd(100)}${file.padEnd(20)}${id.padEnd(16)}\r\n`;
  const byHand = (id, text) => resolveByResponse(rig.hub, id, { name: 'errors.txt', bytes: Buffer.from(text) });

  async function delivered() {
    const destination = { verdict: { response: 'errors/ERR*.txt' } };
    const feed = await rig.feed({ extends: join(exampleFolder('trs-nyc'), 'feed.yaml'), to: 'plain', destination });
    feed.drop('salaries.csv', EXTRACT);
    await feed.run();
    return [feed, (await feed.latest()).id];
  }

  test('accepts in part, and only the rejected record goes again once it is corrected', async () => {
    const [feed, id] = await delivered();
    feed.answer('errors/ERR1.txt', error('3'));
    await feed.reaches('partly-accepted');
    expect((await showSubmission(rig.hub, id)).files[0].rejections).toEqual([{ line: 4, reason: 'E1: Bad title' }]);
    expect([(await byHand(id, error('3'))).outcome, await feed.alerts()]).toEqual(['repeated', []]);

    feed.drop('salaries.csv', EXTRACT.replace('66000.00', '66500.00'));
    await feed.pull();
    const again = feed.delivered()[`${NAME}2`];
    expect(again.split('\r\n').filter((line) => line.startsWith('D '))).toEqual([
      expect.stringMatching(/^D 900500002.*06650000/),
    ]);
    // The old error file is still there, and is not about the new one.
    await lookForVerdict(rig.hub, feed.id, (await feed.latest()).id);
    expect(await feed.states()).toEqual(['partly-accepted', 'delivered']);
  });

  test('that is unreadable, or about another file, is kept once and decides nothing', async () => {
    const [feed, id] = await delivered();
    feed.answer('errors/ERR1.txt', error('3', 'SAL082024'));
    feed.answer('errors/ERR2.txt', '\x00\x01 not an error file');
    await eventually(async () => (await outcomes(feed)).length === 2);
    await lookForVerdict(rig.hub, feed.id, id);
    expect([await outcomes(feed), await feed.states()]).toEqual([['unmatched', 'unmatched'], ['delivered']]);
    expect(await feed.alerts()).toEqual(['response-unusable', 'response-unusable']);
    expect((await download(rig.hub, id, { responses: true })).files.map(({ bytes }) => bytes.toString())).toContain(
      error('3', 'SAL082024'),
    );
  });

  test('that is still being written, or fails to read, is not taken for a shorter one', async () => {
    const [feed, id] = await delivered();
    const [fail, grow] = [
      once(op('READ'), 'fail'),
      once(op('CLOSE', false), () => feed.answer('errors/ERR1.txt', error('1') + error('3'))),
    ];
    feed.intercept('destination', (request) => fail(request) ?? grow(request));
    feed.answer('errors/ERR1.txt', error('1'));
    await feed.reaches('partly-accepted');
    expect((await showSubmission(rig.hub, id)).files[0].rejections.map(({ line }) => line)).toEqual([2, 4]);
  });

  test('that comes after a person recorded the verdict is kept, and a person may overrule', async () => {
    const [feed, id] = await delivered();
    await resolve(rig.hub, id, { verdict: 'accepted' });
    expect([(await byHand(id, error('3'))).outcome, await feed.states(), await feed.alerts()]).toEqual([
      'late',
      ['accepted'],
      ['response-unusable'],
    ]);
    await expect(resolve(rig.hub, id, { verdict: 'rejected', reason: 'E1' })).rejects.toThrow(/--overrule/);
    await resolve(rig.hub, id, { verdict: 'rejected', lines: [4], reason: 'E1', overrule: true });
    await feed.run({ period: '2024-09' });
    expect((await feed.latest()).records).toBe(1);
  });
});

describe('a marker', () => {
  async function delivered() {
    const feed = await rig.feed({
      to: 'plain',
      destination: { verdict: { accepted: '{stem}.ok', rejected: '{stem}.err' } },
    });
    feed.drop('september.csv', SEPTEMBER);
    await feed.run();
    return feed;
  }
  const STEM = SEPTEMBER_FILE.replace('.txt', '');

  test("of a rejection gives its text as the reason, and is not taken for the corrected file's", async () => {
    const feed = await delivered();
    feed.answer(`${STEM}.err`, 'Wages look wrong\n');
    const { id } = await feed.reaches('rejected');
    expect((await showSubmission(rig.hub, id)).files[0].rejections).toEqual([{ reason: 'Wages look wrong' }]);
    unlinkSync(join(feed.outbox, SEPTEMBER_FILE));
    feed.drop('september.csv', CORRECTED);
    await feed.pull();
    await lookForVerdict(rig.hub, feed.id, (await feed.latest()).id);
    expect(await feed.states()).toEqual(['rejected', 'delivered']);
    feed.answer(`${STEM}.ok`);
    await feed.reaches('accepted');
  });

  test('of each kind at once decides nothing', async () => {
    const feed = await delivered();
    await rig.workflow(feed, '2024-09').terminate();
    for (const kind of ['ok', 'err']) feed.answer(`${STEM}.${kind}`);
    await lookForVerdict(rig.hub, feed.id, (await feed.latest()).id);
    expect([await feed.states(), await outcomes(feed)]).toEqual([['delivered'], ['unreadable', 'unreadable']]);
  });

  test('that cannot be looked for is tried three times, and then waits for the next poll', async () => {
    const feed = await delivered();
    await rig.workflow(feed, '2024-09').terminate();
    feed.intercept('destination', () => 'drop');
    const key = { feed: feed.id, report: 'retirement', period: '2024-09', submission: (await feed.latest()).id };
    const poll = (attempt) =>
      new MockActivityEnvironment({ attempt }, { logger: new DefaultLogger('ERROR') }).run(
        createActivities(rig.hub).pollVerdict,
        {
          ...key,
          state: 'delivered',
        },
      );
    await expect(poll(2)).rejects.toMatchObject({ nonRetryable: false });
    expect((await poll(3)).waitMs).toBeGreaterThan(0);
  });

  test('may take weeks: polling slows to an hour, and goes on in a fresh history when that grows long', async () => {
    const feed = await delivered();
    const { id, deliveredAt } = await feed.latest();
    const waits = [];
    for (const minutes of [1, 10, 30 * 24 * 60]) {
      const ledger = { ...rig.hub.ledger, now: () => new Date(deliveredAt.getTime() + minutes * 60_000) };
      waits.push((await nextPoll({ ledger }, id, 'delivered')).waitMs / 1000);
    }
    expect(waits).toEqual([30, 300, 3600]);

    // Signals fill a history as weeks of polls would.
    const workflow = rig.workflow(feed, '2024-09');
    const { runId } = await workflow.describe();
    await eventually(async () => {
      await Promise.all(Array.from({ length: 50 }, () => workflow.signal('wake').catch(() => undefined)));
      return (await workflow.describe()).runId !== runId;
    });
    expect((await workflow.describe()).historyLength).toBeLessThan(500);
    feed.answer(`${STEM}.ok`);
    await workflow.signal('wake');
    await feed.reaches('accepted');
  });
});

test("RSA's credit goes in no file, so it becomes a clerk's task", async () => {
  const extract = readFileSync(join(exampleFolder('rsa'), 'extract.csv'), 'utf8');
  const feed = await rig.feed({ extends: join(exampleFolder('rsa'), 'feed.yaml') });
  feed.drop('january.csv', extract);
  await feed.run();
  feed.drop('january.csv', extract.replace('5000.00,0.00,375.00', '4800.00,0.00,360.00'));
  await feed.run();
  const task = await showSubmission(rig.hub, (await feed.latest()).id);
  expect(task).toMatchObject({
    state: 'awaiting-upload',
    files: [],
    explanations: [{ ssn: '***-**-0001', apart: expect.stringMatching(/^Take the credit/) }],
  });
  await markSent(rig.hub, task.id);
  await feed.run();
  expect(await feed.states()).toEqual(['accepted', 'accepted', 'accepted']);
});
