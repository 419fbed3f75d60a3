import { appendFileSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pullExtracts } from '../../src/filing/intake/take-extracts';
import { extractsOf } from '../../src/ledger/extracts';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { approve } from '../../src/operations/decide';
import { isPlainName } from '../../src/transport/remote-folder';
import { CORRECTED, filesIn, OCTOBER, SEPTEMBER, SEPTEMBER_FILES } from '../support/acceptance';
import { once, op, useRig } from '../support/hub';
import { eventually, whenDone } from '../support/machine';

const rig = useRig();

const CUT = SEPTEMBER.indexOf('012-34-5003');
const extracts = async (feed) =>
  (await extractsOf(rig.hub.ledger, feed.id)).map(({ name, state }) => `${name} ${state}`);

describe('a file that is still growing', () => {
  test('waits until its size holds across two looks', async () => {
    const feed = await rig.feed({ source: { settleSeconds: 1 } });
    feed.drop('september.csv', SEPTEMBER.slice(0, CUT));
    let looks = 0;
    feed.intercept('source', (request) => {
      if (request.op === 'OPENDIR' && ++looks === 2)
        appendFileSync(join(feed.inbox, 'september.csv'), SEPTEMBER.slice(CUT));
    });
    await feed.run();
    expect([looks, await extracts(feed), feed.delivered()]).toEqual([3, ['september.csv recorded'], SEPTEMBER_FILES]);
  });

  test('is not kept if it grew during the download', async () => {
    const feed = await rig.feed();
    feed.drop('september.csv', SEPTEMBER.slice(0, CUT));
    feed.intercept(
      'source',
      once(op('CLOSE', false), () => appendFileSync(join(feed.inbox, 'september.csv'), SEPTEMBER.slice(CUT))),
    );
    await feed.run();
    expect([await extracts(feed), feed.delivered()]).toEqual([['september.csv recorded'], SEPTEMBER_FILES]);
  });

  test('waits for a done marker that is newer than itself', async () => {
    const feed = await rig.feed({ source: { doneMarker: '{stem}.done' } });
    feed.drop('september.done', '');
    feed.drop('september.csv', SEPTEMBER);
    feed.drop('october.csv.filepart', OCTOBER);
    expect(await pullExtracts(rig.hub, feed.id)).toMatchObject({ taken: 0, waiting: 1 });
    feed.drop('september.done', '');
    expect(await feed.run()).toMatchObject({ taken: 1, waiting: 0 });
  });
});

test('a backdated file is taken, a known name with new bytes is new, and unchanged files are not downloaded', async () => {
  const feed = await rig.feed({ schedule: { fileOnDay: 'never' } });
  const opened = [];
  feed.intercept('source', ({ op: name, path }) => void (name === 'OPEN' && opened.push(path.split('/').at(-1))));
  feed.drop('october.csv', OCTOBER);
  await feed.pull();
  feed.drop('september.csv', SEPTEMBER, new Date('1999-01-01'));
  await feed.pull();
  await feed.pull();
  feed.drop('september.csv', CORRECTED);
  await feed.pull();
  expect(opened).toEqual(['october.csv', 'september.csv', 'september.csv']);
  expect(await extracts(feed)).toEqual(['october.csv recorded', 'september.csv recorded', 'september.csv recorded']);
});

test('a small file is read with one request, and one more finds its end', async () => {
  const feed = await rig.feed();
  const offsets = [];
  feed.intercept('source', (request) => void (request.op === 'READ' && offsets.push(request.offset)));
  feed.drop('september.csv', SEPTEMBER);
  await feed.pull();
  expect(offsets).toEqual([0, SEPTEMBER.length]);
});

test('a rewrite within the same second, to the same size, is seen', async () => {
  const feed = await rig.feed();
  const now = new Date(Date.now() + 1000);
  feed.drop('september.csv', SEPTEMBER, now);
  await pullExtracts(rig.hub, feed.id);
  feed.drop('september.csv', CORRECTED, now);
  expect([CORRECTED.length, (await pullExtracts(rig.hub, feed.id)).taken]).toEqual([SEPTEMBER.length, 1]);
});

test('a source that goes back to an earlier version is noticed, and a person can make that stand', async () => {
  const feed = await rig.feed({ schedule: { fileOnDay: 'never' } });
  for (const version of [SEPTEMBER, CORRECTED, SEPTEMBER]) {
    feed.drop('payroll.csv', version);
    await feed.pull();
  }
  expect([await feed.alerts(), (await extracts(feed)).at(-1)]).toEqual([['source-went-back'], 'payroll.csv duplicate']);
  await feed.run({ extracts: [extractFromBytes('payroll.csv', SEPTEMBER)] });
  await approve(rig.hub, (await feed.latest()).id);
  await feed.idle();
  expect([await feed.alerts(), feed.delivered()]).toEqual([[], SEPTEMBER_FILES]);
});

describe('afterPickup', () => {
  test('archives without overwriting', async () => {
    const feed = await rig.feed({ source: { afterPickup: 'archive' }, schedule: { fileOnDay: 'never' } });
    for (const version of [SEPTEMBER, CORRECTED]) {
      feed.drop('payroll.csv', version);
      await feed.pull();
    }
    expect([filesIn(feed.inbox), Object.values(filesIn(join(feed.inbox, 'archive')))]).toEqual([
      {},
      [SEPTEMBER, CORRECTED],
    ]);
  });

  test('deletes only once the bytes are stored', async () => {
    const feed = await rig.feed({ source: { afterPickup: 'delete' } });
    feed.drop('september.csv', SEPTEMBER);
    let storedAtRemoval;
    const cut = once(op('READ'), 'drop');
    feed.intercept('source', async (request) => {
      if (request.op === 'REMOVE') storedAtRemoval = await extracts(feed);
      return cut(request);
    });
    await feed.run();
    expect([cut.happened, storedAtRemoval, readdirSync(feed.inbox)]).toEqual([true, ['september.csv received'], []]);
    expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
  });

  test('is refused where another feed reads the same files', async () => {
    const first = await rig.feed();
    await expect(rig.feed({ source: { path: `/${first.id}`, afterPickup: 'delete' } })).rejects.toThrow(
      /read the same files/,
    );
  });
});

test('a name cannot lead out of its folder', async () => {
  expect(['../secret.csv', 'a/b.csv', '..\\x.csv', '..', 'a\nb.csv'].filter(isPlainName)).toEqual([]);
  const feed = await rig.feed();
  writeFileSync(join(rig.folder, 'outside.csv'), OCTOBER);
  symlinkSync(join(rig.folder, 'outside.csv'), join(feed.inbox, 'link.csv'));
  feed.drop('..\\up.csv', OCTOBER);
  await feed.apply({ source: { folder: { path: feed.inbox, settleSeconds: 0, match: '**', afterPickup: 'delete' } } });
  expect(await feed.pull()).toMatchObject({ taken: 0 });
  expect(existsSync(join(rig.folder, 'outside.csv'))).toBe(true);
});

test('a file that is damaged, or may not be read, does not block the others', async () => {
  const feed = await rig.feed();
  feed.drop('damaged.csv', `${SEPTEMBER}"unclosed`);
  feed.drop('forbidden.csv', OCTOBER);
  feed.drop('september.csv', SEPTEMBER);
  feed.intercept('source', ({ op: name, path }) =>
    name === 'OPEN' && path.endsWith('forbidden.csv') ? 'deny' : undefined,
  );
  await feed.run();
  expect([await feed.alerts(), feed.delivered()]).toEqual([['pull-failed', 'extract-unreadable'], SEPTEMBER_FILES]);
  expect((await feed.latest()).findings).toContainEqual(
    expect.objectContaining({ rule: 'FEED-007', file: 'damaged.csv' }),
  );
});

test("one employer's dead server delays nobody else", async () => {
  const sockets = [];
  const silent = createServer((socket) => sockets.push(socket)).listen(0, '127.0.0.1');
  whenDone(() => silent.close());
  await eventually(() => silent.listening);
  const stuck = [];
  for (let count = 0; count < 12; count++)
    stuck.push(await rig.feed({ source: { port: silent.address().port, timeoutSeconds: 600 } }));
  const pulls = await Promise.all(stuck.map((feed) => feed.start()));
  await eventually(() => sockets.length === 6);

  const feed = await rig.feed();
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  expect([feed.delivered(), sockets.length]).toEqual([SEPTEMBER_FILES, 6]);
  await Promise.all(pulls.map((pull) => pull.terminate()));
  for (const socket of sockets) socket.destroy();
});

test('several feeds read one source, each its own employer', async () => {
  const [header, ...rows] = SEPTEMBER.trim().split('\n');
  const both = [
    `employer_id,${header}`,
    ...rows.map((row) => `019200,${row}`),
    `777,${rows[0].replace('5001', '5009')}`,
  ].join('\n');
  const first = await rig.feed();
  const second = await rig.feed({
    employer: { id: '019300', name: 'Other', payrollId: '777' },
    source: { path: `/${first.id}` },
  });
  first.drop('all.csv', both);
  await Promise.all([first.run(), second.run()]);
  expect(first.delivered()).toEqual(SEPTEMBER_FILES);
  expect(Object.values(second.delivered())).toEqual([expect.stringMatching(/^1~1~019300~1~4250\.00~/)]);
});

test('a pay file waits for its people file, and a changed header is noticed', async () => {
  const feed = await rig.feed({ mapping: { people: { match: 'people*', on: 'ssn' } } });
  const cut = (text, ...keep) =>
    text
      .trim()
      .split('\n')
      .map((line) =>
        line
          .split(',')
          .filter((_, at) => keep.includes(at))
          .join(),
      )
      .join('\n');
  feed.drop('pay.csv', cut(SEPTEMBER, 0, 5, 6, 7, 8, 9));
  await feed.run();
  expect(await feed.states()).toEqual(['held']);
  feed.drop('people.csv', cut(SEPTEMBER, 0, 1, 2, 3, 4));
  await feed.pull();
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);

  feed.drop('pay-october.csv', cut(OCTOBER, 0, 5, 6, 7, 8));
  await feed.pull();
  const finding = { rule: 'EXTRACT-012', message: 'Since the last extract, the file has lost overtime.' };
  expect((await feed.latest()).findings).toContainEqual(expect.objectContaining(finding));
});
