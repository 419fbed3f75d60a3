import { renameSync, rmSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { freePort } from '../../src/sandbox/child-server';
import { erasePostgres, startPostgres } from '../../src/sandbox/postgres';
import { startTemporal } from '../../src/sandbox/temporal';
import { OCTOBER, SEPTEMBER, SEPTEMBER_FILE, SEPTEMBER_FILES } from '../support/acceptance';
import { once, op, startRig } from '../support/hub';
import { eventually, scratch, whenDone } from '../support/machine';

const QUICK = { PENSIONFEED_HEARTBEAT_SECONDS: '3' };

async function expectOneCopy(feed) {
  await feed.reaches('accepted');
  expect([await feed.states(), feed.delivered()]).toEqual([['accepted'], SEPTEMBER_FILES]);
}

describe('the worker is killed', () => {
  let rig, worker;
  beforeAll(async () => {
    rig = await startRig({ worker: false, env: QUICK });
    worker = await rig.startProcess();
  });
  afterAll(() => worker.child.kill('SIGKILL'));

  const isReceipt = ({ path }) => path.includes('/receipts/');
  const STEPS = {
    'before it lists the source': ['source', op('OPENDIR'), 'drop'],
    'during the download': ['source', op('READ')],
    'after the download': ['source', op('CLOSE')],
    'after the bytes are stored': ['source', op('REMOVE')],
    'before the upload': ['destination', op('OPEN', true), 'drop'],
    'during the upload': ['destination', op('WRITE')],
    'after the upload': ['destination', op('CLOSE', true)],
    'before the rename': ['destination', op('RENAME'), 'drop'],
    'after the rename': ['destination', op('RENAME')],
    'as it reads the verdict': ['destination', (request) => request.op === 'READ' && isReceipt(request)],
  };

  // Every feed is brought to its step and held there, and then one SIGKILL catches them all.
  test('before, during and after each step on a server', async () => {
    let release;
    const killed = new Promise((resolve) => (release = resolve));
    const cases = [];
    for (const [side, matches, fault] of Object.values(STEPS)) {
      const feed = await rig.feed({
        source: { afterPickup: 'delete', maxConnections: 20 },
        sftp: { maxConnections: 20 },
      });
      const hold = once(matches, () => killed.then(() => fault));
      feed.drop('september.csv', SEPTEMBER);
      feed.intercept(side, hold);
      await feed.start();
      cases.push({ feed, hold });
    }
    await eventually(() => cases.every(({ hold }) => hold.happened));
    worker.child.kill('SIGKILL');
    await worker.ended;
    release();
    worker = await rig.startProcess();
    for (const { feed } of cases) await expectOneCopy(feed);
  });

  test.each([
    ['as it records the pay runs', 'members'],
    ['as it saves the submission', 'submission_files'],
    ['as it records the verdict', 'responses'],
  ])('in a transaction, %s', async (name, table) => {
    const feed = await rig.feed();
    feed.drop('september.csv', SEPTEMBER);
    await rig.hub.ledger.transaction(async (tx) => {
      await tx.query(`lock table ${table} in share mode`);
      await feed.start();
      const blocked = `select pid from pg_locks where not granted and relation = '${table}'::regclass`;
      await eventually(async () => (await rig.hub.ledger.query(blocked)).length > 0);
      worker.child.kill('SIGKILL');
      await worker.ended;
    });
    worker = await rig.startProcess();
    await expectOneCopy(feed);
  });

  test('or frozen past its time-out, and wakes after another has finished', async () => {
    // A frozen worker's polls for activities can swallow retries for over a minute. With its one slot taken it has none.
    worker.child.kill('SIGKILL');
    await worker.ended;
    worker = await rig.startProcess({ PENSIONFEED_CONCURRENCY: '1' });
    const feed = await rig.feed();
    const freeze = once(op('CLOSE', true), () => void worker.child.kill('SIGSTOP'));
    feed.drop('september.csv', SEPTEMBER);
    feed.intercept('destination', freeze);
    await feed.start();
    await eventually(() => freeze.happened);
    const second = await rig.startProcess();
    await feed.reaches('accepted');
    worker.child.kill('SIGCONT');
    // A graceful stop lets the woken attempt run to its end.
    worker.child.kill('SIGTERM');
    expect((await worker.ended).status).toBe(0);
    worker = second;
    await expectOneCopy(feed);
  });

  test('and two workers that race send each file once', async () => {
    const second = await rig.startProcess();
    const feeds = [];
    for (let count = 0; count < 6; count++) feeds.push(await rig.feed());
    for (const feed of feeds) feed.drop('september.csv', SEPTEMBER);
    await Promise.all(feeds.flatMap((feed) => [feed.start(), feed.start(), feed.start()]));
    for (const feed of feeds) await expectOneCopy(feed);
    second.child.kill('SIGKILL');
  });
});

describe("in Temporal's UI, someone", () => {
  let rig;
  beforeAll(async () => (rig = await startRig()));

  test('resets the workflow to just before the delivery, and nothing goes twice', async () => {
    const feed = await rig.feed();
    feed.drop('september.csv', SEPTEMBER);
    await feed.run();
    const { workflowId } = rig.workflow(feed, '2024-09');
    const { events } = await rig.workflow(feed, '2024-09').fetchHistory();
    const delivery = events
      .map((event) => event.activityTaskScheduledEventAttributes)
      .find((a) => a?.activityType.name === 'deliver');
    const { runId } = await rig.hub.temporal.client.workflowService.resetWorkflowExecution({
      namespace: 'default',
      workflowExecution: { workflowId },
      workflowTaskFinishEventId: delivery.workflowTaskCompletedEventId,
      requestId: feed.id,
    });
    expect(await rig.hub.temporal.client.workflow.result(workflowId, runId)).toBe('accepted');
    await expectOneCopy(feed);
  });

  test.each(['terminate', 'cancel'])(
    'presses %s in mid-delivery, and the report is picked up again',
    async (button) => {
      const feed = await rig.feed({ sftp: { timeoutSeconds: 2 } });
      let down = true;
      feed.drop('september.csv', SEPTEMBER);
      feed.intercept('destination', ({ op: name }) => (down && name === 'RENAME' ? 'drop' : undefined));
      await feed.start();
      await eventually(async () => (await feed.audit()).some(({ action }) => action === 'delivery-failed'));
      await rig.workflow(feed, '2024-09')[button]();
      await eventually(async () => (await rig.workflow(feed, '2024-09').describe()).status.name !== 'RUNNING');
      down = false;
      await eventually(async () => {
        await rig.keepHouse();
        await new Promise((later) => setTimeout(later, 1000));
        return (await feed.latest()).state === 'accepted';
      });
      await expectOneCopy(feed);
    },
  );
});

describe('on servers of its own', () => {
  const folder = scratch();
  let rig, postgres, temporal, worker;
  beforeAll(async () => {
    postgres = await startPostgres(folder, await freePort());
    temporal = await startTemporal(folder, { port: await freePort() }, console.error);
    whenDone(() => Promise.all([postgres.stop(), temporal.stop('SIGKILL')]).then(() => erasePostgres(folder)));
    rig = await startRig({
      worker: false,
      env: { ...QUICK, DATABASE_URL: postgres.url, TEMPORAL_ADDRESS: temporal.address },
    });
    worker = await rig.startProcess();
  });

  test.each([
    ['Postgres', () => postgres, 'SIGQUIT'],
    ['Temporal', () => temporal, 'SIGKILL'],
  ])('%s crashes as the file is renamed, and restarts', async (name, server, signal) => {
    const feed = await rig.feed();
    let stopped;
    feed.drop('september.csv', SEPTEMBER);
    feed.intercept(
      'destination',
      once(op('RENAME'), () => (stopped = server().stop(signal))),
    );
    await feed.start();
    await eventually(() => SEPTEMBER_FILE in feed.delivered());
    await stopped;
    await server().start();
    await expectOneCopy(feed);
    expect(worker.child.exitCode).toBe(null);
  });

  test('a restored backup, with an empty Temporal, resumes open reports and resends nothing', async () => {
    const schedule = { pull: '0 4 * * *' };
    const [filed, waiting, late, held] = [
      await rig.feed({ schedule }),
      await rig.feed(),
      await rig.feed(),
      await rig.feed(),
    ];
    let isBackedUp = false;
    waiting.intercept('destination', ({ path }) => (!isBackedUp && path.includes('/receipts/') ? 'deny' : undefined));
    late.intercept('destination', ({ writing }) => (!isBackedUp && writing ? 'deny' : undefined));
    for (const feed of [filed, waiting, late]) feed.drop('september.csv', SEPTEMBER);
    held.drop('september.csv', SEPTEMBER.replace('MN20', 'XXXX'));
    await Promise.all([filed.run(), waiting.start(), late.run(), held.run(), waiting.reaches('delivered')]);

    const backup = `${postgres.data}.backup`;
    await postgres.stop();
    execFileSync('cp', ['-a', postgres.data, backup]);
    await postgres.start();
    // This one goes after the backup was taken, so the restored ledger does not know that it went.
    isBackedUp = true;
    await eventually(() => late.run());
    await late.reaches('accepted');

    worker.child.kill('SIGKILL');
    await Promise.all([postgres.stop(), temporal.stop('SIGKILL'), worker.ended]);
    for (const lost of [postgres.data, ...['', '-wal', '-shm'].map((end) => join(folder, `temporal.db${end}`))])
      rmSync(lost, { recursive: true, force: true });
    renameSync(backup, postgres.data);
    await Promise.all([postgres.start(), temporal.start()]);
    expect(await eventually(() => late.states())).toEqual(['delivering']);
    worker = await rig.startProcess();

    for (const feed of [filed, waiting, late]) await expectOneCopy(feed);
    await eventually(async () => (await rig.workflow(held, '2024-09').describe()).status.name === 'RUNNING');
    filed.drop('october.csv', OCTOBER);
    await rig.hub.temporal.client.schedule.getHandle(`${filed.id}/pull`).trigger();
    await eventually(async () => (await filed.states()).join() === 'accepted,accepted');
  });
});
