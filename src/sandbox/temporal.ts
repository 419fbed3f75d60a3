import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Connection } from '@temporalio/client';
import { LOOPBACK, startChild, type ChildServer } from './child-server';
import type { Tell } from './downloads';
import { findTemporalCli } from './temporal-cli';

const NO_NEWS = '--ui-disable-news-fetch';

/** Newer UIs fetch news from Temporal's site, and older ones refuse the flag that stops it. */
function uiFlags(command: string, port: number): string[] {
  const { stdout, status } = spawnSync(command, ['server', 'start-dev', '--help'], { encoding: 'utf8' });
  return ['--ui-port', String(port), ...(status === 0 && stdout.includes(NO_NEWS) ? [NO_NEWS] : [])];
}

interface LocalTemporal extends ChildServer {
  address: string;
  uiUrl?: string;
}

/** Temporal's development server, with its history in a file under a folder. */
export async function startTemporal(
  folder: string,
  ports: { port: number; uiPort?: number },
  tell: Tell,
): Promise<LocalTemporal> {
  const { port, uiPort } = ports;
  const [address, log] = [`${LOOPBACK}:${port}`, join(folder, 'temporal.log')];
  const command = await findTemporalCli(log, tell);
  const args = [
    ...['server', 'start-dev', '--ip', LOOPBACK, '--port', String(port), '--log-level', 'error'],
    ...(uiPort === undefined ? ['--headless'] : uiFlags(command, uiPort)),
    // Without the pragmas a file halves the throughput, and without the time shift every timer takes a second.
    ...['--db-filename', join(folder, 'temporal.db')],
    ...['--sqlite-pragma', 'journal_mode=WAL', '--sqlite-pragma', 'synchronous=NORMAL'],
    ...['--dynamic-config-value', 'history.timerProcessorMaxTimeShift="10ms"'],
  ];
  const server = await startChild({ name: 'Temporal', command, args, log }, async () => {
    const connection = Connection.lazy({ address, interceptors: [] });
    const request = () => connection.workflowService.describeNamespace({ namespace: 'default' });
    await connection.withDeadline(Date.now() + 2000, request).finally(() => connection.close());
  });
  return { ...server, address, uiUrl: uiPort === undefined ? undefined : `http://${LOOPBACK}:${uiPort}` };
}
