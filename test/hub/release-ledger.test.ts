// A ledger that a release kept for every report opens with nothing owed, and files on as that release would have.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { builtInIds, loadConnector } from '../../src/connectors/registry';
import { listDeadLetters } from '../../src/ledger/dead-letters';
import { SUBMISSION_STATES } from '../../src/ledger/states';
import { tokenFor } from '../../src/ledger/tokens';
import { startWorker } from '../../src/worker/worker';
import {
  apply,
  asFiled,
  endWorkflows,
  everySubmission,
  fileNights,
  resumeEveryFeed,
  runEveryFeed,
  seeThrough,
  sftpOn,
} from '../pin/ledger';
import { changeMember, leaveOpenStates } from '../pin/open-states';
import { payrolls, RAISE } from '../pin/payroll';
import { KEY, pathIn, placeToRecord, record, RELEASES } from '../pin/releases';
import { filesIn } from '../support/acceptance';
import { dumpLedger, restoreLedger } from '../support/dump';
import { startRig } from '../support/hub';
import { whenDone } from '../support/machine';

jest.setTimeout(900_000);

const [LEDGER, NEXT] = ['every-report/ledger.json.gz', 'every-report/next.json'];

const standing = (submissions) =>
  submissions.map(({ id, feed, state, hash, approvedBy }) => ({ id, feed, state, hash, approvedBy }));

async function fileOn(rig, { feeds, nights }) {
  await Promise.all(feeds.map((feed) => seeThrough(rig, feed)));
  await fileNights(rig, nights);
}

/** The submissions that were not yet final when the ledger was recorded, and those made since. */
const changedSince = (before, now) =>
  now.filter(({ id, state }) => !before.some((other) => other.id === id && other.state === state));

/** Files that are numbered within the day take their numbers in whichever order their reports are ready. */
const namesApart = (filed) => ({
  names: filed.flatMap(({ name, files }) => Object.keys(files).map((file) => `${name.split(' ')[0]} ${file}`)).sort(),
  submissions: filed.map((each) => ({ ...each, files: Object.values(each.files) })),
});

async function recordLedger() {
  const rig = await startRig({ env: { PENSIONFEED_KEYS: KEY } });
  const all = payrolls();
  const unapplied = new Map(all.map((payroll) => [payroll.id, payroll]));
  const applyOnce = (id) => {
    const payroll = unapplied.get(id);
    return unapplied.delete(id) && apply(rig, id, payroll.feed, payroll.files);
  };
  await fileNights(
    rig,
    all.flatMap(({ nights }) => nights),
    applyOnce,
  );
  for (const { id } of all) {
    await changeMember(rig, id, { employee_id: '10002', last_name: 'Birch-Marsh' });
    await seeThrough(rig, id);
  }
  const { nights, token } = await leaveOpenStates(rig, all, '2025-05-31');
  await runEveryFeed(rig);

  const [at, before, ledger] = [rig.hub.ledger.now(), await everySubmission(rig), await dumpLedger(rig.hub.ledger)];
  const plan = { feeds: ledger.feeds.map(({ id }) => id), nights: [...all.map(({ next }) => next), ...nights] };
  await resumeEveryFeed(rig);
  await fileOn(rig, plan);
  const filed = asFiled(changedSince(before, await everySubmission(rig)));
  await endWorkflows(rig);
  record(LEDGER, gzipSync(JSON.stringify(ledger)));
  record(NEXT, `${JSON.stringify({ at, token, raised: all.map(({ id }) => id), ...plan, filed }, null, 1)}\n`);
}

const isRecording = placeToRecord(LEDGER) !== undefined;

beforeAll(() => (isRecording ? recordLedger() : undefined));

describe.each(RELEASES)('the ledger of every report that release %s kept', (release) => {
  let rig, next, recorded;
  const of = (feed, submissions) => submissions.filter((each) => each.feed === feed);

  beforeAll(async () => {
    next = JSON.parse(readFileSync(pathIn(release, NEXT), 'utf8'));
    const dump = JSON.parse(gunzipSync(readFileSync(pathIn(release, LEDGER))).toString());
    // A new version trusts no note that a period is settled, and this code may still bear the release's number.
    for (const period of dump.periods) period.settled_on = null;
    rig = await startRig({ worker: false, env: { DATABASE_URL: await restoreLedger(dump), PENSIONFEED_KEYS: KEY } });
    // The recording's SFTP servers are gone, and this one stands in their place.
    for (const { id, definition } of dump.feeds.filter((feed) => feed.definition.data.destination.sftp)) {
      definition.data.destination.sftp = sftpOn(rig.plain, id);
      await rig.hub.ledger.query('update feeds set definition = $2 where id = $1', [id, JSON.stringify(definition)]);
    }
    recorded = await everySubmission(rig);
    rig.setClock(next.at);
    rig.worker = await startWorker(rig.hub);
    whenDone(() => rig.worker.stop());
  });

  afterAll(() => endWorkflows(rig));

  test('has three accepted periods and a correction of each report, and a submission in each state', async () => {
    const feeds = await rig.hub.ledger.query('select id, connector from feeds');
    const pinned = readFileSync(pathIn(release, 'surface/connectors.txt'), 'utf8');
    const reports = builtInIds().flatMap((id) => loadConnector(id, '.').reports.map((report) => [id, report.id]));
    const released = reports.filter(([connector, report]) => pinned.includes(`${connector} report ${report} `));
    const lacking = released.filter(([connector, report]) => {
      const own = feeds
        .filter((feed) => feed.connector === connector && next.raised.includes(feed.id))
        .flatMap(({ id }) => of(id, recorded))
        .filter((each) => each.report === report && each.state === 'accepted');
      const postings = own.flatMap((each) => each.postings);
      // A look-up is corrected by asking again under the right SSN.
      const corrects = ({ kind, ssn, employeeId }) =>
        kind !== 'regular' || postings.some((other) => other.employeeId === employeeId && other.ssn !== ssn);
      return new Set(own.map(({ period }) => period)).size < 3 || !postings.some(corrects);
    });
    expect([released.length > 30, lacking]).toEqual([true, []]);
    expect(new Set(recorded.map(({ state }) => state))).toEqual(new Set(SUBMISSION_STATES));
    expect(recorded.filter(({ state, approvedBy }) => approvedBy && state === 'awaiting-approval')).toHaveLength(3);
    const fromHr = recorded.filter(({ postings }) => postings.some(({ rows }) => rows.some(({ row }) => row === 0)));
    expect(fromHr.length).toBeGreaterThan(3);
  });

  test('keeps its token and its message that was set aside', async () => {
    expect(await tokenFor(rig.hub.ledger, next.token)).toEqual({
      name: 'clerk',
      role: 'operator',
      feeds: ['left-held'],
    });
    expect(await listDeadLetters(rig.hub.ledger)).toMatchObject([{ offset: '7' }]);
  });

  test('has nothing to send when every feed is run', async () => {
    await runEveryFeed(rig);
    expect(standing(await everySubmission(rig))).toEqual(standing(recorded));
    expect(filesIn(join(rig.plain.root, 'left-delivery-unknown'))).toEqual({});
    const failures = await rig.hub.ledger.query("select feed from alerts where kind = 'report-failed'");
    expect(failures).toEqual([]);
  });

  test('voids no approval, and delivers what was on its way, when paused feeds are resumed', async () => {
    await resumeEveryFeed(rig);
    const moved = (each) =>
      each.state === 'delivering'
        ? { ...each, state: 'delivered' }
        : each.state === 'awaiting-approval' && each.approvedBy
          ? { ...each, state: 'awaiting-upload' }
          : each;
    expect(standing(await everySubmission(rig))).toEqual(standing(recorded.map(moved)));
    expect(filesIn(join(rig.plain.root, 'left-delivering'))).toEqual(of('left-delivering', recorded)[0].files);
  });

  test('files a next period and a correction of an old one, in the bytes that the release wrote', async () => {
    await fileOn(rig, next);
    const filed = changedSince(recorded, await everySubmission(rig));
    expect(namesApart(asFiled(filed))).toEqual(namesApart(next.filed));

    // The first person's old pay was raised, and nobody else's.
    for (const feed of next.raised) {
      const postings = of(feed, filed).flatMap(({ report, postings: own }) => own.map((each) => ({ ...each, report })));
      const corrections = postings.filter(({ kind, employeeId }) => kind !== 'regular' && employeeId === '10001');
      const net = {};
      for (const { report, amounts } of corrections)
        for (const [name, cents] of Object.entries(amounts)) net[report + name] = (net[report + name] ?? 0) + cents;
      const hasNoAmounts = corrections.length > 0 && Object.keys(net).length === 0;
      const others = postings.filter(
        ({ kind, employeeId, amounts }) =>
          kind !== 'regular' && employeeId !== '10001' && Object.values(amounts).some(Boolean),
      );
      expect([feed, hasNoAmounts || Object.values(net).includes(RAISE), others]).toEqual([feed, true, []]);
    }
  });
});
