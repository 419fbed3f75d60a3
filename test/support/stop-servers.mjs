import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

export default async function stopServers() {
  const { folder, postgres, temporal } = globalThis.testServers;
  await Promise.all([postgres.stop(), temporal.stop('SIGKILL')]);
  createRequire(import.meta.url)('../../dist/sandbox/postgres').erasePostgres(folder);
  rmSync(folder, { recursive: true });
}
