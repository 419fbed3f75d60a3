// One Postgres and one Temporal for the whole run. Each test file takes a database and a task queue of its own.
import { mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default async function startServers() {
  const require = createRequire(import.meta.url);
  const { freePort } = require('../../dist/sandbox/child-server');
  const folder = mkdtempSync(join(tmpdir(), 'pensionfeed-servers-'));
  const postgres = await require('../../dist/sandbox/postgres').startPostgres(folder, await freePort());
  const { startTemporal } = require('../../dist/sandbox/temporal');
  const temporal = await startTemporal(folder, { port: await freePort() }, console.error);
  Object.assign(process.env, { TEST_DATABASE_URL: postgres.url, TEST_TEMPORAL_ADDRESS: temporal.address });
  globalThis.testServers = { folder, postgres, temporal };
}
