// Runs jest in a US time zone, where a date handled as an instant shows as the day before.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const { status } = spawnSync(process.execPath, [jest, ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { TZ: 'America/Chicago', ...process.env },
});
process.exit(status ?? 1);
