import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { filesOf } from '../../src/ledger/submissions';
import { resolve } from '../../src/operations/resolve';
import { addMonths, lastDayOf } from '../../src/payroll/dates';
import { inventedExtract } from '../../src/sandbox/invented-payroll';
import { filesIn } from '../support/acceptance';
import { useRig } from '../support/hub';
import { eventually } from '../support/machine';

const SEED = process.env.SOAK_SEED ?? '1';
const FEEDS = Number(process.env.SOAK_FEEDS ?? 8);
const MONTHS = process.env.SOAK_FEEDS ? 6 : 3;
const FAULT_RATE = 0.06;

const rig = useRig({ worker: false, env: { PENSIONFEED_HEARTBEAT_SECONDS: '4' } });

/** Numbers in [0, 1). Each name has a stream of its own, so that one feed's faults do not depend on another's timing. */
function dice(name) {
  let count = 0;
  return () => createHash('sha256').update(`${SEED} ${name} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}

const hashOf = (text) => createHash('sha256').update(text).digest('hex');
const cents = (text) => Number(text.replace('.', ''));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const counts = { faults: 0, kills: 0, unknown: 0 };

function faulty(roll, kinds) {
  return () => {
    if (roll() >= FAULT_RATE) return undefined;
    counts.faults++;
    return kinds[Math.floor(roll() * kinds.length)];
  };
}

/** The stand-in takes a file when it is closed, so one whose close was lost lies where it was put, with no receipt. */
const untaken = (feed) => filesIn(feed.outbox, (name) => !name.startsWith('.'));

/** What a person does: asks the agency, and records the answer. */
async function lookAfter(feed) {
  for (const { id, state } of await feed.submissions()) {
    const files = await filesOf(rig.hub.ledger, id);
    const unknown = files.find((file) => file.state === 'unknown');
    if (unknown) counts.unknown++;
    // Asked about it, the agency throws away a file that came only in part.
    const lying = unknown && untaken(feed)[unknown.name];
    if (lying !== undefined && hashOf(lying) !== unknown.sha256) rmSync(join(feed.outbox, unknown.name));
    const isSilent = !feed.settings.destination.sandbox || files.some(({ name }) => name in untaken(feed));
    const verdict = unknown
      ? unknown.name in feed.delivered()
        ? 'received'
        : 'not-received'
      : state === 'delivered' && isSilent && 'accepted';
    // The hub may have moved on meanwhile.
    if (verdict) await resolve(rig.hub, id, { verdict }).catch(() => undefined);
  }
}

/** Files month after month, each with a correction of the one before. Gives what payroll paid in the end, in cents. */
async function fileMonths(feed, index) {
  const roll = dice(`pay ${index}`);
  const extracts = [];
  for (let at = 0; at < MONTHS; at++) {
    const month = addMonths('2024-01', at);
    extracts.push(inventedExtract(20 + Math.floor(roll() * 30), { start: `${month}-01`, end: lastDayOf(month) }));
    if (at > 0) {
      extracts[at - 1] = extracts[at - 1].replace('2800.00', `${2700 + Math.floor(roll() * 200)}.37`);
      feed.drop(`${at - 1}.csv`, extracts[at - 1]);
    }
    feed.drop(`${at}.csv`, extracts[at]);
    let asked = 0;
    await eventually(async () => {
      // A step that keeps failing waits for the next night, or for a person.
      if (Date.now() - asked > 20_000 && (asked = Date.now())) await feed.start({ pullOnly: true });
      await setTimeout(300);
      await lookAfter(feed);
      return (await feed.submissions()).some(({ period, state }) => period === month && state === 'accepted');
    }, FEEDS * 30).catch(async () => {
      const trail = (await feed.audit()).map(({ at, action, detail }) => `${at.toISOString()} ${action}: ${detail}`);
      throw new Error(`${month} of feed ${index} was never accepted.\n${trail.slice(-30).join('\n')}`);
    });
  }
  return sum(extracts.flatMap((text) => text.trim().split('\n').slice(1)).map((row) => cents(row.split(',')[9])));
}

test(`${FEEDS * MONTHS} submissions under random faults and kills: none is lost or doubled`, async () => {
  const started = Date.now();
  const workers = [await rig.startProcess(), await rig.startProcess()];
  const feeds = [];
  for (let index = 0; index < FEEDS; index++) {
    const destination = { sandbox: index % 2 === 0, rename: index % 4 < 2 };
    const feed = await rig.feed({ destination, sftp: { timeoutSeconds: 2 }, source: { timeoutSeconds: 2 } });
    feed.intercept('source', faulty(dice(`source ${index}`), ['drop', 'stall']));
    feed.intercept(
      'destination',
      faulty(dice(`destination ${index}`), ['drop', 'stall', 'fail', 'lose-answer', 'lose-answer']),
    );
    feeds.push(feed);
  }

  const finished = new AbortController();
  const killing = (async () => {
    for (
      const roll = dice('kills');
      await setTimeout(3000 + roll() * 6000, true, finished).catch(() => false);
      counts.kills++
    ) {
      const victim = Math.floor(roll() * 2);
      workers[victim].child.kill('SIGKILL');
      workers[victim] = await rig.startProcess();
    }
  })();
  const paid = await Promise.all(feeds.map(fileMonths)).finally(() => finished.abort());
  await killing;

  let files = 0;
  for (const [index, feed] of feeds.entries()) {
    const accepted = (await feed.submissions()).filter(({ state }) => state === 'accepted');
    const inLedger = (await Promise.all(accepted.map(({ id }) => filesOf(rig.hub.ledger, id)))).flat();
    const atAgency = [feed.delivered(), untaken(feed)].flatMap(Object.entries);
    expect(atAgency.map(([name, text]) => `${name} ${hashOf(text)}`).sort()).toEqual(
      inLedger.map(({ name, sha256 }) => `${name} ${sha256}`).sort(),
    );
    const details = atAgency.flatMap(([, text]) => text.trim().split('\r\n').slice(1)).map((line) => line.split('~'));
    expect(sum(details.map((fields) => (fields[7] === '4' ? -1 : 1) * cents(fields[15])))).toBe(paid[index]);
    expect(accepted).toHaveLength(MONTHS);
    files += atAgency.length;
  }
  expect(counts.faults).toBeGreaterThan(FEEDS);
  expect(counts.kills).toBeGreaterThan(0);
  const seconds = Math.round((Date.now() - started) / 1000);
  process.stderr.write(
    `Soak, seed ${SEED}: ${JSON.stringify({ submissions: FEEDS * MONTHS, files, ...counts, seconds })}\n`,
  );
}, 3_600_000);
