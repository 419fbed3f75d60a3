import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { registeredFeed } from '../filing/hub';
import { connectHub, createLog } from '../operations/hub/client';
import type { HubClient } from '../operations/hub/hub-client';
import { LOCAL_SETTINGS, readSettings, type Environment } from '../operations/hub/settings';
import { startWorker } from '../worker/worker';
import { startAgency, type Agency } from './agency';
import { freePort, LOOPBACK } from './child-server';
import type { Tell } from './downloads';
import { startKafka } from './kafka';
import { checkNotRunning, keysIn, USUAL_PORTS } from './local-setup';
import { erasePostgres, startPostgres } from './postgres';
import { startSftpServer, type SftpServer } from './sftp-server';
import { startTemporal } from './temporal';

interface StackOptions {
  folder: string;
  /** Keeps the ledger and the histories for the next start, and takes the usual ports where they are free. */
  keep?: boolean;
  kafka?: boolean;
  tell: Tell;
  /** Stops what has started so far. */
  signal?: AbortSignal;
}

export interface Stack {
  folder: string;
  hub: HubClient;
  payroll: SftpServer;
  agency: Agency;
  /** The `sftp` block of a feed file, for a folder on one of the two servers, which it makes. */
  sftp(server: SftpServer, path: string): object;
  /** Rejects if the worker fails. */
  failed: Promise<void>;
  /** Has something else stopped first. */
  onStop(stop: () => unknown): void;
  stop(): Promise<void>;
}

/** Starts Postgres, Temporal, a payroll server, a stand-in agency and a worker, all real and all on loopback. */
export async function startStack({ keep = false, tell, signal, ...options }: StackOptions): Promise<Stack> {
  const folder = resolve(options.folder);
  const stops: (() => unknown)[] = [];
  async function stop(): Promise<void> {
    for (let next = stops.pop(); next; next = stops.pop())
      await Promise.resolve()
        .then(next)
        .catch(() => undefined);
  }
  function started<T extends { stop(): Promise<void> }>(server: T): T {
    stops.push(() => server.stop());
    signal?.throwIfAborted();
    return server;
  }
  function leave(name: string, content: string): void {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    stops.push(() => rmSync(join(folder, name), { force: true }));
  }
  const port = (name: keyof typeof USUAL_PORTS) => freePort(keep ? USUAL_PORTS[name] : 0);

  checkNotRunning(folder);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    leave('pid', String(process.pid));
    const keys = keysIn(folder);
    writeFileSync(join(folder, 'sftp-key'), keys.client, { mode: 0o600 });
    if (!keep) stops.push(() => erasePostgres(folder));
    const postgres = started(await startPostgres(folder, await port('postgres')));
    const ports = { port: await port('temporal'), uiPort: keep ? await port('ui') : undefined };
    const temporal = started(await startTemporal(folder, ports, tell));
    const kafka = options.kafka ? started(await startKafka(folder, { port: await port('kafka') }, tell)) : undefined;

    const environment: Environment = {
      DATABASE_URL: postgres.url,
      PENSIONFEED_KEYS: keys.ledger,
      TEMPORAL_ADDRESS: temporal.address,
      TEMPORAL_UI_URL: temporal.uiUrl,
      PENSIONFEED_CONSOLE_URL: keep ? `http://${LOOPBACK}:${await port('console')}` : undefined,
      KAFKA_BROKERS: kafka?.address ?? (keep ? process.env.KAFKA_BROKERS : undefined),
    };
    // Settings for a real Temporal must not reach this one. A real broker may be named for a stack that stays up.
    const own = Object.entries(process.env).filter(
      ([name]) => name.startsWith('PENSIONFEED_') || (keep && !kafka && name.startsWith('KAFKA_')),
    );
    const settings = readSettings({ ...Object.fromEntries(own), ...environment });
    const hub = await connectHub(settings, {
      log: createLog(settings.PENSIONFEED_LOG_LEVEL, join(folder, 'worker.log')),
    });
    stops.push(() => hub.close());

    const sftpOptions = async (name: 'payroll' | 'agency') => ({
      root: join(folder, name),
      port: await port(name),
      hostKey: keys[name],
      clientKey: keys.client,
    });
    const payroll = started(await startSftpServer(await sftpOptions('payroll')));
    const agency = started(await startAgency(await sftpOptions('agency'), (feed) => registeredFeed(hub.ledger, feed)));
    const worker = started(await startWorker(hub));
    leave(LOCAL_SETTINGS, JSON.stringify(environment));

    function sftp(server: SftpServer, path: string): object {
      mkdirSync(join(server.root, path), { recursive: true });
      const privateKey = `\${file:${join(folder, 'sftp-key')}}`;
      return { host: LOOPBACK, port: server.port, username: 'hub', privateKey, hostKey: server.fingerprint, path };
    }
    return { folder, hub, payroll, agency, sftp, failed: worker.done, onStop: (each) => stops.push(each), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
