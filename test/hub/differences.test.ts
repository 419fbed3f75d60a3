// Only new pay changes what was filed without asking.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { exampleFolder, loadConnector } from '../../src/connectors/registry';
import { loadFeed } from '../../src/feeds/feed-file';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { applyFeeds } from '../../src/operations/apply';
import { cancel, markSent } from '../../src/operations/decide';
import { decideOnDifferences, findDifferences } from '../../src/operations/differences';
import { resolve } from '../../src/operations/resolve';
import { fileOf, monthOf, rowOf, wagesAt } from '../support/district';
import { useRig } from '../support/hub';

const rig = useRig();

const stipends = (stipend) => ({ settings: { earnings: { stipend } } });
const withStipend = (month, cells) => monthOf(month, { ...cells, 1: { stipend: '100.00', ...cells?.[1] } });
const send = (feed, rows) => feed.run({ extracts: [fileOf('extract.csv', rows)] });
const [WITH, WITHOUT] = [
  [1100, 2000, 3000],
  [1000, 2000, 3000],
];

async function decide(feed, choice, more) {
  await decideOnDifferences(rig.hub, feed.id, { choice, reason: 'Agreed', ...more });
  await feed.idle();
}

const waiting = async ({ id }) =>
  (await findDifferences(rig.hub, id)).periods.map(({ period, wages, members }) => [period, members.length, wages]);

async function filedWithStipends(settings) {
  const feed = await rig.feed({ ...stipends('eligible'), ...settings });
  for (const month of ['2024-07', '2024-08', '2024-09']) await send(feed, withStipend(month));
  return feed;
}

const FILED = { '2024-07': WITH, '2024-08': WITH, '2024-09': WITH };
const THREE = Object.keys(FILED).map((period) => [period, 1, '-100.00']);

describe('stipends that are excluded in October', () => {
  async function changed() {
    const feed = await filedWithStipends();
    await feed.apply(stipends('excluded'));
    await send(feed, withStipend('2024-10'));
    return feed;
  }

  test.concurrent('are previewed by apply, with members, amounts and cause, and a trial changes nothing', async () => {
    const feed = await filedWithStipends();
    const { definition } = loadFeed(feed.path);
    const trial = { ...loadFeed(feed.path), definition: structuredClone(definition) };
    trial.definition.data.settings.earnings.stipend = 'excluded';
    const [{ differences }] = await applyFeeds(rig.hub, [trial], { dryRun: true });
    // 3% + 4% + 8.12% + 1.14% of 100.00.
    expect(differences.periods[0].members).toMatchObject([
      { ssn: '***-**-0001', employeeId: 'E1', wages: '-100.00', contributions: '-16.26' },
    ]);
    expect(differences.periods.map(({ causes }) => causes)).toEqual(
      Array(3).fill(['A change of settings.earnings.stipend']),
    );
    expect([await waiting(feed), await feed.alerts()]).toEqual([[], []]);
    expect((await feed.apply(stipends('excluded'))).differences.periods).toHaveLength(3);
  });

  test.concurrent('take nothing back, hold up no report, and wait until they are sent', async () => {
    const feed = await changed();
    await feed.run();
    expect([wagesAt(feed), await waiting(feed)]).toEqual([{ ...FILED, '2024-10': WITHOUT }, THREE]);
    expect(await feed.alerts()).toEqual(['filed-differs']);
    await decide(feed, 'send', { period: '2024-09' });
    expect(wagesAt(feed)).toEqual({ ...FILED, '2024-09': WITHOUT, '2024-10': WITHOUT });
    await decide(feed, 'send');
    expect([Object.values(wagesAt(feed)), await waiting(feed), await feed.alerts()]).toEqual([
      Array(4).fill(WITHOUT),
      [],
      [],
    ]);
  });

  test.concurrent('stay as filed for good, while new pay for those months goes by the old setting', async () => {
    const feed = await changed();
    await decide(feed, 'keep');
    await send(feed, withStipend('2024-07', { 1: { regular: '1010.01' }, 2: { regular: '2020.00' } }));
    await send(feed, withStipend('2024-08', { 1: { stipend: '40.00' } }));
    await send(feed, withStipend('2024-11'));
    expect([wagesAt(feed), await waiting(feed), await feed.alerts()]).toEqual([
      {
        ...FILED,
        '2024-07': [1110.01, 2020, 3000],
        '2024-08': [1040, 2000, 3000],
        '2024-10': WITHOUT,
        '2024-11': WITHOUT,
      },
      [],
      [],
    ]);
  });

  test.concurrent('do not leave with new pay for the same member and month', async () => {
    const feed = await changed();
    await send(feed, withStipend('2024-07', { 1: { regular: '1010.00' } }));
    expect([wagesAt(feed)['2024-07'], await waiting(feed)]).toEqual([[1110, 2000, 3000], THREE]);
    await decide(feed, 'send');
    expect(wagesAt(feed)['2024-07']).toEqual([1010, 2000, 3000]);
  });

  test.concurrent('wait no longer once the setting is put back, or given a date', async () => {
    const feed = await changed();
    await feed.apply({ ...stipends('eligible'), datedSettings: [{ from: '2024-10-01', ...stipends('excluded') }] });
    await feed.run();
    expect([wagesAt(feed), await waiting(feed), await feed.alerts()]).toEqual([
      { ...FILED, '2024-10': WITHOUT },
      [],
      [],
    ]);
  });

  test.concurrent('are decided only as they were seen', async () => {
    const feed = await changed();
    const { hash } = await findDifferences(rig.hub, feed.id);
    await expect(decide(feed, 'keep', { reason: ' ' })).rejects.toThrow(/Give the reason/);
    await feed.apply({ rates: { retirement: [{ plan: 'MAIN', from: '2024-01-01', employer: 9 }] } });
    await expect(decide(feed, 'send', { hash })).rejects.toThrow(/have changed/);
  });
});

test.concurrent('a changed rate waits, and so does a second change after the first was kept', async () => {
  const feed = await filedWithStipends();
  const rate = (employer) => ({ rates: { retirement: [{ plan: 'MAIN', from: '2024-09-01', employer }] } });
  const contributions = async (employer) =>
    (await feed.apply(rate(employer))).differences.periods.map((each) => [each.period, each.contributions]);
  // 1% and 2% of 6,100.00.
  expect(await contributions(9.12)).toEqual([['2024-09', '61.00']]);
  await decide(feed, 'keep');
  expect(await contributions(10.12)).toEqual([['2024-09', '122.00']]);
  await feed.run();
  expect(await feed.states()).toEqual(['accepted', 'accepted', 'accepted']);
});

test.concurrent('pay that came while it counted for nothing does not go when a setting makes it count', async () => {
  const feed = await rig.feed(stipends('excluded'));
  await send(feed, monthOf('2024-09'));
  await send(feed, withStipend('2024-09'));
  await feed.apply(stipends('eligible'));
  await feed.run();
  expect([wagesAt(feed), await waiting(feed)]).toEqual([{ '2024-09': WITHOUT }, [['2024-09', 1, '100.00']]]);
});

test.concurrent('a filed month that can no longer be worked out only warns, until it has new pay', async () => {
  const feed = await filedWithStipends();
  await feed.apply({ settings: {} });
  await send(feed, monthOf('2024-10'));
  const { state, findings } = await feed.latest();
  expect([state, findings.filter(({ rule }) => rule === 'FEED-016').length > 0]).toEqual(['accepted', true]);
  await send(feed, withStipend('2024-09', { 1: { regular: '1010.00' } }));
  expect((await feed.latest()).state).toBe('held');
});

test.concurrent('a setting that moves pay to another month cannot be kept, and both halves wait together', async () => {
  const feed = await rig.feed();
  await send(feed, monthOf('2024-09', { all: { pay_date: '2024-10-04' } }));
  await feed.apply({ settings: { monthBy: 'pay_date' } });
  await feed.idle();
  expect([await waiting(feed), wagesAt(feed)]).toEqual([[['2024-09', 3, '-6000.00']], { '2024-09': WITHOUT }]);
  expect((await feed.latest()).findings).toContainEqual(expect.objectContaining({ rule: 'FEED-019', row: 2 }));
  await expect(decide(feed, 'keep')).rejects.toThrow(/twice or never/);
  await decide(feed, 'send');
  expect(wagesAt(feed)).toEqual({ '2024-10': WITHOUT });
});

describe('a month with contributions withheld on a stipend that is then excluded', () => {
  // The member's 3% and 4% of 1,100.00.
  const august = (more = []) => [
    ...withStipend('2024-08', { 1: { member_pretax: '33.00', member_pickup: '44.00' } }),
    ...more,
  ];
  async function changed() {
    const feed = await rig.feed(stipends('eligible'));
    await send(feed, august());
    await feed.apply(stipends('excluded'));
    return feed;
  }

  test.concurrent('waits again when the report that would send it is cancelled', async () => {
    const feed = await changed();
    await decide(feed, 'send');
    expect((await feed.latest()).state).toBe('held');
    await cancel(rig.hub, (await feed.latest()).id);
    await send(feed, monthOf('2024-09'));
    expect([wagesAt(feed), await waiting(feed)]).toEqual([
      { '2024-08': WITH, '2024-09': WITHOUT },
      [['2024-08', 1, '-100.00']],
    ]);
  });

  test.concurrent('once kept, takes a member who was left out, and a corrected SSN, as it was filed', async () => {
    const feed = await changed();
    await decide(feed, 'keep');
    const late = rowOf('2024-08', 4, { stipend: '100.00', member_pretax: '123.00', member_pickup: '164.00' });
    await send(
      feed,
      august([late]).map((row, at) => (at === 0 ? { ...row, ssn: '900100000' } : row)),
    );
    expect([wagesAt(feed), await waiting(feed)]).toEqual([{ '2024-08': [...WITH, 4100] }, []]);
  });
});

test.concurrent('a month that awaits its verdict is previewed too', async () => {
  const feed = await rig.feed({ to: 'folder', ...stipends('eligible') });
  await send(feed, withStipend('2024-09'));
  expect([await feed.states(), (await feed.apply(stipends('excluded'))).differences.periods]).toMatchObject([
    ['delivered'],
    [{ wages: '-100.00' }],
  ]);
});

test.concurrent("new pay for a kept month is judged by that month's settings", async () => {
  const folder = exampleFolder('nhrs');
  const feed = await rig.feed({ extends: join(folder, 'feed.yaml'), reports: ['monthly'] });
  const [first] = parse(readFileSync(join(folder, 'extract.csv')), { columns: true });
  const paying = (regular) => [{ ...first, regular, member_pretax: '', member_aftertax: '' }];
  await send(feed, paying('2000.00'));
  await feed.apply({ settings: { taxBasis: 'post-tax' } });
  await decide(feed, 'keep');
  await send(feed, paying('2050.00'));
  expect([await feed.states(), await waiting(feed)]).toEqual([['accepted', 'accepted'], []]);
});

test.concurrent('a changed mapping does not change the filed month of an extract that it reads again', async () => {
  const feed = await rig.feed({ schedule: { fileOnDay: 'never' }, mapping: { columns: { overtime: 'extra' } } });
  const rows = ['2024-09', '2024-10'].flatMap((month) => monthOf(month, { 1: { extra: '100.00' } }));
  await feed.run({ extracts: [fileOf('both.csv', rows)], period: '2024-09' });
  const { differences } = await feed.apply({ ...stipends('eligible'), mapping: { columns: { stipend: 'extra' } } });
  expect(differences.periods[0].causes).toEqual([expect.stringContaining('mapping.columns.stipend')]);
  await feed.run();
  expect(wagesAt(feed)).toEqual({ '2024-09': WITHOUT, '2024-10': WITH });
});

test.concurrent('nor one that comes again in a year-to-date file', async () => {
  const feed = await rig.feed({ mapping: { columns: { overtime: 'extra' } } });
  const months = ['2024-09', '2024-10'].map((month) => monthOf(month, { 1: { extra: '100.00' } }));
  await send(feed, months[0]);
  await feed.apply({ ...stipends('eligible'), mapping: { columns: { stipend: 'extra' } } });
  await send(feed, months.flat().with(1, rowOf('2024-09', 2, { regular: '2020.00' })));
  expect([wagesAt(feed), await waiting(feed)]).toEqual([
    { '2024-09': [1000, 2020, 3000], '2024-10': WITH },
    [['2024-09', 1, '100.00']],
  ]);
});

test.concurrent('a record that was rejected goes again by the setting that mends it', async () => {
  const feed = await rig.feed({ to: 'portal', ...stipends('eligible') });
  await send(feed, withStipend('2024-09'));
  const { id } = await feed.latest();
  await markSent(rig.hub, id);
  await resolve(rig.hub, id, { verdict: 'rejected', lines: [2], reason: 'Stipends are not eligible' });
  await feed.apply(stipends('excluded'));
  await feed.idle();
  expect([await feed.states(), await waiting(feed)]).toEqual([['partly-accepted', 'awaiting-upload'], []]);
});

describe('an upgrade', () => {
  afterEach(() => jest.restoreAllMocks());

  /** As a new version would, it changes a report's entries and trusts no note that a period is settled. */
  async function upgrade(feed, connector, id, change) {
    const report = loadConnector(connector, '.').reports.find((each) => each.id === id);
    const { entries } = report;
    jest.spyOn(report, 'entries').mockImplementation((lines, context) => change(entries(lines, context), lines));
    await rig.hub.ledger.query('update periods set settled_on = null where feed = $1', [feed.id]);
  }

  test('that works a filed month out differently sends nothing of it, even with new pay', async () => {
    const feed = await filedWithStipends();
    const aCentMore = (entry) => ({ ...entry, amounts: { ...entry.amounts, employer: entry.amounts.employer + 1 } });
    await upgrade(feed, 'ndpers', 'retirement', (entries, [{ stipend }]) =>
      stipend ? entries.map(aCentMore) : entries,
    );
    await send(feed, [
      ...withStipend('2024-09', { 1: { regular: '1010.00' }, 2: { regular: '2020.00' } }),
      rowOf('2024-10', 2),
    ]);
    expect(wagesAt(feed)).toEqual({ ...FILED, '2024-09': [1100, 2020, 3000], '2024-10': [2000] });
    const { periods } = await findDifferences(rig.hub, feed.id);
    expect(periods.map(({ wages, causes }) => [wages, causes.join()])).toEqual([
      ...Array(2).fill(['0.00', expect.stringMatching(/^An upgrade[^]*again$/)]),
      ['10.00', expect.stringMatching(/^An upgrade.*and new pay/)],
    ]);
    await decide(feed, 'keep', { period: '2024-07' });
    await decide(feed, 'send');
    expect([wagesAt(feed)['2024-09'], (await feed.latest()).records, await waiting(feed)]).toEqual([
      [1110, 2020, 3000],
      2,
      [],
    ]);
  });

  test('that changes every enrollment sends only the member whose own data changed', async () => {
    const folder = exampleFolder('rsa');
    const feed = await rig.feed({ extends: join(folder, 'feed.yaml'), reports: ['enrollment'] });
    const text = readFileSync(join(folder, 'extract.csv'), 'utf8');
    await feed.run({ extracts: [extractFromBytes('first.csv', text)] });
    const { records } = await feed.latest();
    await upgrade(feed, 'rsa', 'enrollment', (entries) =>
      entries.map((each) => ({ ...each, facts: { ...each.facts, city: 'Elba' } })),
    );
    await feed.run();
    expect([await feed.states(), (await waiting(feed))[0][1]]).toEqual([['accepted'], records]);

    const [header, first] = text.split('\n').map((line) => line.split(','));
    await feed.run({
      extracts: [extractFromBytes('married.csv', text.replaceAll(first[header.indexOf('last_name')], 'Quill'))],
    });
    expect([(await feed.latest()).records, (await waiting(feed))[0][1]]).toEqual([1, records - 1]);
    await decide(feed, 'keep');
    await feed.run();
    expect([await feed.states(), await waiting(feed)]).toEqual([['accepted', 'accepted'], []]);
  });
});
