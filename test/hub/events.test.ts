import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompressionCodecs, CompressionTypes } from 'kafkajs';
import { exampleFolder } from '../../src/connectors/registry';
import { outboundEvents } from '../../src/events';
import { connectKafka } from '../../src/events/kafka';
import { relayBatch } from '../../src/events/relay';
import { listDeadLetters } from '../../src/ledger/dead-letters';
import { announce, listEvents, outboxBacklog } from '../../src/ledger/outbox';
import { listTaskFailures } from '../../src/ledger/task-failures';
import { readSettings } from '../../src/operations/hub/settings';
import { freePort } from '../../src/sandbox/child-server';
import { brokerSettings } from '../../src/worker/events';
import { SEPTEMBER, SEPTEMBER_FILES } from '../support/acceptance';
import { csv } from '../support/build';
import { startRig } from '../support/hub';
import { describeKafka, startBroker } from '../support/kafka';
import { eventually, scratch } from '../support/machine';

describeKafka('against a real broker', () => {
  const certificates = scratch();
  let broker, securePort;

  beforeAll(async () => {
    const [key, cert, both] = ['key.pem', 'cert.pem', 'both.pem'].map((name) => join(certificates, name));
    const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '1', '-keyout', key, '-out', cert, ...subject],
      { stdio: 'ignore' },
    );
    writeFileSync(both, readFileSync(key, 'utf8') + readFileSync(cert, 'utf8'));
    securePort = await freePort();
    broker = await startBroker({
      listeners: [`SASL_SSL://127.0.0.1:${securePort}`],
      properties: {
        'sasl.enabled.mechanisms': 'SCRAM-SHA-512',
        'listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config':
          'org.apache.kafka.common.security.scram.ScramLoginModule required;',
        'listener.name.sasl_ssl.ssl.keystore.type': 'PEM',
        'listener.name.sasl_ssl.ssl.keystore.location': both,
      },
      format: ['--add-scram', 'SCRAM-SHA-512=[name=hub,password=sesame]'],
    });
  });

  async function rigFor(options) {
    const prefix = `${randomUUID().slice(0, 8)}.`;
    const rig = await startRig({
      ...options,
      env: { KAFKA_BROKERS: broker.address, KAFKA_TOPIC_PREFIX: prefix, KAFKA_PARTITIONS: '3' },
    });
    const drained = () => eventually(async () => (await outboxBacklog(rig.hub.ledger)).count === 0, 120);
    return Object.assign(rig, {
      prefix,
      drained,
      published: (topic, feed) =>
        drained().then(async () =>
          (await broker.read(prefix + topic)).filter(({ event }) => !feed || event.data.feed === feed.id),
        ),
      receive: (values, more) => eventually(() => broker.send(`${prefix}inbound`, values, more)),
      /** Until the hub has committed all of the inbound topic. */
      consumed: () =>
        eventually(() =>
          broker.admin(async (admin) => {
            const end = (await admin.fetchTopicOffsets(`${prefix}inbound`)).find(
              ({ partition }) => partition === 0,
            ).high;
            const [{ partitions }] = await admin.fetchOffsets({
              groupId: `${prefix}hub`,
              topics: [`${prefix}inbound`],
            });
            return partitions.some(({ partition, offset }) => partition === 0 && offset === end);
          }),
        ),
    });
  }

  const inbound = (type, data, time) => ({
    specversion: '1.0',
    id: randomUUID(),
    source: '/hr',
    type: `pensionfeed.${type}.v1`,
    time,
    data,
  });
  const gist = ({ event: { type, data } }) =>
    [type.split('.')[2], data.employeeId, data.fields.length > 5 ? 'many' : data.fields.join()].join(' ');

  describe('with a worker', () => {
    let rig;
    beforeAll(async () => (rig = await rigFor()));

    const person = (id, month, cells) => ({
      ...{
        employee_id: id,
        ssn: `90010${id}`,
        first_name: 'Pat',
        last_name: `Person${'abcd'[id % 4]}`,
        plan: 'MAIN',
        employment_type: 'permanent',
      },
      ...{
        address_1: '1 Elm St',
        hire_date: '2010-01-04',
        termination_date: '',
        period_start: `${month}-01`,
        period_end: `${month}-28`,
        pay_date: `${month}-28`,
      },
      ...{ regular: '1000.00', ...cells },
    });

    test('a first load announces nobody; then a hire, a move and a termination give exactly those events', async () => {
      const feed = await rig.feed();
      feed.drop('september.csv', csv(['1001', '1002', '1003'].map((id) => person(id, '2024-09'))));
      await feed.run();
      expect(await rig.published('members', feed)).toEqual([]);

      const october = [
        person('1001', '2024-10'),
        person('1002', '2024-10', { address_1: '9 Oak Ave' }),
        person('1003', '2024-10', { termination_date: '2024-10-28' }),
        person('1004', '2024-10', { hire_date: '2024-10-01', plan: 'MN20' }),
      ];
      feed.drop('october.csv', csv(october));
      await feed.run();
      const events = await rig.published('members', feed);
      expect(events.map(gist).sort()).toEqual([
        'changed 1002 address_1',
        'hired 1004 many',
        'terminated 1003 termination_date',
      ]);
      expect(events.map(({ key }) => key)).toEqual(events.map(({ event }) => event.data.member));

      feed.drop('october.csv', csv(october.with(1, { ...october[1], ssn: '900109999', regular: '1100.00' })));
      await feed.pull();
      const moved = events.find(({ event }) => event.data.employeeId === '1002').key;
      const own = (await rig.published('members', feed)).filter(({ key }) => key === moved);
      expect(own.map(gist)).toEqual(['changed 1002 address_1', 'changed 1002 ssn', 'pay-corrected 1002 regular']);

      const states = (await rig.published('submissions', feed)).map(({ event }) => event.data.state);
      expect(states).toEqual(['delivering', 'delivered', 'accepted', 'delivering', 'delivered', 'accepted']);
      for (const [topic, schema] of Object.entries(outboundEvents)) {
        const all = await rig.published(topic, feed);
        expect(all.length).toBeGreaterThan(0);
        expect(all.map(({ event }) => schema.parse(event))).toEqual(all.map(({ event }) => event));
      }
    });

    test('extract.available starts a pull at once', async () => {
      const feed = await rig.feed();
      feed.drop('september.csv', SEPTEMBER);
      await rig.receive(
        [1, 2].map(() => inbound('extract.available', { feed: feed.id })),
        { compression: CompressionTypes.GZIP },
      );
      await feed.reaches('accepted');
      await rig.consumed();
      expect([await feed.states(), feed.delivered()]).toEqual([['accepted'], SEPTEMBER_FILES]);
    });

    test('hires end as one RSA enrollment file, whatever comes twice, late or out of order', async () => {
      const employer = { id: 'PINE', name: 'Pinecrest', payrollId: 'P-17' };
      const feed = await rig.feed({
        extends: join(exampleFolder('rsa'), 'feed.yaml'),
        employer,
        schedule: { batchSeconds: 4 },
      });
      const update = (time, fields) =>
        inbound('member.update', { employerId: 'P-17', fields }, `2024-02-01T${time}:00Z`);
      const job = {
        plan: '011CONT',
        tier: '02',
        position_status: '01',
        hire_date: '2024-02-01',
        city: 'Pinecrest',
        state: 'AL',
        zip: '36000',
      };
      const hire = update('09:00', {
        employee_id: '3001',
        ssn: '900-20-0011',
        first_name: 'Ida',
        last_name: 'Vance',
        address_1: '1 Old Rd',
        ...job,
      });
      const second = update('09:30', {
        employee_id: '3002',
        ssn: '900-20-0012',
        first_name: 'Joe',
        last_name: 'Wren',
        address_1: '2 Elm St',
        ...job,
      });
      const move = update('10:00', { employee_id: '3001', address_1: '5 New Rd' });
      await rig.receive([move, hire, hire, second]);
      await feed.reaches('accepted');

      await rig.receive([hire, move, update('09:15', { employee_id: '3001', address_1: '3 Stale Rd' })]);
      await rig.consumed();
      await feed.idle();
      const [[name, text], ...others] = Object.entries(feed.delivered());
      expect([name, others, await feed.states()]).toEqual([
        expect.stringMatching(/^PINE_\d{8}\.ENRL\.draft$/),
        [],
        ['accepted'],
      ]);
      expect(text.split('\r\n').filter((line) => line.startsWith('D'))).toEqual([
        expect.stringMatching(/900200011.*Vance.*5 New Rd/i),
        expect.stringMatching(/900200012.*Wren/i),
      ]);
      expect((await rig.published('members', feed)).map(gist).sort()).toEqual(['hired 3001 many', 'hired 3002 many']);
    });

    test('a message that cannot be used is set aside, does not block its partition, and can be retried', async () => {
      const feed = await rig.feed();
      const early = inbound('extract.available', { feed: `${feed.id}-next` });
      const badSsn = inbound(
        'member.update',
        { feed: feed.id, fields: { ssn: '900-10', last_name: 'Quixote' } },
        '2024-02-01T00:00:00Z',
      );
      feed.drop('september.csv', SEPTEMBER);
      await rig.receive(['{"ssn": 900100001', badSsn, early, inbound('extract.available', { feed: feed.id })]);
      await feed.reaches('accepted');
      const { json, stdout } = await rig.cli('events', 'set-aside', '--json');
      expect(json.messages.map(({ reason }) => reason)).toEqual(
        [/not JSON/, /data\.fields\.ssn/, /No feed/].map((why) => expect.stringMatching(why)),
      );
      expect([json.messages[0].partition, stdout]).toEqual([0, expect.not.stringMatching(/900100001|Quixote/)]);

      const next = await rig.feed({ id: `${feed.id}-next` });
      next.drop('september.csv', SEPTEMBER);
      expect((await rig.cli('events', 'retry', json.messages[2].id)).status).toBe(0);
      await next.reaches('accepted');
      expect(await listDeadLetters(rig.hub.ledger)).toHaveLength(2);
    });

    test('events are listed, and republished under the same ids', async () => {
      const feed = await rig.feed();
      feed.drop('september.csv', SEPTEMBER);
      await feed.run();
      await rig.drained();
      const { events } = (await rig.cli('events', '--feed', feed.id, '--type', 'submission', '--json')).json;
      await rig.cli('events', 'republish', '--feed', feed.id, '--type', 'submission');
      expect([events.length, (await rig.published('submissions', feed)).map(({ event }) => event)]).toEqual([
        3,
        [...events, ...events],
      ]);
    });

    test('a codec that cannot be read gives a clear error in status', async () => {
      // Only the batch's mark matters, and the broker checks that its bytes are LZ4: one stored block in a frame.
      const frame = (bytes) =>
        Buffer.concat([
          Buffer.from('04224d18604082', 'hex'),
          Buffer.from(new Uint32Array([bytes.length + 2 ** 31]).buffer),
          bytes,
          Buffer.alloc(4),
        ]);
      const original = CompressionCodecs[CompressionTypes.LZ4];
      await rig.worker.stop();
      CompressionCodecs[CompressionTypes.LZ4] = () => ({ compress: async (encoder) => frame(encoder.buffer) });
      await rig.receive([inbound('extract.available', { feed: 'any' })], { compression: CompressionTypes.LZ4 });
      CompressionCodecs[CompressionTypes.LZ4] = original;
      const worker = await rig.startProcess();
      await eventually(async () => (await listTaskFailures(rig.hub.ledger)).length > 0);
      expect((await rig.cli('status')).stdout).toMatch(/compressed with LZ4, and only gzip can be read/);
      worker.child.kill('SIGKILL');
    });
  });

  describe('the relay', () => {
    const numbered = (from, count) =>
      Array.from({ length: count }, (_, at) => ({
        type: 'member.changed',
        subject: `members/${(from + at) % 7}`,
        data: { n: from + at },
      }));

    test('loses nothing and keeps the order of each key when it, or the broker, is killed; filing goes on meanwhile', async () => {
      const rig = await rigFor({ worker: false });
      const feed = await rig.feed();
      let count = 0;
      const write = (more) =>
        rig.hub.ledger.withFeed(feed.id, 'test', (tx) => announce(tx, numbered((count += more) - more, more)));
      const backlog = async () => (await outboxBacklog(rig.hub.ledger)).count;
      const midStream = () => write(8000).then(() => eventually(async () => (await backlog()) < 8000));

      const first = await rig.startProcess();
      await midStream();
      first.child.kill('SIGKILL');
      await first.ended;
      expect(await backlog()).toBeGreaterThan(0);
      const workers = [await rig.startProcess(), await rig.startProcess()];
      await rig.drained();

      await midStream();
      await broker.stop('SIGKILL');
      feed.drop('september.csv', SEPTEMBER);
      await feed.start();
      await feed.reaches('accepted');
      await eventually(async () =>
        /Publishing events has failed[^]*events are waiting/.test((await rig.cli('status')).stdout),
      );
      await broker.start();

      const byKey = new Map();
      for (const { key, event } of await rig.published('members'))
        byKey.set(key, (byKey.get(key) ?? new Map()).set(event.id, event.data.n));
      for (const [key, seen] of byKey) {
        expect([...seen.values()]).toEqual(
          numbered(0, count)
            .filter(({ subject }) => subject === `members/${key}`)
            .map(({ data }) => data.n),
        );
      }
      expect(byKey.size).toBe(7);
      for (const { child } of workers) child.kill('SIGKILL');
    });

    test('does not skip a transaction that commits late, and publishes nothing of one that rolls back', async () => {
      const rig = await rigFor({ worker: false });
      const { ledger } = rig.hub;
      const [slow, quick] = [await rig.feed(), await rig.feed()];
      const kafka = connectKafka(brokerSettings(rig.hub.settings));
      const relay = () => eventually(() => relayBatch(ledger, kafka));
      await ledger.withFeed(slow.id, 'test', async (tx) => {
        await announce(tx, numbered(0, 1));
        await ledger.withFeed(quick.id, 'test', (other) => announce(other, numbered(1, 1)));
        expect(await relay()).toBe(1);
      });
      const doomed = ledger.withFeed(slow.id, 'test', (tx) =>
        announce(tx, numbered(2, 1)).then(() => Promise.reject(new Error('No'))),
      );
      await expect(doomed).rejects.toThrow('No');
      expect(await relay()).toBe(1);
      await kafka.close();
      expect((await rig.published('members')).map(({ event }) => event.data.n).sort()).toEqual([0, 1]);
      expect((await listEvents(ledger, {})).map(({ data }) => data.n)).toEqual([0, 1]);
    });
  });

  test('TLS with SASL works, and a wrong password or an unknown certificate is refused', async () => {
    const right = {
      KAFKA_BROKERS: `127.0.0.1:${securePort}`,
      KAFKA_TLS_CA_PATH: join(certificates, 'cert.pem'),
      KAFKA_USERNAME: 'hub',
      KAFKA_PASSWORD: 'sesame',
    };
    async function publish(changes) {
      const kafka = connectKafka(
        brokerSettings(readSettings({ DATABASE_URL: '-', PENSIONFEED_KEYS: '-', ...right, ...changes })),
      );
      return kafka.publish([{ topic: 'alerts', key: 'a', value: '{"data":{}}' }]).finally(() => kafka.close());
    }
    await eventually(() => publish().then(() => true));
    expect(await broker.read('pensionfeed.alerts')).toHaveLength(1);
    await expect(publish({ KAFKA_PASSWORD: 'wrong' })).rejects.toThrow(/Check KAFKA_USERNAME and KAFKA_PASSWORD/);
    await expect(publish({ KAFKA_TLS_CA_PATH: '', KAFKA_TLS: 'true' })).rejects.toThrow(/self-signed certificate/);
  });
});
