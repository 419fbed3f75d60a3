// A ledger that has lost part of a feed sends nothing for it.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { dismiss, download } from '../../src/operations/decide';
import { verify } from '../../src/operations/verify';
import { KEY, pathIn } from '../pin/releases';
import { fileOf, monthOf, rowOf, wagesAt } from '../support/district';
import { restoreLedger } from '../support/dump';
import { startRig, useRig } from '../support/hub';

const rig = useRig();

const PAID = [1000, 2000, 3000];
const send = (feed, month) => feed.run({ extracts: [fileOf(`${month}.csv`, monthOf(month))] });
const POSTINGS = 'select postings_file_id from submissions where feed = $1 order by id limit 1';
const PAY_RUN = 'select file_id from pay_runs where feed = $1 order by id limit 1';

/** Gives the way to put it back. */
async function loseChunk({ id }, file) {
  const { query } = rig.hub.ledger;
  const [lost] = await query(`delete from stored_chunks where file_id = (${file}) returning *`, [id]);
  return () =>
    query('insert into stored_chunks values ($1, $2, $3, $4)', [lost.fileId, lost.position, lost.keyId, lost.sealed]);
}

test.concurrent.each([
  ["a month's postings", POSTINGS],
  ['a pay run', PAY_RUN],
])('a lost chunk of %s stops its feed alone, until it is restored and verified', async (_, file) => {
  const [feed, other] = [await rig.feed(), await rig.feed()];
  for (const month of ['2024-07', '2024-08', '2024-09']) await send(feed, month);
  const restore = await loseChunk(feed, file);
  await Promise.all([send(feed, '2024-10'), send(other, '2024-10')]);
  expect([Object.keys(wagesAt(feed)).length, wagesAt(other)]).toEqual([3, { '2024-10': PAID }]);
  const alert = await feed.alert('ledger-damaged');
  await expect(dismiss(rig.hub, alert.id)).rejects.toThrow(/verify/);
  const { status, json } = await rig.cli('verify', feed.id, other.id, '--json');
  expect([status, json.feeds.map(({ damaged, maySend }) => [damaged.length, maySend])]).toEqual([
    1,
    [
      [1, false],
      [0, true],
    ],
  ]);

  await restore();
  await feed.run();
  expect(Object.keys(wagesAt(feed))).toHaveLength(3);
  expect(await verify(rig.hub, [feed.id])).toMatchObject([{ damaged: [], maySend: true }]);
  await feed.run();
  expect([Object.values(wagesAt(feed)), await feed.alerts()]).toEqual([Array(4).fill(PAID), []]);
});

test.concurrent(
  'an altered byte, which no count shows, is found by verify, and no file is then handed out',
  async () => {
    const feed = await rig.feed({ to: 'portal' });
    await send(feed, '2024-09');
    const alter = `update stored_chunks set sealed = set_byte(sealed, 20, get_byte(sealed, 20) # 1) where file_id = (${PAY_RUN})`;
    await rig.hub.ledger.query(alter, [feed.id]);
    expect(await verify(rig.hub, [feed.id])).toMatchObject([
      { damaged: [{ what: expect.stringContaining('2024-09-28') }] },
    ]);
    await expect(download(rig.hub, (await feed.latest()).id)).rejects.toThrow(/not whole/);
  },
);

test.concurrent('a damaged extract is listed, and stops nothing', async () => {
  const feed = await rig.feed();
  await send(feed, '2024-09');
  await loseChunk(feed, 'select file_id from extracts where feed = $1');
  expect(await verify(rig.hub, [feed.id])).toMatchObject([{ damaged: [{ isVital: false }], maySend: true }]);
  await send(feed, '2024-10');
  expect(wagesAt(feed)).toEqual({ '2024-09': PAID, '2024-10': PAID });
});

test.concurrent(
  "a pay run's last chunk, lost while no count of chunks was kept, shows against its extract's rows",
  async () => {
    const feed = await rig.feed({ schedule: { fileOnDay: 'never' } });
    const rows = Array.from({ length: 2100 }, (_, at) =>
      rowOf('2024-09', 1, { ssn: String(900_200_000 + at), employee_id: `${at}` }),
    );
    await feed.run({ extracts: [fileOf('large.csv', rows)], pullOnly: true });
    const { query } = rig.hub.ledger;
    await query(`delete from stored_chunks where position = 1 and file_id = (${PAY_RUN})`, [feed.id]);
    await query(`update stored_files set chunks = 1 where id = (${PAY_RUN})`, [feed.id]);
    expect(await verify(rig.hub, [feed.id])).toMatchObject([{ maySend: false }]);
  },
);

test('the ledger of release 0.1.0 is whole, and what it had lost before the upgrade is found', async () => {
  const dump = JSON.parse(gunzipSync(readFileSync(pathIn('0.1.0', 'every-report/ledger.json.gz'))).toString());
  const told = dump.submissions.find(({ state, records }) => state === 'accepted' && records > 0);
  const run = dump.pay_runs.find(({ feed }) => feed !== told.feed);
  dump.stored_chunks = dump.stored_chunks.filter(
    ({ file_id: id }) => id !== told.postings_file_id && id !== run.file_id,
  );
  const { hub } = await startRig({
    worker: false,
    env: { DATABASE_URL: await restoreLedger(dump), PENSIONFEED_KEYS: KEY },
  });
  const verified = await verify({ ...hub, wake: async () => 0 });
  const damaged = verified.filter((each) => each.damaged.length > 0);
  expect([verified.length, damaged.map(({ feed }) => feed)]).toEqual([dump.feeds.length, [told.feed, run.feed].sort()]);
});
