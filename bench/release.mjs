// `build` beside the last release's, which is compiled from git. Both must write the same bytes.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, FEED, folder, here, launch, median, printTable, writePayroll } from './measure.mjs';

const RELEASE = { version: '0.1.0', commit: '78271fb' };
const ROUNDS = 9;

function compileRelease() {
  const cwd = join(folder, 'release');
  mkdirSync(cwd);
  const input = execFileSync('git', ['archive', RELEASE.commit], { cwd: here('..'), maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd, input });
  symlinkSync(here('../node_modules'), join(cwd, 'node_modules'));
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd, stdio: ['ignore', 2, 2] });
  return cwd;
}

/** An example's people over and over, each under a number and a name of their own. */
function writeCopies(example, members) {
  const [header, ...rows] = readFileSync(join(example, 'extract.csv'), 'utf8').trimEnd().split('\n');
  const people = [...new Set(rows.map((row) => row.split(',')[0]))];
  const lines = [header];
  for (let copy = 0; copy * people.length < members; copy++) {
    const letters = [...copy.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('');
    for (const [id, , first, last, ...rest] of rows.map((row) => row.split(','))) {
      const number = copy * people.length + people.indexOf(id);
      lines.push([number + 1, 900_100_001 + number, first, last + letters, ...rest].join());
    }
  }
  const path = join(folder, 'copies.csv');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

function withPayDate(september, date) {
  const path = join(folder, `${date}.csv`);
  writeFileSync(path, readFileSync(september, 'utf8').replaceAll('2025-09-25', date));
  return path;
}

function workloads(release) {
  const month = (name, members) => writePayroll(join(folder, `${name}.csv`), members, { month: name });
  const example = (id) => () => {
    const from = join(release, 'examples', id);
    return [join(from, 'feed.yaml'), writeCopies(from, 9000)];
  };
  return {
    'NDPERS, 500 rows': () => [FEED, month('2024-09', 250)],
    'NDPERS, 1,000,000 rows': () => [FEED, month('2024-09', 500_000)],
    'NDPERS, 40,000 rows after 6 such months': () => [
      FEED,
      month('2024-09', 20_000),
      ...[3, 4, 5, 6, 7, 8].flatMap((number) => ['--previous', month(`2024-0${number}`, 20_000)]),
    ],
    'RSA, 9,000 members': example('rsa'),
    'NHRS, 9,000 members': example('nhrs'),
    'Texas, 9,000 members': example('trs-texas'),
    'Texas, the same after 2 such months': () => {
      const [feed, latest] = example('trs-texas')();
      const earlier = (month) => ['--previous', withPayDate(latest, `2025-${month}-25`)];
      return [feed, withPayDate(latest, '2025-11-25'), ...earlier('09'), ...earlier('10')];
    },
    'CalSTRS, 9,000 members': example('calstrs'),
  };
}

async function timed(bin, args) {
  const out = join(folder, 'out');
  const usage = await launch([bin, 'build', ...args, '--out', out]).ended;
  const names = readdirSync(out).filter((name) => name !== 'reconciliation.html');
  const bytes = Buffer.concat(names.flatMap((name) => [Buffer.from(name), readFileSync(join(out, name))]));
  rmSync(out, { recursive: true });
  return { ...usage, bytes };
}

export async function run() {
  const release = compileRelease();
  const bins = [join(release, 'dist/cli/main.js'), BIN];
  const rows = [];
  for (const [work, write] of Object.entries(workloads(release))) {
    const [args, rounds] = [write(), []];
    for (let round = 0; round < ROUNDS; round++) {
      const pair = [];
      // Each goes first in turn, so that a busy moment falls on both alike.
      for (const which of round % 2 ? [1, 0] : [0, 1]) pair[which] = await timed(bins[which], args);
      const [then, now] = pair;
      assert.ok(now.bytes.length > 0 && now.bytes.equals(then.bytes), `${work}: the release wrote other bytes.`);
      rounds.push({ then: then.seconds, now: now.seconds, memory: now.megabytes / then.megabytes });
    }
    const times = rounds.map(({ then, now }) => now / then);
    const fastest = (which) => Math.min(...rounds.map((round) => round[which]));
    rows.push({
      Work: work,
      "Time, as times the release's": median(times),
      'Best and worst round': `${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)}`,
      'Fastest run against fastest': fastest('now') / fastest('then'),
      'Peak memory, likewise': median(rounds.map(({ memory }) => memory)),
    });
  }
  printTable(`build beside release ${RELEASE.version}: the median of ${ROUNDS} rounds`, rows);
}
