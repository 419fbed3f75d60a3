// Pay that would be counted twice or taken back, and the ways to say what is right.
import { join } from 'node:path';
import { exampleFolder } from '../../src/connectors/registry';
import { listEvents } from '../../src/ledger/outbox';
import { createToken, tokenFor } from '../../src/ledger/tokens';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { approve, cancel, download, markSent } from '../../src/operations/decide';
import { renameFeed, retireFeed } from '../../src/operations/feed-life';
import { pullScheduleId } from '../../src/operations/hub/schedules';
import { loadHistory } from '../../src/operations/load';
import { resolve } from '../../src/operations/resolve';
import { startRun, untilIdle } from '../../src/operations/run';
import { showFeed, showSubmission } from '../../src/operations/show';
import { settle, withdraw } from '../../src/operations/take-back';
import { waive } from '../../src/operations/waive';
import { csv } from '../support/build';
import { fileOf, monthOf, rowOf, wagesAt } from '../support/district';
import { OFF_CYCLE, offCycleFeed } from '../support/hi-ers';
import { useRig } from '../support/hub';

const rig = useRig();

const PAID = [1000, 2000, 3000];
const send = (feed, name, rows, options) => feed.run({ extracts: [fileOf(name, rows)], ...options });
const extractsOf = async ({ id }) => (await showFeed(rig.hub, id)).extracts.reverse();
const standings = async (feed) => (await extractsOf(feed)).map(({ standing }) => standing);
const rulesOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);

async function withdrawLast(feed) {
  const result = await withdraw(rig.hub, (await extractsOf(feed)).at(-1).id, 'Sent by mistake');
  await feed.idle();
  return result;
}

describe('September again, with its pay date mended,', () => {
  const mended = monthOf('2024-09', { all: { pay_date: '2024-09-27' }, 2: { regular: '2050.00' } });
  async function asked(rows = mended) {
    const feed = await rig.feed();
    await send(feed, 'first.csv', monthOf('2024-09'));
    await send(feed, 'mended.csv', rows);
    expect([(await feed.latest()).state, wagesAt(feed)]).toEqual(['held', { '2024-09': PAID }]);
    return feed;
  }

  test.concurrent.each([
    ['later', [1000, 2050, 3000], ['replaced', 'stands']],
    ['earlier', PAID, ['stands', 'replaced']],
    ['both', [2000, 4050, 6000], ['stands', 'stands']],
  ])('is held until a person says that %s stands', async (stands, wages, extracts) => {
    const feed = await asked();
    expect(await settle(rig.hub, feed.id, { stands })).toMatchObject({ checks: 3 });
    await feed.idle();
    await send(feed, 'october.csv', monthOf('2024-10'));
    expect([wagesAt(feed), await standings(feed)]).toEqual([
      { '2024-09': wages, '2024-10': PAID },
      [...extracts, 'stands'],
    ]);
  });

  test.concurrent('can be settled for one member, and the answer ends with the extract that stood', async () => {
    const feed = await asked();
    await settle(rig.hub, feed.id, { stands: 'both', member: 'E1' });
    await feed.idle();
    expect(rulesOf(await feed.latest())).toHaveLength(2);
    const { id } = (await feed.submissions()).findLast(({ state }) => state === 'superseded');
    await expect(settle(rig.hub, feed.id, { stands: 'later', submission: id })).rejects.toThrow(/is superseded/);
    await settle(rig.hub, feed.id, { stands: 'later' });
    await feed.idle();
    expect(wagesAt(feed)).toEqual({ '2024-09': [2000, 2050, 3000] });
    await withdrawLast(feed);
    await feed.run();
    expect(wagesAt(feed)).toEqual({ '2024-09': PAID });
    await expect(settle(rig.hub, feed.id, { stands: 'later' })).rejects.toThrow(/No report .* is asking/);
  });

  test.concurrent('is noticed for one row, months after it was settled', async () => {
    const feed = await rig.feed({ settings: { monthBy: 'pay_date' } });
    for (const month of ['2024-07', '2024-08', '2024-09', '2024-10']) await send(feed, `${month}.csv`, monthOf(month));
    await send(feed, 'late.csv', [...monthOf('2024-11'), rowOf('2024-07', 2, { pay_date: '2024-11-05' })]);
    expect(rulesOf(await feed.latest())).toEqual(['FEED-008']);
  });

  test.concurrent('is asked about again when the check that gave way comes back, however changed', async () => {
    const feed = await asked([rowOf('2024-09', 1, { pay_date: '2024-09-27' })]);
    await settle(rig.hub, feed.id, { stands: 'later' });
    await send(feed, 'corrected.csv', monthOf('2024-09', { 1: { regular: '1500.00' } }));
    expect(rulesOf(await feed.latest())).toEqual(['FEED-008']);
    await settle(rig.hub, feed.id, { stands: 'later' });
    await feed.idle();
    expect(wagesAt(feed)).toEqual({ '2024-09': [1500, 2000, 3000] });
  });

  test.concurrent('only warns where the agency has both, and is settled by name', async () => {
    const feed = await rig.feed({ waive: [{ rule: 'FEED-008', reason: 'As release 0.1.0 did', until: '2999-01-01' }] });
    await feed.run({ extracts: [fileOf('first.csv', monthOf('2024-09')), fileOf('mended.csv', mended)] });
    await feed.apply({ waive: [] });
    await send(feed, 'october.csv', monthOf('2024-10'));
    await expect(settle(rig.hub, feed.id, { stands: 'later' })).rejects.toThrow(/No report/);
    await settle(rig.hub, feed.id, { stands: 'later', filed: true });
    await feed.run();
    expect(wagesAt(feed)).toEqual({ '2024-09': [1000, 2050, 3000], '2024-10': PAID });
  });

  test.concurrent('is not loaded as history beside the first', async () => {
    const feed = await rig.feed();
    const loaded = await loadHistory(rig.hub, feed.id, [fileOf('a.csv', monthOf('2024-09')), fileOf('b.csv', mended)]);
    expect([loaded.periods, new Set(rulesOf(loaded))]).toEqual([[], new Set(['FEED-008'])]);
  });
});

describe('an extract that is withdrawn', () => {
  test.concurrent('before it was filed leaves its period waiting, even if that was asked for', async () => {
    const feed = await rig.feed({ approval: 'always', nilReports: true });
    await send(feed, 'preliminary.csv', monthOf('2024-09'), { period: '2024-09' });
    await withdrawLast(feed);
    expect([await feed.states(), await standings(feed)]).toEqual([['superseded'], ['withdrawn']]);
    expect((await showFeed(rig.hub, feed.id)).periods.find(({ period }) => period === '2024-09')).toMatchObject({
      state: 'open',
      hasPay: false,
    });
    expect(await listEvents(rig.hub.ledger, { feed: feed.id, type: 'extract.withdrawn' })).toHaveLength(1);
  });

  test.concurrent('after it was filed is taken back, and stays withdrawn when its bytes come again', async () => {
    const feed = await rig.feed();
    await send(feed, 'august.csv', monthOf('2024-08'));
    feed.drop('september.csv', csv(monthOf('2024-09')));
    await feed.run();
    await withdrawLast(feed);
    expect(wagesAt(feed)).toEqual({ '2024-08': PAID, '2024-09': PAID });
    feed.drop('september-again.csv', csv(monthOf('2024-09')));
    await feed.run();
    expect([wagesAt(feed), await standings(feed)]).toEqual([{ '2024-08': PAID }, ['stands', 'withdrawn', 'repeat']]);
    expect(await feed.alerts()).toContain('source-went-back');
    await expect(withdrawLast(feed)).rejects.toThrow(/only repeats extract/);
    await send(feed, 'september.csv', monthOf('2024-09'));
    expect(wagesAt(feed)).toEqual({ '2024-08': PAID, '2024-09': PAID });
  });

  test.concurrent('lets what it replaced stand again', async () => {
    const feed = await rig.feed();
    await send(feed, 'first.csv', monthOf('2024-09'));
    await send(feed, 'wrong.csv', monthOf('2024-09', { 1: { regular: '1900.00' } }));
    const [first] = await extractsOf(feed);
    expect([first.standing, (await withdrawLast(feed)).standAgain]).toEqual(['replaced', [first.id]]);
    await feed.run();
    expect(wagesAt(feed)).toEqual({ '2024-09': PAID });
  });

  test.concurrent('names the files with its pay that a clerk has downloaded', async () => {
    const feed = await rig.feed({ to: 'portal' });
    await send(feed, 'preliminary.csv', monthOf('2024-09'));
    const { id } = await feed.latest();
    await download(rig.hub, id);
    expect((await withdrawLast(feed)).downloaded).toEqual([id]);
  });

  test.concurrent('ends the alert that it could not be read', async () => {
    const feed = await rig.feed();
    await feed.run({ extracts: [extractFromBytes('empty.csv', '')] });
    expect(await feed.alerts()).toEqual(['extract-unreadable']);
    await withdrawLast(feed);
    expect(await feed.alerts()).toEqual([]);
  });
});

describe('half of a filed October, by the nightly pull,', () => {
  const SIX = [1000, 2000, 3000, 4000, 5000, 6000];
  const [whole, half] = [csv(monthOf('2024-10', {}, 6)), csv(monthOf('2024-10'))];
  async function halved() {
    const feed = await rig.feed();
    for (const [name, text] of [
      ['whole.csv', whole],
      ['half.csv', half],
    ]) {
      feed.drop(name, text);
      await feed.pull();
    }
    return feed;
  }

  test.concurrent('needs a person at once, under its own month, and goes if approved', async () => {
    const feed = await halved();
    expect(await feed.latest()).toMatchObject({ period: '2024-10', state: 'awaiting-approval' });
    expect([await feed.alerts(), await standings(feed)]).toEqual([['resend-in-doubt'], ['replaced', 'in-doubt']]);
    await approve(rig.hub, (await feed.latest()).id);
    await feed.idle();
    expect([wagesAt(feed), await feed.alerts()]).toEqual([{ '2024-10': PAID }, []]);
  });

  test.concurrent(
    'is withdrawn when it is refused, with any half before it, and takes nothing back later',
    async () => {
      const feed = await halved();
      feed.drop('third.csv', csv(monthOf('2024-10', {}, 2)));
      await feed.pull();
      await cancel(rig.hub, (await feed.latest()).id);
      await send(feed, 'november.csv', monthOf('2024-11', {}, 6));
      expect([wagesAt(feed), await feed.alerts()]).toEqual([{ '2024-10': SIX, '2024-11': SIX }, []]);
      expect(await standings(feed)).toEqual(['stands', 'withdrawn', 'withdrawn', 'stands']);
    },
  );

  test.concurrent('does not hold up November, nor leave with it', async () => {
    const feed = await halved();
    await send(feed, 'november.csv', monthOf('2024-11', {}, 6));
    expect([wagesAt(feed), await feed.alerts()]).toEqual([{ '2024-10': SIX, '2024-11': SIX }, ['resend-in-doubt']]);
  });

  test.concurrent('gives way to the whole file, sent again', async () => {
    const feed = await halved();
    feed.drop('whole-again.csv', whole);
    await feed.pull();
    expect([await feed.states(), await feed.alerts()]).toEqual([['accepted', 'superseded'], []]);
    expect(await standings(feed)).toEqual(['replaced', 'replaced', 'stands']);
  });
});

describe('the first November, uploaded again after its correction,', () => {
  async function again() {
    const feed = await rig.feed();
    await send(feed, 'november.csv', monthOf('2024-11'));
    await send(feed, 'november.csv', monthOf('2024-11'));
    await send(feed, 'corrected.csv', monthOf('2024-11', { 1: { regular: '1100.00' } }));
    await send(feed, 'november.csv', monthOf('2024-11'));
    expect([await standings(feed), rulesOf(await feed.latest())]).toEqual([
      ['replaced', 'repeat', 'replaced', 'in-doubt'],
      ['FEED-009'],
    ]);
    return feed;
  }

  test.concurrent.each([
    ['is refused', cancel, 1100],
    ['is approved', approve, 1000],
  ])('waits until it %s', async (_, decide, wages) => {
    const feed = await again();
    await decide(rig.hub, (await feed.latest()).id);
    await feed.run();
    expect(wagesAt(feed)).toEqual({ '2024-11': [wages, 2000, 3000] });
  });
});

describe('a second feed for one employer', () => {
  const live = (payrollId, more) => rig.feed({ to: 'portal', employer: { payrollId }, ...more });

  test.concurrent('is refused by name, however it would reach the agency', async () => {
    const first = await live('unit-1');
    await expect(live('unit-1', { to: 'plain' })).rejects.toThrow(
      new RegExp(`${first.id} both send.*rename ${first.id}`),
    );
    const sandbox = await rig.feed();
    await expect(rig.feed({ destination: sandbox.settings.destination })).rejects.toThrow(sandbox.id);
  });

  test.concurrent('is allowed for another report, payroll or sandbox, and cannot then become a twin', async () => {
    await live('unit-2');
    await live('unit-3');
    await live('unit-2', { to: 'agency' });
    const other = await live('unit-2', { reports: ['deferred-comp'] });
    await expect(other.apply({ reports: ['retirement', 'deferred-comp'] })).rejects.toThrow(/both send/);
  });

  test.concurrent(
    'that an earlier release let stand has an alert, and does not file the same period unasked',
    async () => {
      const [first, second] = [await live('unit-4'), await live('unit-5')];
      await rig.hub.ledger.query(
        "update feeds set payroll_id = 'unit-4', definition = replace(definition::text, 'unit-5', 'unit-4')::json where id = $1",
        [second.id],
      );
      for (const feed of [first, second]) await send(feed, 'september.csv', monthOf('2024-09'));
      expect([await first.alerts(), await second.alerts()]).toEqual([['feed-doubled'], ['feed-doubled']]);
      expect(await second.latest()).toMatchObject({
        state: 'awaiting-approval',
        approvalReason: expect.stringContaining(first.id),
      });
      expect((await second.apply({ employer: { payrollId: 'unit-4' }, approval: 'always' })).change).toBe('updated');
      await retireFeed(rig.hub, second.id, '2024-08');
      await second.idle();
      expect([await first.alerts(), await second.alerts(true), await second.states()]).toEqual([
        [],
        [],
        ['superseded'],
      ]);
    },
  );
});

const hasSchedule = (id) =>
  rig.hub.temporal.client.schedule
    .getHandle(pullScheduleId(id))
    .describe()
    .then(Boolean, () => false);

test('a feed that is renamed keeps its history, tokens, schedule and open reports', async () => {
  const feed = await rig.feed({ to: 'portal', schedule: { pull: '0 4 1 1 *' } });
  const [was, id] = [feed.id, `${feed.id}-new`];
  const secret = await createToken({ ...rig.hub.ledger, actor: 'Pat' }, { name: was, role: 'viewer', feeds: [was] });
  await send(feed, 'september.csv', monthOf('2024-09'));
  const { id: submission } = await feed.latest();
  await markSent(rig.hub, submission);
  await expect(renameFeed(rig.hub, was, 'no spaces')).rejects.toThrow(/no id for a feed/);
  await renameFeed(rig.hub, was, id);

  await resolve(rig.hub, submission, { verdict: 'accepted' });
  await (await startRun(rig.hub, id, { extracts: [fileOf('september.csv', monthOf('2024-09'))] })).result();
  expect(await untilIdle(rig.hub, id, AbortSignal.timeout(60_000))).toBe(true);
  const { periods, extracts } = await showFeed(rig.hub, id);
  expect(periods.filter(({ hasPay }) => hasPay)).toMatchObject([{ submission, state: 'accepted', open: false }]);
  expect(extracts.map(({ standing }) => standing)).toEqual(['repeat', 'stands']);
  expect((await tokenFor(rig.hub.ledger, secret)).feeds).toEqual([id]);
  expect([await hasSchedule(was), await hasSchedule(id)]).toEqual([false, true]);
  expect((await rig.workflow(feed, '2024-09').describe()).status.name).toBe('TERMINATED');
  const { json } = await rig.cli('audit', id, '--json');
  expect(JSON.stringify(json)).toMatch(/Registered the feed.*Renamed the feed/s);
  await expect(feed.apply()).rejects.toThrow(`renamed to ${id}`);
  await expect(renameFeed(rig.hub, (await rig.feed()).id, was)).rejects.toThrow(/is taken/);
});

test('a feed that is retired files nothing later, ends its alerts, and can still be corrected', async () => {
  const feed = await rig.feed({ schedule: { pull: '0 4 1 1 *' } });
  await send(feed, 'september.csv', monthOf('2024-09'));
  await send(feed, 'october.csv', monthOf('2024-10', { 1: { plan: 'XXXX' } }));
  expect(await feed.alerts(true)).toEqual(['overdue']);
  await expect(retireFeed(rig.hub, feed.id, '2024-08')).rejects.toThrow(/has filed September 2024/);
  expect(await retireFeed(rig.hub, feed.id, '2024-09')).toMatchObject({ open: [] });
  feed.drop('november.csv', csv(monthOf('2024-11')));
  await send(feed, 'corrected.csv', [...monthOf('2024-09', { 1: { regular: '1100.00' } }), ...monthOf('2024-10')]);
  expect([wagesAt(feed), await feed.alerts(true)]).toEqual([{ '2024-09': [1100, 2000, 3000] }, []]);
  expect([await hasSchedule(feed.id), (await extractsOf(feed)).length]).toEqual([false, 3]);
  await expect(feed.start({ period: '2024-10' })).rejects.toThrow(/was retired/);

  await retireFeed(rig.hub, feed.id, null);
  await feed.run();
  expect([Object.keys(wagesAt(feed)), await hasSchedule(feed.id)]).toEqual([['2024-09', '2024-10', '2024-11'], true]);
});

describe('what a person saw', () => {
  test.concurrent('is not handed out before its approval, or once it is superseded', async () => {
    const feed = await rig.feed({ to: 'portal', approval: 'always' });
    await send(feed, 'september.csv', monthOf('2024-09'));
    const { id } = await feed.latest();
    await expect(download(rig.hub, id)).rejects.toThrow(/has not been released/);
    await approve(rig.hub, id);
    await feed.idle();
    await send(feed, 'corrected.csv', monthOf('2024-09', { 1: { regular: '1100.00' } }));
    await expect(download(rig.hub, id)).rejects.toThrow(/replaced by newer data/);
  });

  test.concurrent('is no longer approved when a correction by hand moves to another member', async () => {
    const feed = await rig.feed({ reports: ['service-purchase'] });
    const paying = (...amounts) => monthOf('2024-09', { ...amounts.map((purchase_pretax) => ({ purchase_pretax })) });
    await loadHistory(rig.hub, feed.id, [fileOf('a.csv', paying('', '25.00', '25.00'))]);
    await feed.apply({ approval: 'always' });
    await retireFeed(rig.hub, feed.id, '2024-09');
    await send(feed, 'b.csv', paying('', '30.00', '25.00'));
    await send(feed, 'c.csv', paying('', '25.00', '30.00'));
    const [, first, second] = await feed.submissions();
    expect([first.state, second.state, first.hash === second.hash]).toEqual(['superseded', 'awaiting-approval', false]);
  });

  test.concurrent("is all that is waived: one person's 50 cents, and not the next month's 900 dollars", async () => {
    const feed = await rig.feed();
    // 3% of 1,000.00 is 30.00, and the employer picks up 4%.
    const withheld = (member_pretax, thousands) => ({ member_pretax, member_pickup: `${40 * thousands}.00` });
    await send(feed, 'september.csv', monthOf('2024-09', { 1: withheld('30.50', 1) }));
    const held = await feed.latest();
    const waiver = { rule: 'NDPERS-025', reason: 'Fifty cents', until: '2999-01-01' };
    await expect(waive(rig.hub, feed.id, { ...waiver, member: 'E77' })).rejects.toThrow(/no such member/);
    await waive(rig.hub, feed.id, { ...waiver, member: held.findings.find(({ member }) => member).member });
    await feed.idle();
    const timelineOf = async ({ id }) =>
      (await showSubmission(rig.hub, id)).timeline.map(({ detail }) => detail).join('\n');
    expect(await timelineOf(held)).toMatch(/Waived NDPERS-025 for the member at september.csv, row 2 .*: Fifty cents/);
    expect(await timelineOf(await feed.latest())).toMatch(/NDPERS-025 is waived by Pat: Fifty cents/);

    await send(feed, 'october.csv', monthOf('2024-10', { 1: withheld('30.50', 1), 2: withheld('960.00', 2) }));
    const errors = (await feed.latest()).findings.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ rule: 'NDPERS-025', row: 3 }]);
    await waive(rig.hub, feed.id, { rule: 'NDPERS-025', reason: 'Arrears', member: '900-10-0002', period: '2024-10' });
    await feed.idle();
    await send(feed, 'november.csv', monthOf('2024-11', { 2: withheld('960.00', 2) }));
    expect([Object.keys(wagesAt(feed)), (await feed.latest()).state]).toEqual([['2024-09', '2024-10'], 'held']);
  });

  test.concurrent('takes no waiver that would lift nothing', async () => {
    const feed = await rig.feed({ extends: join(exampleFolder('nhrs'), 'feed.yaml') });
    for (const rule of ['NHRS-021', 'NHRS-024', 'NHRS-025', 'NHRS-039'])
      await expect(waive(rig.hub, feed.id, { rule, reason: 'Why not', until: '2999-01-01' })).rejects.toThrow(
        /cannot be waived/,
      );
  });
});

test('a pay date of 9999-12-31 is an error on its row, and later pulls go on', async () => {
  const feed = await rig.feed();
  feed.drop('september.csv', csv(monthOf('2024-09', { 2: { pay_date: '9999-12-31' } })));
  await feed.pull();
  expect((await feed.latest()).findings).toContainEqual(expect.objectContaining({ rule: 'EXTRACT-021', row: 3 }));
  feed.drop('september.csv', csv(monthOf('2024-09')));
  await feed.pull();
  expect(wagesAt(feed)).toEqual({ '2024-09': PAID });
});

test("a period's only check, which the agency takes with a regular payroll, goes with the next", async () => {
  const feed = await rig.feed({ extends: [], ...offCycleFeed });
  for (const name of ['first', 'off', 'third', 'fourth']) await send(feed, `${name}.csv`, OFF_CYCLE[name]);
  const { periods } = await showFeed(rig.hub, feed.id);
  // 8% of 3,000.00, and of 3,500.00 with the off-cycle check.
  expect(periods.flatMap(({ hasPay, state, toPay }) => (hasPay ? [[state, toPay]] : [])).reverse()).toEqual([
    ['accepted', '240.00'],
    ['nothing-to-send', null],
    ['accepted', '280.00'],
    ['accepted', '240.00'],
  ]);
});
