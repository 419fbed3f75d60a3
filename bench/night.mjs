// One night of a large vendor: every feed starts at once, and the clock stops at the last verdict.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { startPull } from '../dist/operations/hub/start-workflows.js';
import { registerAttributes } from '../dist/operations/hub/temporal.js';
import { sha256 } from '../dist/payroll/sha256.js';
import { here, printTable, writePayroll } from './measure.mjs';
import { until, withServers } from './servers.mjs';

const FEEDS = Number(process.env.BENCH_FEEDS ?? 1000);
const MEMBERS = 200;
const ids = Array.from({ length: FEEDS }, (_, at) => `feed-${at}`);

const busySeconds = () => cpus().reduce((sum, { times }) => sum + times.user + times.sys + times.irq, 0) / 1000;

async function timeNight(hub, stops, isOver) {
  const [started, busy, own] = [performance.now(), busySeconds(), process.cpuUsage()];
  for (const id of ids) await startPull(hub, { id, connector: 'ndpers' }, {});
  await until(isOver, 500);
  const [seconds, all] = [(performance.now() - started) / 1000, busySeconds() - busy];
  const { user, system } = process.cpuUsage(own);
  const workers = (await Promise.all(stops.map((stop) => stop()))).reduce((sum, { cpu }) => sum + cpu, 0);
  const partners = (user + system) / 1e6;
  return {
    Seconds: seconds,
    'CPU s: workers': workers,
    'SFTP servers': partners,
    'Temporal and Postgres': all - workers - partners,
  };
}

const floor = () =>
  withServers(async ({ hub, startWorker }) => {
    await registerAttributes(hub.temporal);
    const query = 'WorkflowType = "fileReport" and ExecutionStatus = "Completed"';
    const isOver = async () => (await hub.temporal.client.workflow.count(query)).count === FEEDS;
    return timeNight(hub, [await startWorker([here('empty-worker.mjs')])], isOver);
  });

const night = (workers) =>
  withServers(async ({ hub, agency, addFeed, startWorker }) => {
    for (const id of ids) {
      const path = writePayroll(join(await addFeed(id, { verdict: true }), 'payroll.csv'), MEMBERS);
      utimesSync(path, new Date('2024-10-01'), new Date('2024-10-01'));
    }
    const stops = [];
    while (stops.length < workers) stops.push(await startWorker());
    const count = async () =>
      (await hub.ledger.query(`select count(*) from submissions where state = 'accepted'`))[0].count;
    const result = await timeNight(hub, stops, async () => (await count()) >= FEEDS);

    // None lost or doubled: each feed's folder at the agency holds the one file that the ledger has.
    const sent = await hub.ledger.query(
      'select feed, sha256 from submissions join submission_files on id = submission',
    );
    const received = ids.flatMap((id) => {
      const accepted = join(agency.root, id, 'accepted');
      return readdirSync(accepted).map((name) => `${id} ${sha256(readFileSync(join(accepted, name)))}`);
    });
    assert.equal(received.length, FEEDS);
    assert.deepEqual(received.sort(), sent.map((file) => `${file.feed} ${file.sha256}`).sort());
    return result;
  });

export async function run() {
  const results = { 'Empty steps': await floor(), 'One worker': await night(1), 'Two workers': await night(2) };
  printTable(
    `${FEEDS.toLocaleString('en-US')} feeds of ${MEMBERS} members, from pull to verdict`,
    Object.entries(results).map(([Run, { Seconds, ...cpu }]) => {
      return { Run, Seconds, 'As times the floor': Seconds / results['Empty steps'].Seconds, ...cpu };
    }),
  );
}
