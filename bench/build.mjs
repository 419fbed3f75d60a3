// One big payroll through `build`, beside two peers that must write the same bytes.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, FEED, folder, here, launch, median, printTable, writePayroll } from './measure.mjs';

const ROUNDS = 5;
const OUTPUT = join(folder, 'Retirement_019200_09_2024.txt');

const TOOLS = {
  script: (input) => [here('peers/script.mjs'), input, OUTPUT],
  DuckDB: (input) => [here('peers/duckdb.mjs'), input, OUTPUT],
  build: (input) => [BIN, 'build', FEED, input, '--out', folder],
};

/** The tools take turns, so that a busy moment falls on all alike. */
async function compare(rows, quoted) {
  const input = writePayroll(join(folder, 'extract.csv'), rows / 2, { quoted });
  const runs = [];
  let expected;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [tool, argsFor] of Object.entries(TOOLS)) {
      runs.push({ tool, ...(await launch(argsFor(input)).ended) });
      const bytes = readFileSync(OUTPUT);
      rmSync(OUTPUT);
      assert.ok(bytes.equals((expected ??= bytes)), `${tool} wrote other bytes than the script.`);
    }
  }
  const each = (tool, what) => runs.filter((run) => run.tool === tool).map((run) => run[what]);
  const typical = (tool, what) => median(each(tool, what));
  function spread(tool) {
    const speeds = each(tool, 'seconds').map((seconds, round) => each('script', 'seconds')[round] / seconds);
    return `${Math.min(...speeds).toFixed(2)} to ${Math.max(...speeds).toFixed(2)}`;
  }
  return Object.keys(TOOLS).map((tool) => ({
    Rows: `${rows.toLocaleString('en-US')}${quoted ? ', quoted' : ''}`,
    Tool: tool,
    Seconds: typical(tool, 'seconds'),
    'Peak MB': typical(tool, 'megabytes'),
    "Speed, as times the script's": typical('script', 'seconds') / typical(tool, 'seconds'),
    'Worst and best round': tool === 'script' ? '' : spread(tool),
  }));
}

export async function run() {
  if (!existsSync(here('peers/node_modules'))) {
    execSync('npm install --no-package-lock --no-audit --no-fund', { cwd: here('peers'), stdio: ['ignore', 2, 2] });
  }
  const rows = [];
  for (const [count, quoted] of [[500], [100_000], [1_000_000], [1_000_000, true]])
    rows.push(...(await compare(count, quoted)));
  printTable(`build and its peers: the median of ${ROUNDS} runs`, rows);
}
