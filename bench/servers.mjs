// Postgres, Temporal and the SFTP servers, all on loopback, with workers as processes of their own.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stringify } from 'yaml';
import { loadFeed } from '../dist/feeds/feed-file.js';
import { applyFeeds } from '../dist/operations/apply.js';
import { connectHub } from '../dist/operations/hub/client.js';
import { readSettings } from '../dist/operations/hub/settings.js';
import { startAgency } from '../dist/sandbox/agency.js';
import { freePort } from '../dist/sandbox/child-server.js';
import { keysIn } from '../dist/sandbox/local-setup.js';
import { erasePostgres, startPostgres } from '../dist/sandbox/postgres.js';
import { startSftpServer } from '../dist/sandbox/sftp-server.js';
import { startTemporal } from '../dist/sandbox/temporal.js';
import { BIN, FEED, folder, launch } from './measure.mjs';

export async function until(check, everyMs = 50) {
  for (;;) {
    const result = await check();
    if (result) return result;
    await setTimeout(everyMs);
  }
}

/** Runs some work on servers of its own, and stops them afterwards. */
export async function withServers(work) {
  const home = mkdtempSync(join(folder, 'servers-'));
  const stops = [() => erasePostgres(home)];
  const started = (server) => (stops.push(() => server.stop()), server);
  try {
    const keys = keysIn(home);
    writeFileSync(join(home, 'key'), keys.client);
    const postgres = started(await startPostgres(home, await freePort(0)));
    const temporal = started(await startTemporal(home, { port: await freePort(0) }, console.error));
    const env = { DATABASE_URL: postgres.url, PENSIONFEED_KEYS: keys.ledger, TEMPORAL_ADDRESS: temporal.address };
    const hub = { ...(await connectHub(readSettings(env))), actor: 'the benchmark' };
    stops.push(() => hub.close());
    const sftp = (name) => ({ root: join(home, name), hostKey: keys[name], clientKey: keys.client });
    const standard = loadFeed(FEED);
    const payroll = started(await startSftpServer(sftp('payroll')));
    const agency = started(await startAgency(sftp('agency'), async () => standard));

    function place({ root, port, fingerprint }, path) {
      mkdirSync(join(root, path), { recursive: true });
      const privateKey = `\${file:${join(home, 'key')}}`;
      return { host: '127.0.0.1', port, username: 'hub', privateKey, hostKey: fingerprint, path };
    }

    /** Gives the folder where payroll leaves the feed's files. With no verdict, files go to a server that only keeps them. */
    async function addFeed(id, { verdict }) {
      const source = { sftp: { ...place(payroll, `/${id}`), settleSeconds: 0 } };
      const destination = verdict
        ? { sftp: place(agency, `/${id}`), sandbox: true }
        : { sftp: place(payroll, `/${id}-sent`) };
      // The invented pay is old, and each feed is a payroll of its own.
      const own = { filesFrom: '2000', employer: { payrollId: id } };
      writeFileSync(join(home, 'feed.yaml'), stringify({ extends: FEED, id, source, destination, ...own }));
      await applyFeeds(hub, [loadFeed(join(home, 'feed.yaml'))]);
      return join(payroll.root, id);
    }

    /** Gives the way to stop it, which tells what it used. */
    async function startWorker(args = [BIN, 'worker']) {
      const worker = launch(args, env);
      const stop = () => (worker.child.kill(), worker.ended);
      stops.push(stop);
      await Promise.race([
        worker.ended,
        until(() => worker.said.includes('is ready') || worker.child.exitCode !== null),
      ]);
      return stop;
    }
    return await work({ hub, agency, addFeed, startWorker });
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}
