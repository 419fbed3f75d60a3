import { chmodSync, existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { erasePostgres } from '../../src/sandbox/postgres';
import { jsonFacts } from '../pin/facts';
import { expectKept } from '../pin/releases';
import { BIN, cli, eventually, launch, scratch, whenDone } from '../support/machine';

/** The processes that have this mark in their environment, as all that a command starts inherit it. */
const processesWith = (mark) =>
  existsSync('/proc')
    ? readdirSync('/proc').filter((pid) => {
        try {
          return readFileSync(`/proc/${pid}/environ`, 'utf8').includes(mark);
        } catch {
          return false;
        }
      })
    : [];

function start(command, cwd, ...args) {
  const started = launch(process.execPath, [BIN, command, ...args], { cwd, env: { TEST_MARK: cwd } });
  return { ...started, left: () => processesWith(`TEST_MARK=${cwd}`) };
}

test('in a private folder, the demo stops cleanly on Ctrl-C, and a second run files six agencies and leaves nothing running', async () => {
  const cwd = scratch();
  chmodSync(cwd, 0o700);
  const first = start('demo', cwd);
  await eventually(() => first.output.stderr.includes('Received'));
  const data = realpathSync(join(cwd, '.pensionfeed/demo/postgres'));
  expect(first.left().length).toBeGreaterThan(1);
  first.child.kill('SIGINT');
  expect([(await first.ended).status, first.left(), existsSync(data)]).toEqual([130, [], false]);

  const second = start('demo', cwd, '--json');
  const { status, stdout, stderr } = await second.ended;
  expect([status, second.left()]).toEqual([0, []]);
  expect(stderr).toMatch(
    /refused the connection\. It will be tried again\.\n.*Delivered Retirement[^]*rejected SAL092024[^]*accepted SAL092024/,
  );
  const { submissions } = JSON.parse(stdout);
  expectKept('json-demo', jsonFacts('demo', JSON.parse(stdout)));
  expect([new Set(submissions.map(({ feed }) => feed)).size, new Set(submissions.map(({ state }) => state))]).toEqual([
    6,
    new Set(['accepted']),
  ]);
  expect(readFileSync(submissions[0].files[0], 'utf8')).toMatch(/^1~300~019200~/);
});

test('dev stays up with its console and Temporal UI, and commands beside it find it', async () => {
  const cwd = scratch();
  whenDone(() => erasePostgres(join(cwd, '.pensionfeed')));
  const dev = start('dev', cwd, '--json');
  const places = await eventually(() => JSON.parse(dev.output.stdout), 120);
  expectKept('json-dev', jsonFacts('dev', places));
  expect([
    (await fetch(places.temporalUi)).status,
    (await fetch(places.console, { redirect: 'manual' })).status,
  ]).toEqual([200, 303]);
  const { json } = await cli(['status', '--state', 'needs-person', '--json'], { cwd, env: { DATABASE_URL: '' } });
  expect(json.reports.map(({ state }) => state).sort()).toEqual(['awaiting-upload', 'held']);
  expect(await cli(['dev'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('already running') });
  dev.child.kill('SIGINT');
  expect([(await dev.ended).status, dev.left()]).toEqual([0, []]);
});
