import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lastDayOf } from '../dist/payroll/dates.js';
import { INVENTED_HEADER, inventedLine } from '../dist/sandbox/invented-payroll.js';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const BIN = here('../dist/cli/main.js');
export const FEED = here('../examples/ndpers/feed.yaml');

export const folder = mkdtempSync(join(tmpdir(), 'pensionfeed-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
// An exit, unlike a signal, lets the servers and workers be ended too.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

/** A prime, so that stepping by it lists everyone once, and not in the SSN order that the agency's file needs. */
const STEP = 104_729;

/** Writes a month of two semi-monthly runs, so twice as many rows as members. */
export function writePayroll(path, members, { month = '2024-09', quoted = false } = {}) {
  const lines = [INVENTED_HEADER];
  for (const [start, end] of [
    [`${month}-01`, `${month}-15`],
    [`${month}-16`, lastDayOf(month)],
  ]) {
    for (let at = 0; at < members; at++) lines.push(inventedLine((at * STEP) % members, { start, end, share: 2 }));
  }
  writeFileSync(path, `${(quoted ? lines.map((line) => `"${line.replaceAll(',', '","')}"`) : lines).join('\n')}\n`);
  return path;
}

let launched = 0;

/** Starts Node on a script. `ended` gives its time, its peak memory and the longest that its timers were kept waiting. */
export function launch(args, env = {}) {
  const usage = join(folder, `usage-${++launched}.json`);
  const started = performance.now();
  const child = spawn(process.execPath, ['--require', here('usage.cjs'), ...args], {
    // Node reads any extra certificates as it starts, which is none of the tools' doing.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env, BENCH_USAGE: usage },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  child.on('exit', () => process.off('exit', kill));
  const run = { child, said: '' };
  child.stderr.on('data', (text) => (run.said += text));
  run.ended = once(child, 'close').then(([status]) => {
    if (status !== 0) throw new Error(`${args.join(' ')} failed.\n${run.said.slice(-2000)}`);
    return { seconds: (performance.now() - started) / 1000, ...JSON.parse(readFileSync(usage, 'utf8')) };
  });
  return run;
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

export function printTable(title, rows) {
  const cell = (value) =>
    typeof value === 'number' ? value.toLocaleString('en-US', { maximumSignificantDigits: 3 }) : (value ?? '');
  const names = Object.keys(rows[0]);
  const lines = [names, names.map(() => '---'), ...rows.map((row) => names.map((name) => cell(row[name])))];
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}
