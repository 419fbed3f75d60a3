// A feed with months behind it, which the hub leaves unread until something bears on them.
import { extractFromBytes } from '../../src/mappings/extract-file';
import { decideOnDifferences } from '../../src/operations/differences';
import { loadHistory } from '../../src/operations/load';
import { resolve } from '../../src/operations/resolve';
import { csv } from '../support/build';
import { OFF_CYCLE, offCycleFeed } from '../support/hi-ers';
import { useRig } from '../support/hub';
import { JOINER, LEAVER, leaverFeed } from '../support/trs-texas';

const rig = useRig();

const MONTHS = ['2024-01', '2024-02', '2024-03', '2024-04'];
const HEADER = 'employee_id,ssn,first_name,last_name,plan,period_start,period_end,pay_date,regular';

const row = (month, { ssn = '900100001', name = 'Berg', paid = `${month}-28`, pay = '1000.00' } = {}) =>
  `7,${ssn},Anna,${name},MAIN,${month}-01,${month}-28,${paid},${pay}`;
const other = (month) => `8,900100002,Erik,Olson,MAIN,${month}-01,${month}-28,${month}-28,2000.00`;

let drops = 0;
const send = (feed, ...rows) => feed.drop(`${++drops}.csv`, [HEADER, ...rows].join('\n'));

/** Files a month, and gives the SSN, month, record type and wages of each adjustment that went with it. */
async function file(feed, month, ...rows) {
  send(feed, ...(rows.length > 0 ? rows : [row(month)]), other(month));
  await feed.run({ period: month });
  expect(await feed.latest()).toMatchObject({ period: month, state: 'accepted' });
  return Object.entries(feed.delivered())
    .filter(([name]) => name.includes(`_${month.slice(5)}_2024_`))
    .flatMap(([, text]) => text.trim().split('\r\n').slice(1))
    .map((line) => [2, 5, 7, 15].map((at) => line.split('~')[at]).join(' '))
    .sort();
}

async function withHistory(settings) {
  const feed = await rig.feed(settings);
  for (const month of MONTHS) expect(await file(feed, month)).toEqual([]);
  return feed;
}

test('settled months are not read again', async () => {
  const feed = await withHistory();
  const spoiled = await rig.hub.ledger.query(
    `update stored_chunks set sealed = 'spoiled' where file_id in (
       select file_id from pay_runs where feed = $1 and key < '2024-04'
       union select postings_file_id from submissions where feed = $1 and period < '2024-04'
     ) returning file_id`,
    [feed.id],
  );
  expect(spoiled).toHaveLength(6);
  expect(await file(feed, '2024-05', row('2024-05', { pay: '3000.00' }))).toEqual([]);
  expect((await feed.latest()).findings).toContainEqual(expect.objectContaining({ rule: 'NDPERS-031' }));
});

test('a correction of the first month is sent, and only once', async () => {
  const feed = await withHistory();
  send(feed, row('2024-01', { pay: '1075.00' }), other('2024-01'));
  expect(await file(feed, '2024-05')).toEqual(['900100001 012024 2 75.00']);
  expect([await file(feed, '2024-06'), await file(feed, '2024-07')]).toEqual([[], []]);
});

test('a check voided months later comes off its own month, and returns if the void is withdrawn', async () => {
  const feed = await withHistory();
  const voided = row('2024-01', { paid: '2024-05-28', pay: '-1000.00' });
  expect(await file(feed, '2024-05', row('2024-05'), voided)).toEqual(['900100001 012024 4 1000.00']);
  expect([await file(feed, '2024-06'), await file(feed, '2024-07')]).toEqual([[], []]);
  send(feed, row('2024-05'), other('2024-05'));
  expect(await file(feed, '2024-08')).toEqual(['900100001 012024 2 1000.00']);
});

test('a corrected SSN takes every month with it, and a new name later does not send them back', async () => {
  const feed = await withHistory();
  const moves = MONTHS.map((month) => `${month.slice(5)}2024`);
  expect(await file(feed, '2024-05', row('2024-05', { ssn: '900100009' }))).toEqual([
    ...moves.map((month) => `900100001 ${month} 4 1000.00`),
    ...moves.map((month) => `900100009 ${month} 2 1000.00`),
  ]);
  expect(await file(feed, '2024-06', row('2024-06', { ssn: '900100009', name: 'Lund' }))).toEqual([]);
});

test('a line that the agency rejects long after accepting it is owed again', async () => {
  const feed = await withHistory();
  const [january] = await feed.submissions();
  await resolve(rig.hub, january.id, { verdict: 'rejected', lines: [3], reason: 'Not enrolled', overrule: true });
  await feed.idle();
  expect(await file(feed, '2024-05')).toEqual(['900100002 012024 2 2000.00']);
});

test('a setting that changes what was due is applied to settled months too, once a person sends it', async () => {
  const feed = await withHistory();
  await feed.apply({
    rates: { retirement: [{ plan: 'MAIN', from: '2024-01-01', to: '2024-01-31', employer: '9.12' }] },
  });
  send(feed, row('2024-05'), other('2024-05'));
  await feed.apply({ schedule: { fileOnDay: 'never' } });
  await feed.pull();
  await decideOnDifferences(rig.hub, feed.id, { choice: 'send' });
  expect(await file(feed, '2024-05')).toEqual(['900100001 012024 2 0.00', '900100002 012024 2 0.00']);
});

test.each([
  [['september'], 'october', 1],
  [['september', 'october'], 'november', 0],
])('after %j is loaded, %s has the deferred termination %i times', async (loaded, next, count) => {
  const feed = await rig.feed({ extends: [], ...leaverFeed });
  const extractOf = (month) => extractFromBytes(`${month}.csv`, csv(LEAVER[month]));
  for (const month of loaded) await loadHistory(rig.hub, feed.id, [extractOf(month)]);
  await feed.run({ extracts: [extractOf(next)] });
  expect(new Set(await feed.states())).toContain('accepted');
  expect(Object.values(feed.delivered()).join('').match(/^ED90/gm) ?? []).toHaveLength(count);
});

test('a contract that a loaded month deferred goes with the next', async () => {
  const feed = await rig.feed({ extends: [], ...leaverFeed });
  const extractOf = (month) => extractFromBytes(`${month}.csv`, csv(JOINER[month]));
  await loadHistory(rig.hub, feed.id, ['september', 'october'].map(extractOf));
  await feed.run({ extracts: [extractOf('november')] });
  expect(
    Object.values(feed.delivered())
      .join('')
      .match(/^ED[49]\d/gm),
  ).toEqual(['ED40']);
});

// At 8%, the regular check gives 240.00 and the off-cycle one 40.00.
test.each([
  [['first off'], 'third', '280.00'],
  [['first off third'], 'fourth', '240.00'],
  [['first off', 'third'], 'fourth', '240.00'],
  [['third', 'first off'], 'fourth', '240.00'],
  [['first off third', 'off'], 'fourth', '240.00'],
  [['first off', 'third', 'raised', 'third'], 'fourth', '240.00'],
])('a deferred check is paid in once: after loading %j, the %s period pays %s', async (loads, next, toPay) => {
  const feed = await rig.feed({ extends: [], ...offCycleFeed });
  const extractOf = (name) => extractFromBytes(`${name}.csv`, csv(OFF_CYCLE[name]));
  for (const names of loads) await loadHistory(rig.hub, feed.id, names.split(' ').map(extractOf));
  await feed.run({ extracts: [extractOf(next)] });
  const sent = (await feed.submissions()).filter(({ history, state }) => !history && state === 'accepted');
  expect(sent.map(({ reconciliation }) => reconciliation.payment.toPay)).toEqual([toPay]);
});
