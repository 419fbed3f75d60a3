import { extractFromBytes } from '../../src/mappings/extract-file';
import { approve, cancel, download, markSent } from '../../src/operations/decide';
import { waive } from '../../src/operations/waive';
import { explainLine } from '../../src/operations/explain';
import { loadHistory } from '../../src/operations/load';
import { resolve } from '../../src/operations/resolve';
import { showSubmission } from '../../src/operations/show';
import { status } from '../../src/operations/status';
import { CORRECTED, OCTOBER, OCTOBER_FILES, SEPTEMBER, SEPTEMBER_FILES } from '../support/acceptance';
import { useRig } from '../support/hub';

const rig = useRig();

const NOVEMBER = OCTOBER.replaceAll('2024-10-31', '2024-11-30')
  .replaceAll('2024-10-01', '2024-11-01')
  .replace('1200.00,2024-01-01,2024-09-30', ',,');

const details = (text) => text.trim().split('\r\n').slice(1);
const withoutOlson = (text) => text.replace(/^.*Olson.*\n/m, '');

async function withSeptemberFiled(settings) {
  const feed = await rig.feed(settings);
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  return feed;
}

test("September's correction goes with October, in the bytes that build gives", async () => {
  const feed = await withSeptemberFiled();
  feed.drop('september-corrected.csv', CORRECTED);
  await feed.pull();
  expect(await feed.states()).toEqual(['accepted']);
  feed.drop('october.csv', OCTOBER);
  await feed.pull();
  expect(feed.delivered()).toEqual({ ...SEPTEMBER_FILES, ...OCTOBER_FILES });

  const [september, october] = await feed.submissions();
  expect(october.reconciliation.payment).toEqual({
    regular: '1440.56',
    adjustments: '219.51',
    credits: '32.52',
    toPay: '1627.55',
  });
  const { records } = await explainLine(rig.hub, october.id, 2, 'Retirement_019200_10_2024_negative.txt');
  expect(records).toMatchObject([
    {
      ssn: '***-**-5001',
      period: '2024-09',
      rows: [{ file: 'september-corrected.csv', row: 2 }],
      rates: expect.arrayContaining(['employer 8.12% from 2024-01-01']),
      amounts: expect.arrayContaining([
        { amount: 'Eligible Wages', paid: '4050.00', told: '4250.00', sent: '-200.00' },
      ]),
      earlier: [{ submission: september.id, line: 2, fate: 'accepted' }],
    },
  ]);
  const { stdout } = await rig.cli(
    'explain',
    october.id,
    '--line',
    3,
    '--file',
    'Retirement_019200_10_2024_positive.txt',
  );
  expect(stdout).toMatch(/Eligible Wages +3,483\.33 +3,333\.33 +150\.00/);
  await expect(explainLine(rig.hub, october.id, 1)).rejects.toThrow(/header/);
});

test('the same pay in other bytes sends nothing', async () => {
  const feed = await withSeptemberFiled();
  const [header, ...rows] = SEPTEMBER.trim().split('\n');
  feed.drop('resaved.csv', [header, ...rows.reverse()].join('\r\n'));
  expect(await feed.run()).toMatchObject({ recorded: 1 });
  expect([await feed.states(), feed.delivered()]).toEqual([['accepted'], SEPTEMBER_FILES]);
});

test('a correction waits for the verdict on its period, and then goes alone when run', async () => {
  const feed = await withSeptemberFiled({ to: 'plain' });
  feed.drop('september-corrected.csv', CORRECTED);
  await feed.run();
  expect(await feed.states()).toEqual(['delivered']);
  await resolve(rig.hub, (await feed.latest()).id, { verdict: 'accepted' });
  await feed.idle();
  const sent = feed.delivered();
  expect(details(sent['Retirement_019200_09_2024_negative_2.txt'])).toEqual(
    details(OCTOBER_FILES['Retirement_019200_10_2024_negative.txt']),
  );
  expect(details(sent['Retirement_019200_09_2024_positive_2.txt'])).toEqual(
    details(OCTOBER_FILES['Retirement_019200_10_2024_positive.txt']).slice(1),
  );
});

test('October leaves out the correction of a September that is in flight, and a rejected September goes again whole', async () => {
  const feed = await withSeptemberFiled({ to: 'portal' });
  const september = await feed.latest();
  await markSent(rig.hub, september.id);
  feed.drop('september-corrected.csv', CORRECTED);
  feed.drop('october.csv', OCTOBER);
  await feed.run();
  const textOf = async ({ id }) => (await download(rig.hub, id)).files.map(({ bytes }) => bytes.toString()).join('');
  expect(await textOf(await feed.latest())).not.toMatch(/~092024~~/);

  await resolve(rig.hub, september.id, { verdict: 'rejected', reason: 'Out of balance' });
  await feed.idle();
  // 4,050.00 + 3,483.33 + 1,200.00
  expect(await textOf(await feed.latest())).toMatch(/^1~3~019200~1~8733\.33~.*~092024\r\n/);
});

test('only a rejected record is owed again', async () => {
  const feed = await withSeptemberFiled({ to: 'plain' });
  const { id } = await feed.latest();
  await expect(resolve(rig.hub, id, { verdict: 'rejected', lines: [1], reason: 'x' })).rejects.toThrow(
    /no member's record/,
  );
  await rig.cli('resolve', id, 'rejected', '--lines', 3, '--reason', 'Erik Olson, 012-34-5002, is not enrolled');
  await feed.run();
  expect(await feed.states()).toEqual(['partly-accepted']);
  expect((await showSubmission(rig.hub, id)).files[0].rejections).toEqual([
    { line: 3, reason: 'Erik Olson, ***-**-5002, is not enrolled' },
  ]);

  await feed.run({ period: '2024-09' });
  expect(details(feed.delivered()['Retirement_019200_09_2024_positive_2.txt'])).toEqual([
    '2~019200~012345002~Olson~Erik~092024~~2~MN20~0.00~100.00~133.33~308.67~0.00~0.00~3333.33',
  ]);
});

describe('a rejected record', () => {
  const accept = async (feed) => {
    await resolve(rig.hub, (await feed.latest()).id, { verdict: 'accepted' });
    await feed.idle();
  };
  const filed = async (feed) => (await feed.submissions()).map(({ period, records }) => `${period} ${records}`);

  /** September is accepted, and October all but Olson's record. */
  async function withOlsonRejected(meanwhile) {
    const feed = await withSeptemberFiled({ to: 'plain' });
    await accept(feed);
    feed.drop('october.csv', OCTOBER.replace('1200.00,2024-01-01,2024-09-30', ',,'));
    await feed.run();
    const { id } = await feed.latest();
    await meanwhile?.(feed);
    await resolve(rig.hub, id, { verdict: 'rejected', lines: [3], reason: 'Not enrolled' });
    await feed.run();
    return feed;
  }

  test("that is unchanged goes with the next period, as another month's correction does", async () => {
    const feed = await withOlsonRejected();
    feed.drop('september-corrected.csv', CORRECTED);
    await feed.pull();
    expect(await filed(feed)).toEqual(['2024-09 3', '2024-10 3']);
    feed.drop('november.csv', NOVEMBER);
    await feed.run();
    // November's three, September's two corrections and Olson's October.
    expect(await filed(feed)).toEqual(['2024-09 3', '2024-10 3', '2024-11 6']);
  });

  test('that is corrected goes at once', async () => {
    const feed = await withOlsonRejected();
    feed.drop('fixed.csv', OCTOBER.replace('1200.00,2024-01-01,2024-09-30', ',,').replace('3483.33', '3400.00'));
    await feed.pull();
    expect(await filed(feed)).toEqual(['2024-09 3', '2024-10 3', '2024-10 1']);
  });

  test('does not keep back a correction that is run with no later period to carry it', async () => {
    const feed = await withOlsonRejected();
    feed.drop('september-corrected.csv', CORRECTED);
    await feed.run();
    expect(await filed(feed)).toEqual(['2024-09 3', '2024-10 3', '2024-10 3']);
  });

  test('is not sent alone under a later period that is already filed', async () => {
    const feed = await withOlsonRejected(async (same) => {
      same.drop('november.csv', NOVEMBER);
      await same.run();
      await accept(same);
    });
    expect(await filed(feed)).toEqual(['2024-09 3', '2024-10 3', '2024-11 3']);
  });
});

test('many runs at once, and two open periods, report each cent once', async () => {
  const feed = await withSeptemberFiled();
  feed.drop('september-corrected.csv', CORRECTED);
  feed.drop('october.csv', OCTOBER);
  feed.drop('november.csv', NOVEMBER);
  await Promise.all(['2024-10', '2024-11', '2024-10', '2024-11', '2024-09'].map((period) => feed.run({ period })));
  await feed.idle();
  const lines = Object.values(feed.delivered()).flatMap(details);
  expect(lines.filter((line) => /~092024~~[24]~/.test(line))).toHaveLength(2);
  // Three regular records for each of three months, a bonus, and the two corrections.
  expect(lines).toHaveLength(12);
});

describe('a resent run', () => {
  test('that lost a third of its people waits for approval', async () => {
    const feed = await withSeptemberFiled();
    feed.drop('partial.csv', withoutOlson(SEPTEMBER));
    await feed.run();
    const waiting = await feed.latest();
    expect([waiting.state, waiting.findings.map(({ rule }) => rule)]).toEqual(['awaiting-approval', ['FEED-001']]);
    await approve(rig.hub, waiting.id);
    await feed.idle();
    expect(details(feed.delivered()['Retirement_019200_09_2024_negative_2.txt'])).toEqual([
      '2~019200~012345002~Olson~Erik~092024~~4~MN20~0.00~100.00~133.33~308.67~0.00~0.00~3333.33',
    ]);
  });

  test('that was partial is forgotten once the whole one comes', async () => {
    const feed = await withSeptemberFiled();
    feed.drop('partial.csv', withoutOlson(SEPTEMBER));
    await feed.run();
    feed.drop('whole.csv', `${SEPTEMBER}\n`);
    await feed.pull();
    expect([await feed.states(), feed.delivered()]).toEqual([['accepted', 'superseded'], SEPTEMBER_FILES]);
  });

  test('amends only the people that it lists, with resend: amends', async () => {
    const feed = await withSeptemberFiled({ resend: 'amends' });
    feed.drop('berg.csv', CORRECTED.split('\n').slice(0, 2).join('\n'));
    feed.drop('olson.csv', CORRECTED.split('\n').toSpliced(1, 1).slice(0, 2).join('\n'));
    feed.drop('october.csv', OCTOBER);
    await feed.run();
    expect(feed.delivered()).toEqual({ ...SEPTEMBER_FILES, ...OCTOBER_FILES });
  });

  test('that is empty does not mean that everyone left', async () => {
    const feed = await withSeptemberFiled();
    feed.drop('september.csv', SEPTEMBER.split('\n')[0]);
    await feed.run();
    expect([await feed.states(), await feed.alerts()]).toEqual([['accepted'], ['extract-unreadable']]);
  });
});

test('an approval is for one hash, and void once the data changes', async () => {
  const feed = await withSeptemberFiled({ approval: 'always' });
  const first = await feed.latest();
  await expect(approve(rig.hub, first.id, '0123456789')).rejects.toThrow(/not the one given/);
  await rig.cli('pause', feed.id);
  await approve(rig.hub, first.id, first.hash.slice(0, 12));
  // The data changes between the approval and the release.
  await feed.apply({ settings: { memberShare: { afterTax: 7, preTax: 0, pickup: 0 } } });
  await rig.cli('resume', feed.id);
  await feed.idle();
  expect([await feed.states(), feed.delivered()]).toEqual([['superseded', 'awaiting-approval'], {}]);
  await expect(approve(rig.hub, first.id)).rejects.toThrow(/is superseded/);
  await rig.cli('approve', (await feed.latest()).id, '--by', 'Kim');
  expect(await feed.reaches('accepted')).toMatchObject({ approvedBy: 'Kim' });
});

test('a cancelled submission stays owed, and does not come back by itself', async () => {
  const feed = await withSeptemberFiled({ to: 'portal' });
  await cancel(rig.hub, (await feed.latest()).id, { reason: 'Wrong month' });
  await feed.run();
  expect([await feed.states(), await feed.alerts(true)]).toEqual([['cancelled'], ['overdue']]);
  await feed.run({ period: '2024-09' });
  expect(await feed.states()).toEqual(['cancelled', 'awaiting-upload']);
});

test('a downloaded submission is cancelled only on the word that it was not uploaded', async () => {
  const feed = await withSeptemberFiled({ to: 'portal' });
  const { id } = await feed.latest();
  await download(rig.hub, id);
  expect(await rig.cli('cancel', id)).toMatchObject({ status: 2, stderr: expect.stringContaining('--not-uploaded') });
  expect(await feed.states()).toEqual(['awaiting-upload']);
  await rig.cli('cancel', id, '--not-uploaded');
  expect((await feed.audit()).find(({ action }) => action === 'cancelled').detail).toMatch(/were not uploaded/);
});

test('a period with nothing left to send shows what the agency took, and not a cancelled correction', async () => {
  const feed = await withSeptemberFiled({ to: 'portal' });
  const { id } = await feed.latest();
  await markSent(rig.hub, id);
  await resolve(rig.hub, id, { verdict: 'accepted' });
  feed.drop('corrected.csv', CORRECTED);
  await feed.run();
  await cancel(rig.hub, (await feed.latest()).id);
  const september = async (history) =>
    (await status(rig.hub, { feeds: [feed.id], history })).reports.find(({ period }) => period === '2024-09');
  expect(await september(false)).toMatchObject({ state: 'cancelled', needsPerson: true });
  feed.drop('october.csv', OCTOBER);
  await feed.run();
  for (const history of [false, true])
    expect(await september(history)).toMatchObject({ state: 'accepted', submission: id });
});

test("a portal's files are replaced by newer data only until they are downloaded", async () => {
  const feed = await withSeptemberFiled({ to: 'portal' });
  feed.drop('corrected.csv', CORRECTED);
  await feed.pull();
  await download(rig.hub, (await feed.latest()).id);
  feed.drop('again.csv', CORRECTED.replace('4050.00', '4060.00'));
  await feed.pull();
  expect(await feed.states()).toEqual(['superseded', 'awaiting-upload']);
});

test('a waiver releases a held report, and says who gave it', async () => {
  const feed = await rig.feed({ calendar: { every: 'half-month', from: '2024-09-15' } });
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  expect(await feed.latest()).toMatchObject({
    state: 'held',
    findings: expect.arrayContaining([expect.objectContaining({ rule: 'FEED-002' })]),
  });
  const ended = { rule: 'FEED-002', reason: 'Ended', until: '2020-01-01' };
  await expect(waive(rig.hub, feed.id, ended)).rejects.toThrow(/2020-01-01 has passed/);
  expect((await rig.cli('show', (await feed.latest()).id)).stdout).toContain('can lift FEED-002.');
  await rig.cli('waive', feed.id, 'FEED-002', '--reason', 'No mid-month run', '--until', '2999-12-31', '--by', 'Kim');
  const { findings } = await feed.reaches('accepted');
  expect(findings.find(({ rule }) => rule === 'FEED-002').waived).toEqual({
    reason: 'No mid-month run',
    until: '2999-12-31',
    by: 'Kim',
  });
  expect((await waive(rig.hub, feed.id, ended)).stands).toBe(false);
});

test('a waiver that cannot help is refused, and never suggested', async () => {
  const feed = await rig.feed();
  feed.drop('september.csv', SEPTEMBER.replace('1200.00', '12O0.00').replace('MN20', 'XXXX'));
  await feed.run();
  const { id, findings } = await feed.latest();
  const rules = findings.flatMap(({ rule, severity }) => (severity === 'error' ? [rule] : []));
  expect(rules).toEqual([expect.stringMatching(/^NDPERS-/), 'EXTRACT-001']);
  for (const rule of [...rules, 'LAYOUT-002']) {
    await expect(waive(rig.hub, feed.id, { rule, reason: 'x', until: '2999-01-01' })).rejects.toThrow(
      /cannot be waived/,
    );
  }
  expect((await rig.cli('status', feed.id)).stdout + (await rig.cli('show', id)).stdout).not.toMatch(/waive/);
});

describe('starting mid-year', () => {
  test('loaded extracts count as told, so the first night already corrects them', async () => {
    const feed = await rig.feed();
    const { periods } = await loadHistory(rig.hub, feed.id, [extractFromBytes('september.csv', SEPTEMBER)]);
    expect(periods).toEqual([{ report: 'retirement', period: '2024-09', records: 3 }]);
    feed.drop('september.csv', SEPTEMBER);
    feed.drop('september-corrected.csv', CORRECTED);
    feed.drop('october.csv', OCTOBER);
    await feed.run();
    expect(feed.delivered()).toEqual(OCTOBER_FILES);
    await expect(loadHistory(rig.hub, feed.id, [extractFromBytes('october.csv', OCTOBER)])).rejects.toThrow(
      /hub itself filed/,
    );
  });

  test('a loaded period that the hub has since corrected cannot be loaded again, nor its pay replaced', async () => {
    const feed = await rig.feed();
    const load = (text, through) => loadHistory(rig.hub, feed.id, [extractFromBytes('old.csv', text)], through);
    const august = SEPTEMBER.replaceAll('2024-09', '2024-08');
    const withAugust = (text) => august + text.replace(/^.*\n/, '');
    await load(withAugust(SEPTEMBER));
    feed.drop('september-corrected.csv', CORRECTED);
    feed.drop('october.csv', OCTOBER);
    await feed.run();
    const entries = (await feed.audit()).length;
    for (const [text, through] of [[SEPTEMBER], [CORRECTED], [withAugust(SEPTEMBER), '2024-08']]) {
      await expect(load(text, through)).rejects.toThrow(
        /filed a correction of retirement for 2024-09.*nothing was loaded/,
      );
    }
    expect((await feed.audit()).length).toBe(entries);
    expect(await load(withAugust(CORRECTED), '2024-08')).toMatchObject({
      periods: [{ period: '2024-08' }],
      replaced: [],
    });

    feed.drop('november.csv', NOVEMBER);
    await feed.run();
    expect(await feed.latest()).toMatchObject({ period: '2024-11', records: 3 });
  });

  test('a load says when it replaces a correction that has not gone', async () => {
    const feed = await rig.feed();
    const load = () => loadHistory(rig.hub, feed.id, [extractFromBytes('september.csv', SEPTEMBER)]);
    await load();
    feed.drop('corrected.csv', CORRECTED);
    await feed.pull();
    expect((await load()).replaced).toEqual(['corrected.csv']);
  });

  test('an extract with an error loads nothing', async () => {
    const feed = await rig.feed();
    feed.drop('bad.csv', SEPTEMBER.replace('MN20', 'XXXX'));
    const { status, json } = await rig.cli('load', feed.id, `${feed.inbox}/bad.csv`, '--json');
    expect([status, json.findings.map(({ row }) => row), await feed.states()]).toEqual([1, [3], []]);
    expect((await feed.audit()).map(({ action }) => action)).toEqual(['feed-applied']);
  });

  test('old months found at the source wait for a person, who may load them instead', async () => {
    const feed = await rig.feed({ filesFrom: undefined });
    feed.drop('september.csv', SEPTEMBER);
    feed.drop('october.csv', OCTOBER);
    await feed.pull();
    expect(feed.delivered()).toEqual({});
    expect((await feed.reaches('awaiting-approval')).approvalReason).toMatch(/due before this feed was applied/);
    await loadHistory(rig.hub, feed.id, [extractFromBytes('september.csv', SEPTEMBER)]);
    await feed.idle();
    const standing = (await feed.submissions()).filter(({ state }) => state !== 'superseded');
    expect(standing.map(({ period, state }) => `${period} ${state}`).sort()).toEqual([
      '2024-09 accepted',
      '2024-10 awaiting-approval',
    ]);
  });
});

test('the audit trail cannot be changed', async () => {
  for (const sql of ["update audit set actor = 'x'", 'delete from audit', 'truncate audit']) {
    await expect(rig.hub.ledger.query(sql)).rejects.toThrow(/P0001/);
  }
});
