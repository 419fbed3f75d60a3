// Installs and builds whatever is missing or out of date, so that a fresh clone needs no other command.
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(what, command, args) {
  console.error(what);
  // Standard output is for the command that follows.
  const { status } = spawnSync(command, args, {
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

// A linked node_modules belongs to another checkout.
const isLinked = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
if (!isLinked && changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('Installing packages...', 'npm', ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
}
const sources = readdirSync('src', { recursive: true }).filter((path) => !path.endsWith('.test.ts'));
if (sources.some((path) => changedAt(join('src', path)) > changedAt('dist/.built'))) {
  run('Building...', process.execPath, ['scripts/build.mjs']);
}
