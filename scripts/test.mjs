// Runs jest, and ends with its counts. In CI a skipped test is a failure.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const folder = mkdtempSync(join(tmpdir(), 'pensionfeed-results-'));
const results = join(folder, 'results.json');
const { status } = spawnSync(process.execPath, [jest, '--json', `--outputFile=${results}`, ...process.argv.slice(2)], {
  stdio: 'inherit',
  // In a US time zone, a date handled as an instant shows as the day before.
  env: { TZ: 'America/Chicago', ...process.env },
});
const counts = existsSync(results) ? JSON.parse(readFileSync(results, 'utf8')) : undefined;
rmSync(folder, { recursive: true });
if (!counts) process.exit(status || 1);

const skipped = counts.numPendingTests + counts.numTodoTests;
const failed = counts.numFailedTests + counts.numRuntimeErrorTestSuites + (process.env.CI ? skipped : 0);
console.log(
  `${counts.numPassedTests} passed, ${failed} failed${skipped > 0 && !process.env.CI ? `, ${skipped} skipped` : ''}`,
);
process.exit(failed > 0 ? 1 : status);
