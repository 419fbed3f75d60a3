import { createHash } from 'node:crypto';
import { connect } from 'node:net';
import { utils, type SFTPWrapper } from 'ssh2';
import SftpClient from 'ssh2-sftp-client';
import { TransportError } from './fault';
import { resolveSecret } from './secrets';

export interface SftpSettings {
  host: string;
  port: number;
  username: string;
  password?: string;
  privateKey?: string;
  passphrase?: string;
  hostKey: readonly string[];
  path: string;
  timeoutSeconds: number;
  maxConnections: number;
}

/** One login. The library has no time-outs, so every request goes through `answer`. */
export interface SftpLink {
  sftp: SFTPWrapper;
  /** Settles with the request, or fails once the link is lost or the server has been silent for too long. */
  answer: <T>(request: Promise<T>) => Promise<T>;
  close(): void;
}

/** As `ssh-keygen -l` prints it. */
export const fingerprintOf = (key: Buffer): string =>
  `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;

function credentialsOf(settings: SftpSettings) {
  const [privateKey, passphrase] = [resolveSecret(settings.privateKey), resolveSecret(settings.passphrase)];
  if (privateKey !== undefined && 'message' in utils.parseKey(privateKey, passphrase)) {
    throw new TransportError(
      'settings',
      'The private key cannot be read. Give its passphrase, or convert it to OpenSSH form with "ssh-keygen -p -f KEY".',
    );
  }
  return { privateKey, passphrase, password: resolveSecret(settings.password) };
}

export async function openLink(settings: SftpSettings, signal?: AbortSignal): Promise<SftpLink> {
  const { host, port, username, hostKey, timeoutSeconds } = settings;
  const credentials = credentialsOf(settings);
  const server = `${host}:${port}`;
  const socket = connect({ host, port, noDelay: true });
  const pending = new Set<(error: TransportError) => void>();
  let lost: TransportError | undefined;

  function fail(error: TransportError): void {
    lost ??= error;
    signal?.removeEventListener('abort', abort);
    socket.destroy();
    for (const reject of pending) reject(lost);
  }
  const drop = (what: string) => fail(new TransportError('network', `${server} ${what}.`));
  const abort = () => drop('was left in mid-transfer, since the step was cancelled or timed out');
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  socket.on('error', ({ code = '' }: NodeJS.ErrnoException) =>
    drop(code === 'ECONNREFUSED' ? 'refused the connection' : `cannot be reached (${code})`),
  );
  socket.on('close', () => drop('closed the connection'));
  // Any traffic restarts this, so a slow transfer is left alone.
  socket.setTimeout(timeoutSeconds * 1000);
  socket.on('timeout', () => pending.size > 0 && drop(`did not answer for ${timeoutSeconds} seconds`));

  function answer<T>(request: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      // A server's keep-alives are traffic too, so a request also has a limit of its own.
      const timer = setTimeout(() => drop('stopped answering'), timeoutSeconds * 4000);
      const settle = (finish: () => void): void => {
        clearTimeout(timer);
        pending.delete(abandon);
        finish();
      };
      const abandon = (error: Error): void => settle(() => reject(error));
      pending.add(abandon);
      request.then((value) => settle(() => resolve(value)), abandon);
      if (lost) abandon(lost);
    });
  }

  const quiet = () => undefined;
  const client = new SftpClient('pensionfeed', { error: quiet, end: quiet, close: quiet });
  client.on('keyboard-interactive', (...args: unknown[]) => {
    const [prompts, finish] = args.slice(-2) as [unknown[], (answers: string[]) => void];
    finish(prompts.map(() => credentials.password ?? ''));
  });
  client.on('error', ({ level }: { level?: string }) => {
    if (level !== 'client-authentication') return;
    fail(new TransportError('login', `${server} refused the login of ${username}. Check the name and its secret.`));
  });

  // This must stay synchronous: the library takes a promise for a yes.
  function hostVerifier(key: Buffer): boolean {
    const seen = fingerprintOf(key);
    if (hostKey.some((pinned) => pinned.replace(/=$/, '') === seen)) return true;
    const pinned = hostKey.length > 0 ? hostKey.join(' and ') : 'none';
    const advice = 'Have its owner confirm the key, then add it to hostKey.';
    lost ??= new TransportError('host-key', `${server} shows the host key ${seen}; the feed pins ${pinned}. ${advice}`);
    return false;
  }

  try {
    const tryKeyboard = credentials.password !== undefined;
    const sftp = await answer(
      client.connect({ sock: socket, username, ...credentials, tryKeyboard, hostVerifier, readyTimeout: 0 }),
    );
    sftp.on('close', () => drop('closed the SFTP session'));
    sftp.on('error', () => drop('broke the SFTP session'));
    return { sftp, answer, close: () => drop('is no longer connected') };
  } catch {
    const error = lost ?? new TransportError('network', `${server} closed the connection before the login ended.`);
    fail(error);
    throw error;
  }
}
