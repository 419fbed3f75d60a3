// No period is skipped, and none is closed or filed by accident.
import { approve } from '../../src/operations/decide';
import { retireFeed } from '../../src/operations/feed-life';
import { loadHistory } from '../../src/operations/load';
import { showFeed, showSubmission } from '../../src/operations/show';
import { status } from '../../src/operations/status';
import { fileOf, monthOf, wagesAt } from '../support/district';
import { useRig } from '../support/hub';

const rig = useRig();

beforeAll(() => rig.setClock('2024-12-20T15:00:00Z'));

const newFeed = (settings) => rig.feed({ filesFrom: undefined, ...settings });
const filesFor = (...months) => months.map((month) => fileOf(`${month}.csv`, monthOf(month)));
const onBoard = async ({ id }) =>
  (await status(rig.hub, { feeds: [id] })).reports.map(({ period, state }) => `${period} ${state}`).sort();

test.concurrent('a month between loaded history and the day that the feed was applied is missed out loud', async () => {
  const feed = await newFeed();
  await loadHistory(rig.hub, feed.id, filesFor('2024-07', '2024-09', '2024-10'));
  await feed.idle();
  expect(await onBoard(feed)).toEqual(['2024-08 open', '2024-10 accepted', '2024-11 open', '2024-12 open']);
  const missing = (await status(rig.hub, { feeds: [feed.id] })).alerts.filter(({ kind }) => kind === 'extract-missing');
  expect(missing.map(({ subject }) => subject).sort()).toEqual(['retirement 2024-08', 'retirement 2024-11']);
});

test.concurrent('so is one years after the history', async () => {
  const feed = await newFeed();
  await loadHistory(rig.hub, feed.id, filesFor('2023-09'));
  expect(await onBoard(feed)).toHaveLength(16);
  await retireFeed(rig.hub, feed.id, '2023-09');
});

describe('months that were due before the feed was applied, uploaded in order,', () => {
  const MONTHS = ['2024-09', '2024-10', '2024-11'];
  async function uploaded(settings) {
    const feed = await newFeed(settings);
    for (const file of filesFor(...MONTHS)) await feed.run({ extracts: [file] });
    return feed;
  }

  test.concurrent('all wait, and can be loaded as history', async () => {
    const feed = await uploaded();
    expect(await feed.states()).toEqual(Array(3).fill('awaiting-approval'));
    const [, october, november] = await feed.submissions();
    expect((await showSubmission(rig.hub, october.id)).predatesFeed).toBe(true);
    expect((await loadHistory(rig.hub, feed.id, [], '2024-10')).periods).toHaveLength(2);
    await feed.idle();
    await approve(rig.hub, november.id);
    await feed.idle();
    expect(Object.keys(wagesAt(feed))).toEqual(['2024-11']);
  });

  test.concurrent('go from the period that filesFrom names', async () => {
    expect(Object.keys(wagesAt(await uploaded({ filesFrom: '2024-10' })))).toEqual(['2024-10', '2024-11']);
  });
});

describe('a period with no pay that is run', () => {
  test.concurrent('stays as it is, and says why', async () => {
    const feed = await newFeed({ filesFrom: '2024-11', nilReports: true });
    const { status: exit, stderr } = await rig.cli('run', feed.id, '--period', '2024-11');
    expect([exit, stderr]).toEqual([1, expect.stringMatching(/No extract holds pay for November 2024.*--nil/s)]);
    expect([await onBoard(feed), await feed.states()]).toEqual([['2024-11 open', '2024-12 open'], []]);
    // The 8th is a Sunday.
    expect((await showFeed(rig.hub, feed.id)).periods.at(0).due).toBe('2024-12-06');
  });

  test.concurrent(
    'stays on the board once a person says that nobody was paid, and takes pay that comes after all',
    async () => {
      const feed = await newFeed({ filesFrom: '2024-11', nilReports: false });
      await feed.run({ period: '2024-11', nil: true });
      expect([await onBoard(feed), await feed.alerts(true)]).toEqual([['2024-11 nothing-to-send', '2024-12 open'], []]);
      await feed.run({ extracts: filesFor('2024-11'), pullOnly: true });
      expect(await onBoard(feed)).toEqual(['2024-11 accepted', '2024-12 open']);
    },
  );

  test.concurrent.each([[{ period: '2062-11' }], [{ period: '2025-01', nil: true }]])(
    'is refused as %j',
    async (request) => {
      await expect((await newFeed()).start(request)).rejects.toThrow(/has not begun/);
    },
  );
});

test.concurrent('a month whose pay gives no record stays on the board, with its warnings', async () => {
  const feed = await newFeed({ filesFrom: '2024-11' });
  await feed.run({ extracts: [fileOf('november.csv', monthOf('2024-11', { all: { plan: 'NONE' } }))] });
  expect((await showFeed(rig.hub, feed.id)).periods.find(({ hasPay }) => hasPay)).toMatchObject({
    state: 'nothing-to-send',
    findings: expect.arrayContaining([expect.objectContaining({ rule: 'FEED-015' })]),
  });
});
