import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadFeed } from '../../src/feeds/feed-file';
import { deliverFiles } from '../../src/filing/delivery/deliver';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { cancel, markSent } from '../../src/operations/decide';
import { resolve } from '../../src/operations/resolve';
import { build } from '../../src/reports/build';
import { inventedExtract } from '../../src/sandbox/invented-payroll';
import {
  ACCEPTANCE,
  CORRECTED,
  filesIn,
  OCTOBER,
  OCTOBER_FILES,
  SEPTEMBER,
  SEPTEMBER_FILE,
} from '../support/acceptance';
import { TODAY } from '../support/build';
import { once, op, useRig } from '../support/hub';
import { eventually } from '../support/machine';

const rig = useRig();

// Several packets long, so that an upload has a middle.
const EXTRACT = inventedExtract(1000, { start: '2024-09-01', end: '2024-09-30' });
let WHOLE;

beforeAll(async () => {
  const extracts = [extractFromBytes('september.csv', EXTRACT)];
  const { files } = await build(loadFeed(join(ACCEPTANCE, 'feed.yaml')), { extracts, today: TODAY });
  WHOLE = { [SEPTEMBER_FILE]: files[0].bytes.toString() };
});

const midUpload = (request) => request.op === 'WRITE' && request.offset > 0;
const isLook = ({ op: name }) => name === 'STAT' || name === 'OPENDIR';

async function send(settings, intercept) {
  const feed = await rig.feed({ sftp: { timeoutSeconds: 3 }, ...settings });
  feed.drop('september.csv', EXTRACT);
  feed.intercept('destination', intercept);
  await feed.run();
  return feed;
}

/** Hidden files too, so that a temporary file left behind shows. */
const everything = (feed) => filesIn(feed.outbox);

const FAULTS = [
  ['a write is refused', midUpload, 'fail'],
  ['the close is refused', op('CLOSE', true), 'fail'],
  [
    'the last write is acknowledged and lost',
    ({ op: name, offset }) => name === 'WRITE' && offset + 30_000 >= WHOLE[SEPTEMBER_FILE].length,
    'ignore',
  ],
  ['the link drops in mid-upload', midUpload, 'drop'],
  ['the link stalls in mid-upload', midUpload, 'stall'],
  ["the close's answer is lost", op('CLOSE', true), 'lose-answer'],
];

describe.each([true, false])('with rename: %s, one whole copy arrives and nothing else is left when', (rename) => {
  const renames = [
    ['the rename is refused once', op('RENAME'), 'fail'],
    ['the link drops before the rename', op('RENAME'), 'drop'],
    ['the rename happens and its answer is lost', op('RENAME'), 'lose-answer'],
  ];
  test.concurrent.each([...FAULTS, ...(rename ? renames : [])])('%s', async (name, matches, fault) => {
    const intercept = once(matches, fault);
    const feed = await send({ to: 'plain', destination: { rename } }, intercept);
    expect([intercept.happened, await feed.states(), everything(feed)]).toEqual([true, ['delivered'], WHOLE]);
  });
});

describe('with rename: false, the part that a dropped link leaves', () => {
  const sendWith = (removal) => {
    const drop = once(midUpload, 'drop');
    return send({ to: 'plain', destination: { rename: false } }, (request) => drop(request) ?? removal(request));
  };

  test('is removed at a later attempt when the removal fails once', async () => {
    const removal = once(op('REMOVE'), 'fail');
    const feed = await sendWith(removal);
    expect([removal.happened, await feed.states(), everything(feed)]).toEqual([true, ['delivered'], WHOLE]);
  });

  test('makes the delivery unknown where removing is forbidden', async () => {
    const feed = await sendWith((request) => (request.op === 'REMOVE' ? 'deny' : undefined));
    expect(await feed.states()).toEqual(['delivery-unknown']);
  });
});

describe('a server that takes the file away on arrival', () => {
  test('is known to have it by its receipt, when the answer to the rename is lost', async () => {
    const feed = await send({}, once(op('RENAME'), 'lose-answer'));
    expect([await feed.states(), feed.delivered()]).toEqual([['accepted'], WHOLE]);
  });

  test('leaves one whole copy untaken when the link drops before the close', async () => {
    const feed = await rig.feed({ destination: { rename: false } });
    feed.drop('september.csv', EXTRACT);
    feed.intercept('destination', once(op('CLOSE', true), 'drop'));
    await feed.start();
    await feed.reaches('delivered');
    expect([await feed.states(), everything(feed), feed.delivered()]).toEqual([['delivered'], WHOLE, {}]);
  });

  test('and leaves no sign makes the delivery unknown: nothing is sent again until a person says', async () => {
    const feed = await send({ destination: { sandbox: false } }, once(op('RENAME'), 'lose-answer'));
    await feed.run({ period: '2024-09' });
    expect([await feed.states(), feed.delivered()]).toEqual([['delivery-unknown'], WHOLE]);
    const { id } = await feed.latest();
    await expect(cancel(rig.hub, id)).rejects.toThrow(/is delivery-unknown/);
    await resolve(rig.hub, id, { verdict: 'received' });
    await feed.idle();
    expect([await feed.states(), feed.delivered()]).toEqual([['delivered'], WHOLE]);
  });

  test('and swallows the temporary file too makes it unknown, and it goes again when the agency has nothing', async () => {
    const swallow = ({ path }) => void renameSync(join(rig.plain.root, path), join(rig.folder, 'swallowed'));
    const intercept = once(({ op: name, path }) => name === 'STAT' && path.endsWith('.part'), swallow);
    const feed = await send({ to: 'plain' }, intercept);
    expect([await feed.states(), everything(feed)]).toEqual([['delivery-unknown'], {}]);
    await resolve(rig.hub, (await feed.latest()).id, { verdict: 'not-received' });
    await feed.idle();
    expect([await feed.states(), everything(feed)]).toEqual([['delivered'], WHOLE]);
  });
});

test('a server that forbids rename gets nothing, until the feed says rename: false', async () => {
  const feed = await send({ to: 'plain' }, (request) => (request.op === 'RENAME' ? 'deny' : undefined));
  expect((await feed.alert('delivery-failed')).message).toMatch(/Set "rename: false"/);
  expect([await feed.states(), everything(feed)]).toEqual([['delivering'], {}]);
  await feed.apply({ destination: { ...feed.settings.destination, rename: false } });
  await feed.reaches('delivered');
  expect(everything(feed)).toEqual(WHOLE);
});

test.concurrent.each(['deny', 'fail'])(
  'a server that renames by copying, may not delete and so answers %s, gets one copy and leaves it unknown',
  async (refusal) => {
    let copies = 0;
    // The agency takes each copy at once.
    const feed = await send({ to: 'plain' }, ({ op: name }) => {
      if (name === 'RENAME') copies++;
      return name === 'RENAME' || name === 'REMOVE' ? refusal : undefined;
    });
    await feed.run();
    expect([await feed.states(), copies]).toEqual([['delivery-unknown'], 1]);
  },
);

describe.each(['deny', 'fail'])('a server that answers stat and listing with %s', (refusal) => {
  const blind = (other) => (request) => (isLook(request) ? refusal : other?.(request));

  test.concurrent.each([
    ['gets the file', undefined, 'delivered'],
    ['gets it once when the link drops before the rename', 'drop', 'delivered'],
    ['leaves it unknown, and has it once, when the answer to the rename is lost', 'lose-answer', 'delivery-unknown'],
  ])('%s', async (name, fault, state) => {
    const feed = await send({ to: 'plain' }, blind(once(op('RENAME'), fault)));
    expect([await feed.states(), everything(feed)]).toEqual([[state], WHOLE]);
  });
});

describe('a name that is taken', () => {
  async function sendOver(there) {
    const feed = await rig.feed({ to: 'plain' });
    const writes = [];
    feed.answer(SEPTEMBER_FILE, there);
    feed.drop('september.csv', EXTRACT);
    feed.intercept('destination', ({ writing }) => void (writing && writes.push(1)));
    await feed.run();
    expect(writes).toEqual([]);
    return feed;
  }

  test('by the same bytes counts as delivered', async () => {
    expect(await (await sendOver(WHOLE[SEPTEMBER_FILE])).states()).toEqual(['delivered']);
  });

  test.each([
    ['others of the same size', () => WHOLE[SEPTEMBER_FILE].replace('Ada', 'Ida')],
    ['the start of ours, which someone else put there', () => WHOLE[SEPTEMBER_FILE].slice(0, 500)],
  ])('by %s is left alone', async (name, other) => {
    const feed = await sendOver(other());
    expect((await feed.alert('delivery-failed')).message).toMatch(/already holds another file/);
    expect([await feed.states(), everything(feed)]).toEqual([['delivering'], { [SEPTEMBER_FILE]: other() }]);
  });

  test('stops one file of three, and cancelling gives back only that one', async () => {
    const feed = await rig.feed();
    feed.drop('september.csv', SEPTEMBER);
    await feed.run();
    writeFileSync(join(feed.outbox, 'Retirement_019200_10_2024_negative.txt'), 'not ours');
    feed.drop('corrected.csv', CORRECTED);
    feed.drop('october.csv', OCTOBER);
    await feed.run();
    await cancel(rig.hub, (await feed.latest()).id);
    await feed.reaches('partly-accepted');
    await feed.run({ period: '2024-10' });
    const details = (text) => text.split('\r\n').slice(1);
    expect(details(feed.delivered()['Retirement_019200_10_2024_negative_2.txt'])).toEqual(
      details(OCTOBER_FILES['Retirement_019200_10_2024_negative.txt']),
    );
    expect(Object.keys(feed.delivered())).toHaveLength(4);
  });
});

describe('an attempt that was thought dead wakes up beside its retry', () => {
  test.concurrent.each([
    ['in mid-upload', midUpload],
    ['at the close', op('CLOSE', true)],
    ['at the rename', op('RENAME')],
  ])('%s', async (name, matches) => {
    const feed = await rig.feed();
    let wake;
    const asleep = once(matches, () => new Promise((resolveLater) => (wake = resolveLater)));
    feed.drop('september.csv', EXTRACT);
    feed.intercept('destination', asleep);
    await feed.start();
    await eventually(() => asleep.happened);
    await deliverFiles(rig.hub, feed.id, (await feed.latest()).id);
    wake();
    await feed.reaches('accepted');
    await feed.idle();
    expect([feed.delivered(), everything(feed)]).toEqual([WHOLE, {}]);
  });
});

test('attempts that race leave one copy', async () => {
  const feed = await send({}, () => 'deny');
  const { id } = await feed.latest();
  feed.intercept('destination', undefined);
  await Promise.allSettled(Array.from({ length: 5 }, () => deliverFiles(rig.hub, feed.id, id)));
  await feed.run();
  await feed.reaches('accepted');
  expect(feed.delivered()).toEqual(WHOLE);
});

test('someone uploads by hand during an outage and runs mark-sent: the retry sends nothing', async () => {
  const feed = await rig.feed({ to: 'plain' });
  feed.drop('september.csv', EXTRACT);
  let resume;
  const outage = once(op('CLOSE', true), () => new Promise((resolveLater) => (resume = resolveLater)));
  feed.intercept('destination', outage);
  await feed.start();
  await eventually(() => outage.happened);
  await markSent(rig.hub, (await feed.latest()).id);
  resume();
  await eventually(() => readdirSync(feed.outbox).length === 0);
  await feed.run();
  expect([await feed.states(), everything(feed)]).toEqual([['delivered'], {}]);
});

test('a ledger that has lost a delivery does not repeat one whose verdict is there', async () => {
  const feed = await rig.feed({ to: 'plain', destination: { verdict: { accepted: 'done/{name}' } } });
  feed.answer(`done/${SEPTEMBER_FILE}`);
  feed.drop('september.csv', EXTRACT);
  await feed.run();
  expect([await feed.states(), everything(feed)]).toEqual([['delivery-unknown'], {}]);
});

test('connections to one host are capped', async () => {
  const feeds = [];
  for (let count = 0; count < 8; count++) feeds.push(await rig.feed({ to: 'plain', sftp: { maxConnections: 2 } }));
  let [open, most] = [0, 0];
  async function linger() {
    most = Math.max(most, ++open);
    await new Promise((later) => setTimeout(later, 1000));
    open--;
  }
  for (const feed of feeds) {
    feed.drop('september.csv', SEPTEMBER);
    feed.intercept('destination', once(op('RENAME'), linger));
  }
  await Promise.all(feeds.map((feed) => feed.run()));
  expect([most, feeds.map((feed) => Object.keys(feed.delivered()))]).toEqual([2, feeds.map(() => [SEPTEMBER_FILE])]);
});
