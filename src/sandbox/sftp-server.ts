import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { Server, utils, type AuthContext, type ParsedKey } from 'ssh2';
import { fingerprintOf } from '../transport/sftp-link';
import { LOOPBACK } from './child-server';
import { serveSftp, type SessionOptions } from './sftp-session';

export interface SftpServerOptions
  extends Pick<SessionOptions, 'root'>, Partial<Pick<SessionOptions, 'arrived' | 'makesFolders'>> {
  host?: string;
  port?: number;
  /** From `newSshKey`. */
  hostKey: string;
  /** Any user name is let in by the password, or by the key. */
  password?: string;
  clientKey?: string;
  /** Asks for the password by a prompt, as some servers insist on. */
  keyboardOnly?: boolean;
}

export interface SftpServer {
  root: string;
  port: number;
  fingerprint: string;
  /** Set it to make requests go wrong. */
  intercept?: SessionOptions['intercept'];
  /** Refuses connections, and cuts those that are open. */
  stop(): Promise<void>;
  start(): Promise<void>;
}

/** RSA, since ssh2 now and then cannot read back its own ed25519 keys. */
export const newSshKey = (): string =>
  generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();

const parseKey = (key: string): ParsedKey => utils.parseKey(key) as ParsedKey;

function authenticate(login: AuthContext, { password, keyboardOnly }: SftpServerOptions, key?: ParsedKey): void {
  const decide = (right: boolean): void => (right ? login.accept() : login.reject());
  if (login.method === 'password') decide(!keyboardOnly && login.password === password);
  else if (login.method === 'keyboard-interactive')
    login.prompt('Password: ', ([answer]) => decide(answer === password));
  else if (login.method === 'publickey' && key?.getPublicSSH().equals(login.key.data)) {
    const { blob, signature, hashAlgo } = login;
    decide(!signature || (blob !== undefined && (key.verify(blob, signature, hashAlgo) as unknown) === true));
  } else login.reject();
}

/** A real SFTP server, on loopback by default, that serves one folder, and can be made to fail in any way that a partner's does. */
export async function startSftpServer(options: SftpServerOptions): Promise<SftpServer> {
  const { root, hostKey, arrived = () => undefined } = options;
  const clientKey = options.clientKey === undefined ? undefined : parseKey(options.clientKey);
  const sockets = new Map<number | undefined, Socket>();
  mkdirSync(root, { recursive: true });

  const ssh = new Server({ hostKeys: [hostKey] }, (client, { port }) => {
    const cutLink = (): void => void sockets.get(port)?.destroy();
    client.on('error', cutLink);
    client.on('authentication', (login) => authenticate(login, options, clientKey));
    client.on('session', (acceptSession) =>
      acceptSession().on('sftp', (accept) =>
        serveSftp(accept(), { ...options, arrived, cutLink, intercept: (request) => server.intercept?.(request) }),
      ),
    );
  });
  const listener = createServer({ noDelay: true }, (socket) => {
    const { remotePort } = socket;
    sockets.set(
      remotePort,
      socket.on('close', () => sockets.delete(remotePort)).on('error', () => undefined),
    );
    ssh.injectSocket(socket);
  });

  const server: SftpServer = {
    root,
    port: options.port ?? 0,
    fingerprint: fingerprintOf(parseKey(hostKey).getPublicSSH()),
    async start() {
      await once(listener.listen(server.port, options.host ?? LOOPBACK), 'listening');
      server.port = (listener.address() as AddressInfo).port;
    },
    async stop() {
      if (!listener.listening) return;
      const closed = once(listener.close(), 'close');
      for (const socket of sockets.values()) socket.destroy();
      await closed;
    },
  };
  await server.start();
  return server;
}
