import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadFeed } from '../../src/feeds/feed-file';
import { pauseFeed } from '../../src/operations/apply';
import { showSubmission } from '../../src/operations/show';
import { judge } from '../../src/sandbox/agency';
import { ACCEPTANCE, filesIn, SEPTEMBER, SEPTEMBER_FILE, SEPTEMBER_FILES } from '../support/acceptance';
import { useRig } from '../support/hub';
import { cli, eventually } from '../support/machine';

const rig = useRig();

test("a schedule's pull ends with the file accepted, byte for byte", async () => {
  const feed = await rig.feed({ schedule: { pull: '0 4 * * *', timezone: 'America/Chicago' } });
  feed.drop('september.csv', SEPTEMBER);
  await rig.hub.temporal.client.schedule.getHandle(`${feed.id}/pull`).trigger();
  expect(await eventually(() => rig.workflow(feed, '2024-09').result())).toBe('accepted');
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
  expect((await feed.audit()).map(({ action }) => action)).toEqual([
    ...['feed-applied', 'extract-received', 'extract-recorded'],
    ...['delivering', 'delivered', 'accepted'],
  ]);
  expect(await feed.alerts(true)).toEqual([]);

  const query = `Feed = "${feed.id}" and Connector = "ndpers" and Period = "2024-09" and ReportState = "accepted"`;
  await eventually(async () => (await rig.hub.temporal.client.workflow.count(query)).count === 1);
  const { events } = await rig.workflow(feed, '2024-09').fetchHistory();
  const summaries = events.flatMap(({ userMetadata }) =>
    userMetadata?.summary ? [JSON.parse(userMetadata.summary.data)] : [],
  );
  expect(summaries).toEqual(
    expect.arrayContaining([
      'Check the retirement report for 2024-09',
      expect.stringMatching(/^Deliver submission \d+$/),
    ]),
  );
});

test('the same bytes pulled again, under any name, send nothing', async () => {
  const feed = await rig.feed();
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  feed.drop('september.csv', SEPTEMBER);
  feed.drop('copy of september.csv', SEPTEMBER);
  expect(await feed.run()).toMatchObject({ taken: 0, recorded: 0 });
  expect(await feed.states()).toEqual(['accepted']);
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
  expect((await feed.audit()).filter(({ action }) => action === 'extract-duplicate')).toHaveLength(1);
});

test('a rejection is recorded with its reason, is not sent again as it is, and goes once corrected', async () => {
  const feed = await rig.feed();
  rig.agency.strangers.add('012345020');
  feed.drop('september.csv', SEPTEMBER.replace('012-34-5002', '012-34-5020'));
  await feed.run();
  const { state, files } = await showSubmission(rig.hub, (await feed.latest()).id);
  expect([state, files[0].rejections]).toEqual(['rejected', [{ reason: 'No member has the SSN on line 4.' }]]);

  await feed.run();
  expect(await feed.states()).toEqual(['rejected']);
  feed.drop('september.csv', SEPTEMBER);
  await feed.pull();
  expect(await feed.states()).toEqual(['rejected', 'accepted']);
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
});

test('a rejected file goes again unchanged only when its period is asked for', async () => {
  const feed = await rig.feed();
  rig.agency.strangers.add('012345021');
  feed.drop('september.csv', SEPTEMBER.replace('012-34-5002', '012-34-5021'));
  await feed.run();
  rig.agency.strangers.delete('012345021');
  // The agency's new receipt has the old one's name.
  await feed.run({ period: '2024-09' });
  expect(await feed.states()).toEqual(['rejected', 'accepted']);
});

test('the stand-in agency checks totals', () => {
  const feed = loadFeed(join(ACCEPTANCE, 'feed.yaml'));
  const verdictOn = (text) => judge(SEPTEMBER_FILE, Buffer.from(text), feed, { strangers: new Set() });
  expect(verdictOn(SEPTEMBER_FILES[SEPTEMBER_FILE])).toEqual({ verdict: 'accepted' });
  expect(verdictOn(SEPTEMBER_FILES[SEPTEMBER_FILE].replace('4250.00', '4250.01'))).toEqual({
    verdict: 'rejected',
    reason: expect.stringContaining('Total Wages says 8783.33, but the records give 8783.34'),
  });
});

test('a held report goes out once a corrected extract arrives', async () => {
  const feed = await rig.feed();
  feed.drop('september.csv', SEPTEMBER.replace('1200.00', '12O0.00'));
  await feed.run();
  expect(await feed.latest()).toMatchObject({
    state: 'held',
    findings: expect.arrayContaining([expect.objectContaining({ rule: 'EXTRACT-001', row: 4 })]),
  });
  expect(feed.delivered()).toEqual({});
  feed.drop('september-fixed.csv', SEPTEMBER);
  await feed.pull();
  expect(await feed.states()).toEqual(['superseded', 'accepted']);
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
});

test('a corrected mapping is enough: what could not be read is read again', async () => {
  const feed = await rig.feed();
  feed.drop('september.csv', SEPTEMBER.replace('ssn,', 'Tax ID,').replace('MN20', 'P2'));
  await feed.run();
  expect([await feed.alerts(), await feed.states()]).toEqual([['extract-unreadable'], []]);
  await feed.apply({ mapping: { columns: { ssn: 'Tax ID' } } });
  await feed.idle();
  expect([await feed.alerts(), await feed.states()]).toEqual([[], ['held']]);
  await feed.apply({
    mapping: { columns: { ssn: 'Tax ID', plan: { column: 'plan', values: { P2: 'MN20', MAIN: 'MAIN' } } } },
  });
  await feed.reaches('accepted');
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
});

test('a portal report waits for mark-sent and resolve, from the command line', async () => {
  const feed = await rig.feed({ to: 'portal' });
  feed.drop('september.csv', SEPTEMBER);
  const ran = await rig.cli('run', feed.id, '--json');
  const { submission: id, ...row } = ran.json.reports[0];
  expect([ran.status, row]).toEqual([
    0,
    expect.objectContaining({ state: 'awaiting-upload', due: '2024-10-08', toPay: '1416.17' }),
  ]);
  expect(await rig.cli('resolve', id, 'accepted')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has not been marked as sent'),
  });

  await rig.cli('download', id, '--out', feed.id);
  expect(filesIn(join(rig.folder, feed.id))).toEqual(SEPTEMBER_FILES);
  expect((await rig.cli('mark-sent', id, '--by', 'Lee', '--reference', 'A-17', '--json')).json.state).toBe('delivered');
  expect((await rig.cli('resolve', id, 'accepted', '--by', 'Sam', '--json')).json.state).toBe('accepted');
  expect(await rig.workflow(feed, '2024-09').result()).toBe('accepted');

  const shown = await rig.cli('show', id);
  expect(shown.stdout).toMatch(/Lee +Sent by hand, reference A-17\./);
  expect(shown.stdout).toMatch(/9,093\.33 +8,783\.33 +310\.00 +1,416\.17/);
  expect((await rig.cli('status', feed.id)).stdout).toMatch(/retirement +2024-09 +accepted/);
  expect((await rig.cli('show', feed.id)).stdout).toMatch(/september\.csv .* stands/);
  expect((await rig.cli('audit', feed.id, '--json')).json.entries.at(-1)).toMatchObject({
    actor: 'Sam',
    action: 'accepted',
  });
});

test('folders serve as source and destination, with a verdict by a folder move', async () => {
  const feed = await rig.feed({
    to: 'folder',
    destination: { verdict: { accepted: 'done/{name}', rejected: 'failed/{name}' } },
  });
  await feed.apply({ source: { folder: { path: feed.inbox, settleSeconds: 0 } } });
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  expect(feed.delivered()).toEqual(SEPTEMBER_FILES);
  feed.answer(`done/${SEPTEMBER_FILE}`, SEPTEMBER_FILES[SEPTEMBER_FILE]);
  await feed.reaches('accepted');
});

test('a refused login is tried once, and the next run goes on when it is put right', async () => {
  const secret = join(rig.folder, 'wrong-password');
  writeFileSync(secret, 'not it');
  const feed = await rig.feed({ sftp: { password: `\${file:${secret}}` } });
  feed.drop('september.csv', SEPTEMBER);
  const { status, stdout } = await rig.cli('run', feed.id);
  expect([status, stdout]).toEqual([2, expect.stringContaining('refused the login of hub')]);
  expect((await feed.audit()).filter(({ action }) => action === 'delivery-failed')).toHaveLength(1);

  writeFileSync(secret, readFileSync(join(rig.folder, 'password')));
  await feed.run();
  await feed.reaches('accepted');
  expect(await feed.alerts()).toEqual([]);
});

describe('apply', () => {
  const scheduleOf = (feed) => rig.hub.temporal.client.schedule.getHandle(`${feed.id}/pull`);

  test('is repeatable, and makes the schedule match the file', async () => {
    const feed = await rig.feed({ schedule: { pull: '0 4 * * *', timezone: 'America/Chicago' } });
    await scheduleOf(feed).pause('By hand in the UI');
    expect((await rig.cli('apply', feed.path, '--json')).json.feeds[0].change).toBe('unchanged');
    expect((await scheduleOf(feed).describe()).state.paused).toBe(false);

    expect((await feed.apply({ schedule: { pull: '30 5 * * *', timezone: 'America/Denver' } })).change).toBe('updated');
    const { calendars, timezone } = (await scheduleOf(feed).describe()).spec;
    expect([calendars.length, calendars[0].hour[0].start, calendars[0].minute[0].start, timezone]).toEqual([
      1,
      5,
      30,
      'America/Denver',
    ]);
    await feed.apply({ schedule: {} });
    await expect(scheduleOf(feed).describe()).rejects.toThrow(/not found/);
  });

  test('refuses to point a feed that has filed at the sandbox at a real agency', async () => {
    const feed = await rig.feed();
    feed.drop('september.csv', SEPTEMBER);
    await feed.run();
    await expect(feed.apply({ destination: { ...feed.settings.destination, sandbox: false } })).rejects.toThrow(
      /under a new id/,
    );
  });

  test('leaves a paused feed paused, and it sends nothing until it is resumed', async () => {
    const feed = await rig.feed({ schedule: { pull: '0 4 * * *' } });
    feed.drop('september.csv', SEPTEMBER.replace('MN20', 'NEWP'));
    await feed.run();
    await pauseFeed(rig.hub, feed.id, true);
    await feed.apply({ mapping: { columns: { plan: { column: 'plan', values: { NEWP: 'MN20', MAIN: 'MAIN' } } } } });
    await feed.idle();
    expect([(await scheduleOf(feed).describe()).state.paused, feed.delivered()]).toEqual([true, {}]);
    await expect(feed.run()).rejects.toThrow(/is paused/);
    await rig.cli('resume', feed.id);
    await feed.reaches('accepted');
  });
});

test('a worker refuses to start without a key, or with the wrong one', async () => {
  const start = (PENSIONFEED_KEYS) => cli(['worker'], { env: { ...rig.env, PENSIONFEED_KEYS } });
  expect(await start('')).toMatchObject({ status: 2, stderr: expect.stringContaining('pensionfeed keys new') });
  const wrong = rig.env.PENSIONFEED_KEYS.replace(/:.*/, `:${Buffer.alloc(32).toString('base64')}`);
  expect(await start(wrong)).toMatchObject({ status: 2, stderr: expect.stringContaining('the wrong key') });
});
