// The keys that each command prints with --json and each route answers, which programs read.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProgram } from '../../src/cli/program';
import { exampleFolder } from '../../src/connectors/registry';
import { createConsole } from '../../src/console/server';
import { keepDeadLetter } from '../../src/ledger/dead-letters';
import { noteTaskFailure } from '../../src/ledger/task-failures';
import { createToken } from '../../src/ledger/tokens';
import { jsonFacts, leafCommands } from '../pin/facts';
import { expectKept } from '../pin/releases';
import { ACCEPTANCE, OCTOBER, SEPTEMBER, SEPTEMBER_FILE } from '../support/acceptance';
import { useRig } from '../support/hub';
import { BIN, eventually, launch } from '../support/machine';

// Each command is a process of its own.
jest.setTimeout(600_000);

const rig = useRig();

/** The first two print no JSON, and the demo's own test pins the others. */
const NOT_HERE = ['worker', 'console', 'demo', 'dev'];

const at = (name) => join(ACCEPTANCE, name);
const ran = new Set();
let filed;

function commands() {
  const facts = [];
  async function run(command, ...args) {
    const { status, json } = await rig.cli(...command.split(' '), ...args, '--json');
    ran.add(command);
    facts.push(...jsonFacts(`${command} (exit ${status})`, json));
    return json;
  }
  return { facts, run };
}

function write(name, text) {
  writeFileSync(join(rig.folder, name), text);
  return name;
}

test('commands that need no server', async () => {
  const { facts, run } = commands();
  const feed = at('feed.yaml');
  await run('init', 'started', '--connector', 'ndpers', '--from', at('september.csv'));
  await run('map', feed, at('september.csv'));
  const later = [at('september-corrected.csv'), at('october.csv'), '--previous', at('september.csv')];
  await run('build', feed, ...later, '--out', 'out');
  await run('build', feed, write('held.csv', SEPTEMBER.replace('MN20', 'XXXX')), '--out', 'held');
  await run('build', feed, 'absent.csv', '--out', 'none');
  await run('inspect', at(`expected-september/${SEPTEMBER_FILE}`), '--connector', 'ndpers');
  await run('connectors');
  await run('connectors', 'ndpers');
  await run('connector new', 'vt-test', '--dir', 'vt-test');
  const table = write('table.csv', 'Record,Field,Type,Length\nDetail,SSN,CHAR,9\nDetail,Unheard Of,CHAR,4\n');
  await run('layout import', table, '--connector', 'rsa', '--layout', 'contribution');
  await run('layout check', 'contribution.yaml', '--connector', 'rsa');
  await run('keys new');

  const sandbox = launch(process.execPath, [BIN, 'sandbox', '--json'], { cwd: rig.folder, env: rig.env });
  facts.push(...jsonFacts('sandbox', await eventually(() => JSON.parse(sandbox.output.stdout))));
  sandbox.child.kill('SIGINT');
  await sandbox.ended;
  ran.add('sandbox');
  expectKept('json-offline', facts);
});

test("the hub's commands", async () => {
  const { facts, run } = commands();
  const feed = await rig.feed({ to: 'portal', approval: 'always', schedule: { pull: '0 4 1 1 *' } });
  const latest = async () => (await feed.idle(), (await feed.latest()).id);
  await run('apply', feed.path);
  await run('doctor', feed.path);
  await run('load', feed.id, at('september.csv'));
  await run('waive', feed.id, 'NDPERS-031', '--reason', 'Known', '--until', '2999-01-01');
  await run('run', feed.id, '--extract', write('held.csv', OCTOBER.replace('MN20', 'XXXX')));
  await run('show', await latest());
  await run('cancel', await latest());
  await run('run', feed.id, '--extract', at('september-corrected.csv'), '--extract', at('october.csv'));
  filed = { feed: feed.id, submission: await latest() };
  await run('approve', await latest());
  const { files } = await run('show', await latest());
  filed.file = files[1].name;
  await run('download', await latest(), '--out', 'downloads');
  await run('explain', await latest(), '--file', filed.file, '--line', 2);
  const { alerts } = await run('status', '--all');
  await run('dismiss', alerts[0].id);
  await run('mark-sent', await latest(), '--reference', '17');
  await run('resolve', await latest(), 'rejected', '--reason', 'Wages');
  await run('show', await latest());
  await run('show', feed.id);
  await run('pause', feed.id);
  await run('resume', feed.id);
  await run('audit', feed.id);

  const mended = write('mended.csv', OCTOBER.replace(/2024-10-31(?!.*2024-10-31)/g, '2024-10-30'));
  await run('run', feed.id, '--extract', mended);
  await run('settle', feed.id, 'later');
  await run('withdraw', (await run('show', feed.id)).extracts[0].id, '--reason', 'A trial');
  await feed.apply({ rates: { retirement: [{ plan: 'MAIN', from: '2024-09-01', employer: 9 }] } });
  await run('differences', feed.id);
  await run('differences', feed.id, '--keep', '--reason', 'Agreed');
  await run('verify');
  const other = await rig.feed();
  await run('retire', other.id, '--after', '2024-09');
  await run('rename', other.id, `${other.id}-retired`);

  const lookUp = await rig.feed({
    extends: join(exampleFolder('nhrs'), 'feed.yaml'),
    reports: 'tier-lookup',
    to: 'plain',
    destination: { sandbox: true },
  });
  lookUp.drop('extract.csv', readFileSync(join(exampleFolder('nhrs'), 'extract.csv')));
  await lookUp.start();
  const { id } = await lookUp.reaches('delivered');
  await run('resolve', id, '--response', write('tiers.csv', '900300001,C\n'));
  await run('show', id);

  const { ledger } = rig.hub;
  await ledger.transaction((tx) =>
    keepDeadLetter(tx, { topic: 'in', partition: 0, offset: '1' }, Buffer.from('{'), 'No.'),
  );
  await noteTaskFailure(ledger, 'Publishing events', 'The broker is down.');
  await run('status');
  await run('events list', '--limit', 500);
  await run('events republish');
  await run('events set-aside');
  await run('events retry');
  await run('keys list');
  await run('keys reseal');
  await run('tokens create', 'clerk', '--feed', feed.id);
  await run('tokens list');
  await run('tokens link', 'clerk');
  await run('tokens revoke', 'clerk');
  expectKept('json-hub', facts);
});

test('no command is left out', () => {
  const names = leafCommands(createProgram()).map(([name]) => name);
  expect(names.filter((name) => !ran.has(name) && !NOT_HERE.includes(name))).toEqual([]);
});

test("the console's routes, answers and metrics", async () => {
  const app = await createConsole(rig.hub);
  const secret = await createToken({ ...rig.hub.ledger, actor: 'Pat' }, { name: 'admin', role: 'admin', feeds: null });
  const get = (url) => app.inject({ url, headers: { authorization: `Bearer ${secret}` } });
  const file = 'submissions/:submission/files/:file';
  const facts = [];
  for (const route of [
    'status',
    'feeds/:feed',
    'submissions/:submission',
    file,
    `${file}/lines/2`,
    'audit',
    'tokens',
  ]) {
    const answer = await get(`/api/v1/${route.replace(/:(\w+)/g, (_, name) => filed[name])}`);
    facts.push(...jsonFacts(`${route} (${answer.statusCode})`, answer.json()));
  }
  for (const route of ['/healthz', '/readyz']) facts.push(...jsonFacts(route, (await get(route)).json()));
  facts.push(`audit.csv ${(await get('/api/v1/audit.csv')).body.split(/\r?\n/)[0]}`);
  facts.push(...(await get('/metrics')).body.match(/(?<=^# TYPE )pensionfeed_.*/gm));

  // The tree gives each route under the part of its path that it shares with others.
  const above = [];
  for (const [, indent, part, methods] of app
    .printRoutes({ commonPrefix: false })
    .matchAll(/^(.*?)[├└]── (\S+)(?: \((.*)\))?/gm)) {
    above.splice(indent.length / 4, Infinity, part);
    for (const method of methods?.split(', ') ?? []) facts.push(`${method} ${above.join('')}`);
  }
  await app.close();
  expectKept('console', facts);
});
