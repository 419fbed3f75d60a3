import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import * as openpgp from 'openpgp';
import { freePort } from '../../src/sandbox/child-server';
import { newSshKey, startSftpServer } from '../../src/sandbox/sftp-server';
import { filesIn, OCTOBER, SEPTEMBER, SEPTEMBER_FILE, SEPTEMBER_FILES } from '../support/acceptance';
import { once, op, useRig } from '../support/hub';
import { describeIf, eventually, launch, scratch, whenDone } from '../support/machine';

const rig = useRig();

const OTHER_KEY = `SHA256:${'A'.repeat(43)}`;
const SSHD = '/usr/sbin/sshd';

test('a changed host key is refused with both fingerprints, and two can be pinned', async () => {
  const feed = await rig.feed({ sftp: { hostKey: OTHER_KEY } });
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  const { message } = await feed.alert('delivery-failed');
  expect(message).toContain(`shows the host key ${rig.agency.fingerprint}; the feed pins ${OTHER_KEY}`);
  expect([feed.delivered(), (await feed.audit()).filter(({ action }) => action === 'delivery-failed').length]).toEqual([
    {},
    1,
  ]);

  const { destination } = feed.settings;
  await feed.apply({
    destination: { ...destination, sftp: { ...destination.sftp, hostKey: [OTHER_KEY, rig.agency.fingerprint] } },
  });
  await feed.reaches('accepted');
});

test('a server that asks for the password by a prompt lets the hub in', async () => {
  const server = await startSftpServer({
    root: scratch(),
    hostKey: newSshKey(),
    password: 'open sesame',
    keyboardOnly: true,
  });
  whenDone(() => server.stop());
  const feed = await rig.feed({ to: 'plain', sftp: { port: server.port, hostKey: server.fingerprint, path: '/' } });
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  expect(filesIn(server.root)).toEqual(SEPTEMBER_FILES);
});

test('doctor tests each side, prints the host key to pin, and leaves nothing behind', async () => {
  const feed = await rig.feed({ to: 'plain', source: { hostKey: [] } });
  const unpinned = await rig.cli('doctor', feed.path, '--write', '--json');
  expect([unpinned.status, unpinned.json.checks]).toEqual([
    1,
    [
      { check: 'source', ok: false, detail: expect.stringContaining(rig.payroll.fingerprint) },
      { check: 'destination', ok: true, detail: expect.stringContaining('written and renamed') },
    ],
  ]);
  expect(readdirSync(feed.outbox)).toEqual([]);

  const lost = await rig.feed({
    to: 'plain',
    sftp: { path: '/nowhere' },
    source: { password: '${env:NO_SUCH_SECRET}' },
  });
  expect((await rig.cli('doctor', lost.path)).stdout).toMatch(/NO_SUCH_SECRET is not set[^]*no such file or folder/);
});

describe('PGP', () => {
  const keys = {};
  const secret = (name) => `\${file:${join(rig.folder, name)}}`;
  beforeAll(async () => {
    for (const name of ['hub', 'partner', 'stranger']) {
      keys[name] = await openpgp.generateKey({ userIDs: [{ name }], format: 'object' });
      const locked = await openpgp.encryptKey({ privateKey: keys[name].privateKey, passphrase: 'open sesame' });
      writeFileSync(join(rig.folder, `${name}.key`), locked.armor());
      writeFileSync(join(rig.folder, `${name}.pub`), keys[name].publicKey.armor());
    }
  });
  const settings = () => ({
    privateKey: secret('hub.key'),
    passphrase: secret('password'),
    publicKey: secret('partner.pub'),
  });
  const sealed = async (text, signer, format = 'binary') =>
    openpgp.encrypt({
      message: await openpgp.createMessage({ binary: Uint8Array.from(Buffer.from(text)) }),
      encryptionKeys: keys.hub.publicKey,
      signingKeys: keys[signer]?.privateKey,
      format,
    });

  test('extracts are decrypted and verified, and a delivery is encrypted and signed once', async () => {
    const feed = await rig.feed({ to: 'plain', source: { pgp: settings() }, destination: { pgp: settings() } });
    feed.drop('september.csv.asc', await sealed(SEPTEMBER, 'partner', 'armored'));
    feed.drop('again.csv.pgp', await sealed(SEPTEMBER, 'partner'));
    feed.intercept('destination', once(op('RENAME'), 'lose-answer'));
    expect(await feed.run()).toMatchObject({ taken: 1 });
    expect([await feed.states(), readdirSync(feed.outbox)]).toEqual([['delivered'], [`${SEPTEMBER_FILE}.pgp`]]);

    const { data } = await openpgp.decrypt({
      message: await openpgp.readMessage({
        binaryMessage: Uint8Array.from(readFileSync(join(feed.outbox, `${SEPTEMBER_FILE}.pgp`))),
      }),
      ...{
        decryptionKeys: keys.partner.privateKey,
        verificationKeys: keys.hub.publicKey,
        expectSigned: true,
        format: 'binary',
      },
    });
    expect(Buffer.from(data).toString()).toBe(SEPTEMBER_FILES[SEPTEMBER_FILE]);
    expect((await rig.cli('doctor', feed.path)).stdout).toContain(
      `theirs is ${keys.partner.publicKey.getFingerprint()}`,
    );
  });

  test('an extract that is unsigned, signed by another or in clear is not taken, and not deleted', async () => {
    const feed = await rig.feed({ source: { pgp: settings(), afterPickup: 'delete' } });
    feed.drop('unsigned.pgp', await sealed(SEPTEMBER));
    feed.drop('forged.pgp', await sealed(OCTOBER, 'stranger'));
    feed.drop('clear.csv', SEPTEMBER);
    expect(await feed.run()).toMatchObject({ taken: 0 });
    expect([await feed.alerts(), readdirSync(feed.inbox).length]).toEqual([
      ['pull-failed', 'pull-failed', 'pull-failed'],
      3,
    ]);
  });
});

describeIf(existsSync(SSHD), 'OpenSSH (on Debian: apt-get install openssh-server)')('OpenSSH', () => {
  const folder = scratch({ passphrase: 'a long phrase' });
  const at = (name) => join(folder, name);
  let login;

  async function startSshd(limit) {
    const port = await freePort();
    const config = [
      ...[
        `ListenAddress 127.0.0.1:${port}`,
        `HostKey ${at('host')}`,
        `AuthorizedKeysFile ${at('client.pub')}`,
        'PidFile none',
      ],
      ...[
        'StrictModes no',
        'UsePAM no',
        'PasswordAuthentication no',
        'DisableForwarding yes',
        'Subsystem sftp internal-sftp',
      ],
      `ForceCommand internal-sftp -d ${folder} ${limit ?? ''}`,
    ];
    writeFileSync(at(`${port}.conf`), config.join('\n'));
    const sshd = launch(SSHD, ['-D', '-e', '-f', at(`${port}.conf`)]);
    await eventually(() => sshd.output.stderr.includes('Server listening'), 20);
    return port;
  }

  beforeAll(async () => {
    if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', at('host')]);
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', 'a long phrase', '-f', at('client')]);
    login = {
      ...{ port: await startSshd(), username: userInfo().username, password: undefined },
      ...{ privateKey: `\${file:${at('client')}}`, passphrase: `\${file:${at('passphrase')}}` },
      hostKey: execFileSync('ssh-keygen', ['-l', '-f', at('host.pub')])
        .toString()
        .split(' ')[1],
    };
  });

  async function feedAt(name, more) {
    for (const side of ['in', 'out']) mkdirSync(at(`${name}/${side}`), { recursive: true });
    writeFileSync(at(`${name}/in/september.csv`), SEPTEMBER);
    const source = { ...login, path: `${name}/in`, afterPickup: 'archive' };
    return rig.feed({ to: 'plain', source, sftp: { ...login, path: at(`${name}/out`), ...more } });
  }

  test('thirty feeds at once each pull, archive and deliver, with no login dropped', async () => {
    const feeds = [];
    for (let index = 0; index < 30; index++) feeds.push(await feedAt(`feed${index}`));
    await Promise.all(feeds.map((feed) => feed.run()));
    for (const index of feeds.keys()) {
      expect([filesIn(at(`feed${index}/out`)), readdirSync(at(`feed${index}/in`))]).toEqual([
        SEPTEMBER_FILES,
        ['archive'],
      ]);
    }
    expect(readFileSync(rig.logFile, 'utf8')).not.toContain(`127.0.0.1:${login.port}`);
  });

  test('a name that is taken is not overwritten', async () => {
    const feed = await feedAt('taken', { port: await startSshd('-P stat,lstat') });
    writeFileSync(at(`taken/out/${SEPTEMBER_FILE}`), 'theirs');
    await feed.start();
    await eventually(async () => (await feed.audit()).some(({ action }) => action === 'delivery-failed'));
    await rig.workflow(feed, '2024-09').terminate();
    expect(filesIn(at('taken/out'), (name) => !name.startsWith('.'))).toEqual({ [SEPTEMBER_FILE]: 'theirs' });
  });

  test.each([
    ['write', /not allowed/],
    ['rename,posix-rename', /rename: false/],
  ])('a server that forbids %s has no copy, and the alert says why', async (requests, why) => {
    const name = requests.slice(0, 5);
    const feed = await feedAt(name, { port: await startSshd(`-P ${requests}`) });
    await feed.run();
    expect([(await feed.alert('delivery-failed')).message, readdirSync(at(`${name}/out`))]).toEqual([
      expect.stringMatching(why),
      [],
    ]);
  });
});
