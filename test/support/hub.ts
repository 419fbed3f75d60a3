import { randomBytes } from 'node:crypto';
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Client } from 'pg';
import { stringify } from 'yaml';
import { loadFeed } from '../../src/feeds/feed-file';
import { standingAlerts } from '../../src/ledger/alerts';
import { auditTrail } from '../../src/ledger/audit';
import { newKey } from '../../src/ledger/keyring';
import { SUBMISSION_STATES } from '../../src/ledger/states';
import { submissionsIn } from '../../src/ledger/submissions';
import { applyFeeds } from '../../src/operations/apply';
import { connectHub, createLog } from '../../src/operations/hub/client';
import { upkeepScheduleId } from '../../src/operations/hub/schedules';
import { readSettings } from '../../src/operations/hub/settings';
import { startRun, untilIdle } from '../../src/operations/run';
import { startAgency } from '../../src/sandbox/agency';
import { newSshKey, startSftpServer } from '../../src/sandbox/sftp-server';
import { startWorker } from '../../src/worker/worker';
import { ACCEPTANCE, filesIn } from './acceptance';
import { BIN, cli, eventually, launch, scratch, whenDone } from './machine';

const unique = () => randomBytes(4).toString('hex');

export async function newDatabase(serverUrl = process.env.TEST_DATABASE_URL) {
  const name = `test_${unique()}`;
  const client = new Client(serverUrl);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return serverUrl.replace(/[^/]+$/, name);
}

/** One feed between the test's servers, with what tests do to it and ask of it. */
async function addFeed(rig, { to = 'agency', source, destination, sftp, ...settings } = {}) {
  const id = settings.id ?? `feed-${unique()}`;
  const place = (server) => {
    mkdirSync(join(server.root, id), { recursive: true });
    const login = { username: 'hub', password: `\${file:${join(rig.folder, 'password')}}` };
    return { host: '127.0.0.1', port: server.port, ...login, hostKey: server.fingerprint, path: `/${id}` };
  };
  const destinations = {
    agency: () => ({ sftp: { ...place(rig.agency), ...sftp }, sandbox: true }),
    // It leaves files where they are put, and says nothing.
    plain: () => ({ sftp: { ...place(rig.plain), ...sftp } }),
    folder: () => ({ folder: { path: join(rig.plain.root, place(rig.plain).path) } }),
    portal: () => ({ portal: { url: 'https://agency.example.org' } }),
  };
  const { pgp, ...pickup } = source ?? {};
  const [inbox, outbox] = [join(rig.payroll.root, id), join((to === 'agency' ? rig.agency : rig.plain).root, id)];
  const feed = {
    id,
    inbox,
    outbox,
    path: join(rig.folder, `${id}.yaml`),
    settings: {
      extends: join(ACCEPTANCE, 'feed.yaml'),
      id,
      // The examples' pay is old, and many feeds of a rig send it to one agency.
      filesFrom: '2000',
      source: { sftp: { ...place(rig.payroll), settleSeconds: 0, ...pickup }, pgp },
      destination: { ...destinations[to](), ...destination },
      ...settings,
      employer: { ...((to !== 'agency' || destination?.sandbox === false) && { payrollId: id }), ...settings.employer },
    },
    async apply(changes = {}) {
      writeFileSync(feed.path, stringify(Object.assign(feed.settings, changes)));
      return (await applyFeeds(rig.hub, [loadFeed(feed.path)]))[0];
    },
    /** Leaves a file at the source. Each is dated a minute after the last, and all long ago. */
    drop(name, content, at = new Date(Date.UTC(2024, 0, 1) + ++rig.drops * 60_000)) {
      writeFileSync(join(inbox, name), content);
      utimesSync(join(inbox, name), at, at);
    },
    /** Leaves a file at the destination, as the agency does. */
    answer(path, content = '') {
      mkdirSync(dirname(join(outbox, path)), { recursive: true });
      writeFileSync(join(outbox, path), content);
    },
    start: (options) => startRun(rig.hub, id, options),
    async run(options) {
      const result = await (await feed.start(options)).result();
      await feed.idle();
      return result;
    },
    pull: () => feed.run({ pullOnly: true }),
    idle: async () => expect(await untilIdle(rig.hub, id, AbortSignal.timeout(150_000))).toBe(true),
    submissions: () => submissionsIn(rig.hub.ledger, id, SUBMISSION_STATES),
    states: async () => (await feed.submissions()).map(({ state }) => state),
    latest: async () => (await feed.submissions()).at(-1),
    reaches: (state) => eventually(async () => (await feed.submissions()).findLast((each) => each.state === state)),
    /** The kinds that stand, apart from the deadlines that every old example has passed. */
    alerts: async (all = false) =>
      (await standingAlerts(rig.hub.ledger, id)).map(({ kind }) => kind).filter((kind) => all || kind !== 'overdue'),
    alert: (kind) =>
      eventually(async () => (await standingAlerts(rig.hub.ledger, id)).find((each) => each.kind === kind)),
    audit: () => auditTrail(rig.hub.ledger, { feed: id }),
    /** What the agency has, by name. A second copy at the stand-in shows under a name of its own. */
    delivered: () => filesIn(to === 'agency' ? join(outbox, 'accepted') : outbox, (name) => !name.startsWith('.')),
    /** Has requests in the feed's folder go wrong, at the source or the destination. */
    intercept: (side, intercept) => rig.intercepts.set(`${side} ${id}`, intercept),
  };
  await feed.apply();
  return feed;
}

async function startProcess(rig, env) {
  const worker = launch(process.execPath, [BIN, 'worker'], { env: { ...rig.env, ...env } });
  await eventually(() => worker.output.stderr.includes('The worker is ready.') || worker.child.exitCode !== null);
  expect([worker.child.exitCode, worker.output.stderr]).toEqual([null, expect.any(String)]);
  return worker;
}

/** Real SFTP servers and a hub on a database and task queue of its own. `worker: false` leaves workers to the test. */
export async function startRig({ worker = true, env: more = {}, rig = {} } = {}) {
  const folder = scratch({ password: 'open sesame\n' });
  const env = {
    DATABASE_URL: more.DATABASE_URL ?? (await newDatabase()),
    PENSIONFEED_KEYS: newKey(),
    TEMPORAL_ADDRESS: process.env.TEST_TEMPORAL_ADDRESS,
    TEMPORAL_TASK_QUEUE: `queue-${unique()}`,
    ...more,
  };
  Object.assign(rig, {
    folder,
    env,
    drops: 0,
    intercepts: new Map(),
    clockShift: 0,
    logFile: join(folder, 'worker.log'),
  });
  const now = () => new Date(Date.now() + rig.clockShift);
  rig.hub = Object.assign(await connectHub(readSettings(env), { now, log: createLog('debug', rig.logFile) }), {
    actor: 'Pat',
  });
  whenDone(() => rig.hub.close());

  const server = (name) => ({ root: join(folder, name), hostKey: newSshKey(), password: 'open sesame' });
  rig.payroll = await startSftpServer(server('payroll'));
  rig.plain = await startSftpServer(server('plain'));
  rig.agency = await startAgency(server('agency'), async (id) => loadFeed(join(folder, `${id}.yaml`)));
  for (const [side, each] of [
    ['source', rig.payroll],
    ['destination', rig.plain],
    ['destination', rig.agency],
  ]) {
    each.intercept = (request) => rig.intercepts.get(`${side} ${request.path.split('/')[1]}`)?.(request);
    whenDone(() => each.stop());
  }
  if (worker) {
    rig.worker = await startWorker(rig.hub);
    whenDone(() => rig.worker.stop());
  }
  return Object.assign(rig, {
    feed: (settings) => addFeed(rig, settings),
    cli: (...args) => cli(args, { env, cwd: folder }),
    /** A worker in a process of its own, which can be killed. */
    startProcess: (extra) => startProcess(rig, extra),
    setClock: (instant) => (rig.clockShift = Date.parse(instant) - Date.now()),
    keepHouse: () => rig.hub.temporal.client.schedule.getHandle(upkeepScheduleId(rig.hub)).trigger('ALLOW_ALL'),
    workflow: (feed, period, report = 'retirement') =>
      rig.hub.temporal.client.workflow.getHandle(`${feed.id}/${report}/${period}`),
  });
}

/** A rig for all the tests of a file. */
export function useRig(options) {
  const rig = {};
  beforeAll(() => startRig({ ...options, rig }));
  return rig;
}

/** An intercept that gives a fault for the first request that matches, and then lets all through. */
export function once(matches, fault) {
  const intercept = (request) => {
    if (intercept.happened || !matches(request)) return undefined;
    intercept.happened = true;
    return typeof fault === 'function' ? fault(request) : fault;
  };
  return intercept;
}

export const op = (name, writing) => (request) =>
  request.op === name && (writing === undefined || request.writing === writing);
