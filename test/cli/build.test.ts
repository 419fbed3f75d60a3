import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  ACCEPTANCE,
  CORRECTED,
  filesIn,
  OCTOBER,
  OCTOBER_FILES,
  SEPTEMBER,
  SEPTEMBER_FILE,
  SEPTEMBER_FILES,
} from '../support/acceptance';
import { BIN, cli, launch, scratch } from '../support/machine';

const FEED = readFileSync(join(ACCEPTANCE, 'feed.yaml'), 'utf8');

async function build(files, args, env) {
  const cwd = scratch({ 'feed.yaml': FEED, ...files });
  const result = await cli(['build', 'feed.yaml', ...args, '--out', 'out'], { cwd, env });
  const out = join(cwd, 'out');
  return {
    ...result,
    out,
    files: filesIn(out, (name) => name !== 'reconciliation.html'),
    page: filesIn(out)['reconciliation.html'],
  };
}

test.each([
  ['UTC', [0, 1, 2]],
  ['Pacific/Honolulu', [2, 0, 1]],
  ['Pacific/Kiritimati', [1, 2, 0]],
])('September comes byte for byte in %s, with its rows in the order %j', async (TZ, order) => {
  const [header, ...rows] = SEPTEMBER.trim().split('\n');
  const { status, files, json, out } = await build(
    { 'a.csv': [header, ...order.map((at) => rows[at])].join('\n') },
    ['a.csv', '--json'],
    { TZ },
  );
  expect([status, files]).toEqual([0, SEPTEMBER_FILES]);
  expect(json).toMatchObject({
    status: 'ready',
    files: [{ name: SEPTEMBER_FILE, report: 'retirement', records: 3, evidence: 'agency' }],
    totals: {
      rows: 3,
      members: 3,
      gross: '9093.33',
      pensionable: '8783.33',
      excluded: '310.00',
      contributions: '1416.17',
    },
  });
  expect(statSync(join(out, SEPTEMBER_FILE)).mode & 0o777).toBe(0o600);
});

test("October comes with September's corrections, and a page that a clerk can file", async () => {
  const extracts = { 'a.csv': SEPTEMBER, 'b<i>.csv': CORRECTED, 'c.csv': OCTOBER };
  const { status, files, page } = await build(extracts, ['b<i>.csv', 'c.csv', '--previous', 'a.csv']);
  expect([status, files]).toEqual([0, OCTOBER_FILES]);
  expect(page).toMatch(/1,440\.56[^]*219\.51[^]*32\.52[^]*1,627\.55/);
  expect(page).toContain('***-**-5001');
  expect(page).not.toMatch(/012-?34-?500|<i>|<script|https?:/);
});

test('what the agency already has gives no file, and exit 0', async () => {
  expect(await build({ 'a.csv': SEPTEMBER }, ['a.csv', '--previous', 'a.csv'])).toMatchObject({
    status: 0,
    files: {},
    stdout: expect.stringContaining('Nothing to send'),
  });
});

test('five faults give five findings in one run, each with its place and fix, and no file, SSN or stack trace', async () => {
  const row = (ssn, last, plan, end, regular) =>
    `${ssn},Pat,${last},${plan},permanent,2024-09-01,${end},2024-09-30,${regular},0.00`;
  const rows = [
    row('012-34', 'Ash', 'MAIN', '2024-09-30', '1200.00'),
    row('012-34-5002', 'Birch', 'MINE', '2024-09-30', '1200.00'),
    row('012-34-5003', 'Cedar', 'MAIN', '2024-09-30', '12O0.00'),
    row('012-34-5004', 'Dock', 'MAIN', '2024-09-31', '1200.00'),
    row('012-34-5005', 'E~lm', 'MAIN', '2024-09-30', '1200.00'),
  ];
  const extract = { 'a.csv': [SEPTEMBER.split('\n')[0], ...rows].join('\n') };
  const { status, json, files } = await build(extract, ['a.csv', '--json']);
  expect([status, json.status, json.files, files]).toEqual([1, 'held', [], {}]);
  expect(json.findings.map(({ row: at, column, severity, fix }) => [at, column, severity, fix.length > 0])).toEqual(
    ['ssn', 'plan', 'regular', 'period_end', 'last_name'].map((column, at) => [at + 2, column, 'error', true]),
  );
  const { stdout, stderr, page } = await build(extract, ['a.csv']);
  expect([stdout, stderr.match(/Fix: /g).length]).toEqual(['', 5]);
  expect(stderr + page).not.toMatch(/012-?34|\n\s+at /);
});

test.each([
  [
    'an unknown key',
    { 'feed.yaml': `${FEED}shedule: {}\n`, 'a.csv': SEPTEMBER },
    /^feed\.yaml, line 7: shedule: Unknown key/,
  ],
  [
    'a secret in the feed',
    { 'feed.yaml': `${FEED}source: { sftp: { host: h, username: u, password: hunter2 } }\n`, 'a.csv': '' },
    /A secret is never stored/,
  ],
  ['a missing extract', {}, /^Cannot read a\.csv: there is no such file/],
])('%s cannot run: exit 2, and one plain message', async (name, files, message) => {
  const { status, stderr, out } = await build(files, ['a.csv']);
  expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringMatching(message), false]);
  expect(stderr).not.toMatch(/hunter2|\n\s+at /);
});

test('inspect reads a file by field name with SSNs masked, and finds a total that is wrong', async () => {
  const cwd = scratch({
    good: SEPTEMBER_FILES[SEPTEMBER_FILE],
    bad: SEPTEMBER_FILES[SEPTEMBER_FILE].replace('345.10', '345.11'),
  });
  const good = await cli(['inspect', 'good', '--connector', 'ndpers', '--json'], { cwd });
  expect([good.status, good.json.records[1].fields]).toEqual([
    0,
    expect.objectContaining({ SSN: '***-**-5001', 'Eligible Wages': '4250.00' }),
  ]);
  expect(await cli(['inspect', 'bad', '--connector', 'ndpers'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('says 1416.17, but the records give 1416.18'),
  });
});

test('map prints standard CSV whose cells cannot run as formulas, and totals', async () => {
  const cwd = scratch({ 'feed.yaml': FEED, 'a.csv': 'Last Name,Regular\n=1+1,"(1,000.50)"\nBerg,$3000\n' });
  expect((await cli(['map', 'feed.yaml', 'a.csv'], { cwd })).stdout).toBe(
    "last_name,regular\n'=1+1,-1000.50\nBerg,3000.00\n",
  );
  expect((await cli(['map', 'feed.yaml', 'a.csv', '--json'], { cwd })).json).toMatchObject({
    rows: 2,
    totals: { regular: '1999.50' },
    findings: [],
  });
});

test('offline commands load no Temporal, pg or Kafka code', async () => {
  const cwd = scratch({
    'feed.yaml': FEED,
    'a.csv': SEPTEMBER,
    'spy.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  for (const args of [
    ['build', 'feed.yaml', 'a.csv', '--out', 'out'],
    ['map', 'feed.yaml', 'a.csv'],
    ['connectors'],
    ['init', 'new', '--connector', 'rsa'],
  ]) {
    const { status, stderr } = await launch(process.execPath, ['-r', './spy.cjs', BIN, ...args], { cwd }).ended;
    expect([
      status,
      /node_modules\/zod\//.test(stderr),
      stderr.match(/node_modules\/(@temporalio|pg|kafkajs|ssh2|fastify)\/.*/),
    ]).toEqual([0, true, null]);
  }
});

test("a build warns of an earlier one's files, and deletes none", async () => {
  const cwd = scratch({ 'feed.yaml': FEED, 'good.csv': SEPTEMBER, 'bad.csv': SEPTEMBER.replace('MN20', 'XXXX') });
  const run = (name) => cli(['build', 'feed.yaml', name, '--out', 'out'], { cwd });
  await run('good.csv');
  expect(await run('bad.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`1 file that this build did not write.*\n +${SEPTEMBER_FILE}`),
  });
  expect(filesIn(join(cwd, 'out'))).toMatchObject(SEPTEMBER_FILES);
  expect((await run('good.csv')).stderr).not.toContain('did not write');
});
