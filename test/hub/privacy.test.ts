import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMetrics } from '../../src/console/metrics';
import { listDeadLetters } from '../../src/ledger/dead-letters';
import { newKey, parseKeyring } from '../../src/ledger/keyring';
import { openLedger } from '../../src/ledger/ledger';
import { outboxBacklog } from '../../src/ledger/outbox';
import { readDocument } from '../../src/ledger/stored-files';
import { filesOf } from '../../src/ledger/submissions';
import { keysInUse, purgeDocuments } from '../../src/ledger/upkeep';
import { download } from '../../src/operations/decide';
import { CORRECTED, OCTOBER, OCTOBER_FILES, SEPTEMBER, SEPTEMBER_FILE, SEPTEMBER_FILES } from '../support/acceptance';
import { dumpLedger, historiesOf } from '../support/dump';
import { once, op, startRig } from '../support/hub';
import { describeKafka, startBroker } from '../support/kafka';
import { cli, eventually, ROOT, scratch } from '../support/machine';

const [SSN, NAME, SALARY] = ['987-65-4320', 'Zyxwvutsky', '7319.57'];
const WHO = /987-?65-?4320|zyxwvutsky/i;
const WHO_OR_PAY = new RegExp(`${WHO.source}|7,?319\\.57|\\b731957\\b`, 'i');

/** Text with its base64 and hex spelled out too, since histories and dumps hold bytes that way. */
const decoded = (text) =>
  [
    text,
    ...(text.match(/[\w+/]{16,}={0,2}/g) ?? []).flatMap((run) =>
      ['base64', 'hex'].map((form) => Buffer.from(run.replace(/^x/, form === 'hex' ? '' : 'x'), form).toString()),
    ),
  ].join('\n');

test('the search itself finds what is planted', () => {
  for (const form of ['base64', 'hex'])
    expect(decoded(`"\\\\${form === 'hex' ? 'x' : ''}${Buffer.from(`a row of ${NAME}`).toString(form)}"`)).toMatch(WHO);
});

describeKafka('on good paths and bad', () => {
  test('a planted SSN, name and salary reach no log, error, history, topic, metric, temporary file or dump', async () => {
    const broker = await startBroker();
    const temporary = scratch();
    const rig = await startRig({ worker: false, env: { KAFKA_BROKERS: broker.address, KAFKA_PARTITIONS: '1' } });
    const worker = await rig.startProcess({ TMPDIR: temporary, PENSIONFEED_LOG_LEVEL: 'debug' });
    const header = 'employee_id,ssn,first_name,last_name,plan,employment_type,period_start,period_end,pay_date,regular';
    // The employer numbers its people by SSN, and the file has only this person, so that its total is their pay.
    const good = [SSN, SSN, 'Quinn', NAME, 'MAIN', 'permanent', '2024-09-01', '2024-09-30', '2024-09-30', SALARY];
    const extract = (...rows) => [header, ...rows.map((cells) => cells.join())].join('\n');
    const said = [];
    const run = async (...args) =>
      said.push(await rig.cli(...args).then(({ stdout, stderr }) => (args[0] === 'run' ? stderr : stdout + stderr)));

    const feed = await rig.feed();
    feed.drop(
      'bad.csv',
      extract(...good.flatMap((_, at) => [good.with(at, SSN), good.with(at, SALARY), good.with(at, `${NAME}~`)])),
    );
    feed.drop('no-header.csv', good.join());
    feed.drop('quote.csv', extract(good.with(3, `"${NAME}`)));
    feed.drop('cut.xml', `<rows><row><ssn>${SSN}</ssn><last_name>${NAME}</last_name><regular>${SALARY}</reg`);
    await run('run', feed.id);
    rig.agency.strangers.add(SSN.replaceAll('-', ''));
    feed.intercept('destination', once(op('WRITE'), 'drop'));
    feed.drop('good.csv', extract(good));
    await feed.run();
    await run('approve', (await feed.latest()).id);
    await feed.reaches('rejected');
    feed.drop(
      'hired.csv',
      extract(good.with(9, '7000.00'), good.with(0, '2').with(1, '900100002').with(3, 'Other').with(9, '1.00')),
    );
    await feed.run();

    const portal = await rig.feed({ to: 'portal' });
    portal.drop('good.csv', extract(good));
    await portal.run();
    const { id } = await portal.latest();
    await run('mark-sent', id, '--reference', SSN);
    await run('resolve', id, 'rejected', '--reason', `${NAME}, ${SSN}, earns ${SALARY}`);

    // A connector with a bug, whose error quotes the row.
    const code = `const { connector } = require(${JSON.stringify(join(ROOT, 'dist/connectors/ndpers'))});
      const entries = (lines) => { throw new Error(JSON.stringify(lines)); };
      exports.connector = { ...connector, reports: [{ ...connector.reports[0], entries }] };`;
    const buggy = await rig.feed({ connector: join(scratch({ 'buggy.js': code }), 'buggy.js') });
    buggy.drop('good.csv', extract(good));
    await run('run', buggy.id);
    expect((await buggy.alert('report-failed')).message).toMatch(/Error at .*buggy\.js:2/);

    const update = (fields) => ({
      specversion: '1.0',
      id: randomUUID(),
      source: '/hr',
      type: 'pensionfeed.member.update.v1',
      time: '2024-12-01T00:00:00Z',
      data: { feed: feed.id, fields },
    });
    const messages = [
      update({ ssn: SSN, last_name: NAME, pay_rate: SALARY }),
      update({ ssn: SSN, hire_date: NAME }),
      update({ [SSN]: NAME }),
      `{${SSN} ${NAME} ${SALARY}`,
    ];
    await eventually(() => broker.send('pensionfeed.inbound', messages));
    await eventually(
      async () =>
        (await listDeadLetters(rig.hub.ledger)).length === 3 && (await outboxBacklog(rig.hub.ledger)).count === 0,
    );
    await run('events', 'set-aside');
    await run('audit');
    expect(await feed.states()).toEqual(['superseded', 'rejected', 'rejected']);

    const topics = await Promise.all(
      ['members', 'extracts', 'submissions', 'alerts'].map((topic) => broker.read(`pensionfeed.${topic}`)),
    );
    const histories = await historiesOf(rig);
    expect([topics.map(({ length }) => length > 0), Object.keys(histories).length > 8]).toEqual([
      [true, true, true, true],
      true,
    ]);
    const places = {
      log: worker.output.stderr + worker.output.stdout + readFileSync(rig.logFile, 'utf8'),
      errors: said.join('\n'),
      // Search attributes are events of the history.
      histories: decoded(JSON.stringify(histories)),
      topics: JSON.stringify(topics),
      metrics: await createMetrics(rig.hub.ledger).registry.metrics(),
      temporary: readdirSync(temporary, { recursive: true }).join(),
    };
    for (const [place, text] of Object.entries(places))
      expect([place, WHO_OR_PAY.exec(text)?.[0]]).toEqual([place, undefined]);
    expect([places.temporary, WHO.exec(decoded(JSON.stringify(await dumpLedger(rig.hub.ledger))))?.[0]]).toEqual([
      '',
      undefined,
    ]);
    worker.child.kill('SIGKILL');
  });
});

test('keys are rotated while a worker files, and the old one can then be dropped', async () => {
  const [old, next] = [newKey(), newKey()];
  const rig = await startRig({ worker: false, env: { PENSIONFEED_KEYS: `${old},${next}` } });
  const first = await rig.startProcess();
  const feed = await rig.feed();
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();

  const second = await rig.startProcess({ PENSIONFEED_KEYS: `${next},${old}` });
  first.child.kill('SIGTERM');
  await first.ended;
  feed.drop('corrected.csv', CORRECTED);
  feed.drop('october.csv', OCTOBER);
  const reseal = () => cli(['keys', 'reseal'], { env: { ...rig.env, PENSIONFEED_KEYS: `${next},${old}` } });
  await Promise.all([feed.run(), reseal()]);
  await reseal();
  second.child.kill('SIGKILL');
  expect(feed.delivered()).toEqual({ ...SEPTEMBER_FILES, ...OCTOBER_FILES });

  const ledger = await openLedger(rig.env.DATABASE_URL, parseKeyring(next));
  const [{ fileId }] = await filesOf(ledger, (await feed.submissions())[0].id);
  expect((await keysInUse(ledger)).map(({ keyId }) => keyId)).toEqual([next.split(':')[0]]);
  expect([(await readDocument(ledger, fileId)).toString(), ledger.lookupHash('1')]).toEqual([
    SEPTEMBER_FILES[SEPTEMBER_FILE],
    rig.hub.ledger.lookupHash('1'),
  ]);
  await ledger.close();
});

test('retention purges old files, and keeps their hashes, the audit trail, what is unsent, and all that corrections need', async () => {
  const rig = await startRig({ env: { PENSIONFEED_RETENTION_DAYS: '90' } });
  const [feed, portal] = [await rig.feed(), await rig.feed({ to: 'portal' })];
  for (const each of [feed, portal]) each.drop('september.csv', SEPTEMBER);
  await Promise.all([feed.run(), portal.run()]);
  const { id } = await feed.latest();
  const [trail, files] = [await feed.audit(), await filesOf(rig.hub.ledger, id)];
  expect(await rig.hub.ledger.transaction((tx) => purgeDocuments(tx, new Date(Date.now() - 3_600_000)))).toBe(0);

  rig.clockShift = 91 * 86_400_000;
  await rig.keepHouse();
  await eventually(
    async () => (await rig.hub.ledger.query('select id from stored_files where purged_at is not null')).length === 4,
  );
  await expect(download(rig.hub, id)).rejects.toThrow(/purged/);
  expect([await feed.audit(), await filesOf(rig.hub.ledger, id)]).toEqual([trail, files]);
  expect((await download(rig.hub, (await portal.latest()).id)).files).toHaveLength(1);

  feed.drop('september again.csv', SEPTEMBER);
  feed.drop('corrected.csv', CORRECTED);
  feed.drop('october.csv', OCTOBER);
  expect(await feed.run()).toMatchObject({ taken: 2 });
  expect(feed.delivered()).toEqual({ ...SEPTEMBER_FILES, ...OCTOBER_FILES });
});
