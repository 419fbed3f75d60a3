// Each release's workflows must replay in every later one, and its reports in flight go on.
import { readFileSync } from 'node:fs';
import { Worker } from '@temporalio/worker';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { download, markSent } from '../../src/operations/decide';
import { explainLine } from '../../src/operations/explain';
import { resolve } from '../../src/operations/resolve';
import { startRun, untilIdle } from '../../src/operations/run';
import { status } from '../../src/operations/status';
import { WORKFLOW_BUNDLE } from '../../src/worker/worker';
import { KEY, pathIn, record, RELEASES } from '../pin/releases';
import { CORRECTED, OCTOBER, OCTOBER_FILES, SEPTEMBER, SEPTEMBER_FILES } from '../support/acceptance';
import { dumpLedger, historiesOf, restoreLedger } from '../support/dump';
import { startRig } from '../support/hub';
import { eventually } from '../support/machine';

const replay = (history, workflowId) =>
  Worker.runReplayHistory({ workflowBundle: WORKFLOW_BUNDLE }, history, workflowId);
const textsOf = ({ files }) => Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()]));

/** A hub with a report in flight, one held, and histories that take every branch of the workflows. */
async function takeEveryBranch() {
  const rig = await startRig({ env: { PENSIONFEED_KEYS: KEY } });
  const byHand = async (id, extract) => {
    const feed = await rig.feed({ id, to: 'portal' });
    await feed.apply({ source: undefined });
    await feed.run({ extracts: [extractFromBytes('september.csv', extract)] });
    return feed;
  };
  await markSent(rig.hub, (await (await byHand('in-flight', SEPTEMBER)).latest()).id);
  await byHand('held', SEPTEMBER.replace('MN20', 'XXXX'));
  const ledger = await dumpLedger(rig.hub.ledger);

  rig.setClock('2024-10-09T04:59:53Z');
  const feeds = [
    await rig.feed({ source: { settleSeconds: 1 } }),
    await rig.feed(),
    await rig.feed({ source: { hostKey: [] } }),
  ];
  let looks = 0;
  feeds[0].intercept('destination', ({ path }) => (path.endsWith('.json') && ++looks === 2 ? 'fail' : undefined));
  feeds[1].intercept('destination', () => 'deny');
  await feeds[1].apply({ schedule: { timezone: 'America/Chicago' } });
  for (const feed of feeds) feed.drop('september.csv', SEPTEMBER);
  await Promise.allSettled([...feeds.map((feed) => feed.run()), feeds[1].alert('overdue'), rig.keepHouse()]);
  const histories = await eventually(async () => {
    const all = await historiesOf(rig);
    return new Set(Object.values(all).map(({ type }) => type)).size === 3 && all;
  });
  return { ledger, histories };
}

/** Workers name themselves by their host, and a failure's stack by its paths. */
function anonymous(key, value) {
  if (/identity|stackTrace|binaryChecksum|^workerVersion$|^buildId$/i.test(key)) return undefined;
  return typeof value === 'string' ? value.replace(/^\d+@.+-(?=\w+$)/, 'worker-') : value;
}

test("this version's histories replay, and a history that was changed does not", async () => {
  const { ledger, histories } = await takeEveryBranch();
  for (const [id, { history }] of Object.entries(histories)) await replay(history, id);
  const { history } = histories['in-flight/retirement/2024-09'];
  await expect(replay(JSON.parse(JSON.stringify(history).replace('"checkReport"', '"deliver"')))).rejects.toThrow(
    /Nondeterminism/i,
  );
  const lines = (object) =>
    `{\n${Object.entries(object)
      .map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value, anonymous)}`)
      .join(',\n')}\n}\n`;
  record('ledger.json', lines(ledger));
  record('histories.json', lines(histories));
});

for (const release of RELEASES)
  describe(`what release ${release} stored`, () => {
    const read = (name) => JSON.parse(readFileSync(pathIn(release, name), 'utf8'));

    test('replays', async () => {
      const histories = Object.entries(read('histories.json'));
      expect(histories.length).toBeGreaterThan(5);
      for (const [id, { history }] of histories) await replay(history, id);
    });

    test('opens whole, and files on from where it was', async () => {
      const url = await restoreLedger(read('ledger.json'));

      // The recording's own workflows have the same ids, on a queue that nobody serves any more.
      const { hub } = await startRig({ worker: false, env: { DATABASE_URL: url, PENSIONFEED_KEYS: KEY } });
      // Its alerts are tied to their periods before any worker has looked at them.
      expect((await status(hub, { state: 'overdue' })).reports).toMatchObject([{ feed: 'held', period: '2024-09' }]);
      for await (const { workflowId } of hub.temporal.client.workflow.list({
        query: 'Feed in ("in-flight", "held") and ExecutionStatus = "Running"',
      })) {
        await hub.temporal.client.workflow
          .getHandle(workflowId)
          .terminate()
          .catch(() => undefined);
      }
      const { hub: live } = await startRig({ env: { DATABASE_URL: url, PENSIONFEED_KEYS: KEY } });
      const rowOf = async (feed, period) =>
        (await status(live, { feeds: [feed], history: true })).reports.find((row) => row.period === period);
      const september = await rowOf('in-flight', '2024-09');
      expect([september.state, (await rowOf('held', '2024-09')).state]).toEqual(['delivered', 'held']);
      expect(textsOf(await download(live, september.submission))).toEqual(SEPTEMBER_FILES);
      expect((await explainLine(live, september.submission, 2)).records[0].rows).toMatchObject([
        { file: 'september.csv', row: 2 },
      ]);

      await resolve(live, september.submission, { verdict: 'accepted' });
      const extracts = [extractFromBytes('corrected.csv', CORRECTED), extractFromBytes('october.csv', OCTOBER)];
      // By name, since it was due before the feed was applied.
      await (await startRun(live, 'in-flight', { extracts, period: '2024-10' })).result();
      await untilIdle(live, 'in-flight', AbortSignal.timeout(60_000));
      expect(textsOf(await download(live, (await rowOf('in-flight', '2024-10')).submission))).toEqual(OCTOBER_FILES);
    });
  });
