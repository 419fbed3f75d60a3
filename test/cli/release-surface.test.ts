// A program written against a release keeps working: each part of the public surface keeps what the releases had.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { createProgram } from '../../src/cli/program';
import { definitionSchema, reportSchema } from '../../src/connectors/generic/schema';
import { builtInIds, columnsOf, layoutsOf, loadConnector } from '../../src/connectors/registry';
import { openApi } from '../../src/console/openapi';
import { asyncApi } from '../../src/events/asyncapi';
import { feedSchema } from '../../src/feeds/feed-schema';
import { ALERT_KINDS } from '../../src/ledger/alert-kinds';
import { EXTRACT_RULES } from '../../src/mappings/rules';
import { environmentSchema } from '../../src/operations/hub/settings';
import { STANDARD_COLUMNS } from '../../src/payroll/columns';
import { FEED_RULES } from '../../src/reports/rules';
import { commandFacts, leafCommands, leavesOf, schemaFacts } from '../pin/facts';
import { expectKept, pathIn, placeToRecord, RELEASES } from '../pin/releases';
import { typeFacts } from '../pin/type-facts';
import { filesIn } from '../support/acceptance';
import { cli, launch, ROOT, scratch } from '../support/machine';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const inputFacts = (path, schema) => [
  ...schemaFacts(path, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), 'input'),
];

describe('every release still has its', () => {
  test.each(RELEASES)('exports and their types, as of %s', async (release) => {
    const modules = Object.entries(manifest.exports).filter(([, path]) => path.endsWith('.js'));
    const entries = Object.fromEntries(
      modules.map(([entry, path]) => [entry, join(ROOT, path.replace(/js$/, 'd.ts'))]),
    );
    const pinned = pathIn(release, 'surface/exports.txt');
    const names = existsSync(pinned) ? new Set(readFileSync(pinned, 'utf8').split('\n')) : undefined;
    const script = (path) => `console.log(Object.keys(require(${JSON.stringify(join(ROOT, path))})).join())`;
    const values = [];
    for (const [entry, path] of modules) {
      const { stdout } = await launch(process.execPath, ['-e', script(path)]).ended;
      values.push(
        ...stdout
          .trim()
          .split(',')
          .map((name) => `${entry}:${name} is there at run time`),
      );
    }
    const commands = Object.keys(manifest.bin).map((name) => `bin ${name}`);
    const facts = [...Object.keys(manifest.exports), ...commands, ...values, ...typeFacts(entries, names)];
    expectKept('exports', facts, [release]);
  });

  test('commands and flags', () => {
    expectKept(
      'commands',
      leafCommands(createProgram()).flatMap((command) => [...commandFacts(...command)]),
    );
  });

  test('settings', () => {
    const defaults = environmentSchema.parse({ DATABASE_URL: '', PENSIONFEED_KEYS: '' });
    expectKept('settings', [
      ...inputFacts('env', environmentSchema),
      ...Object.entries(defaults).map(([name, value]) => `${name} is by default "${value}"`),
    ]);
  });

  test('routes of the API', () => {
    function* facts() {
      for (const [path, methods] of Object.entries(openApi().paths)) {
        for (const [method, { description, parameters, requestBody, responses }] of Object.entries(methods)) {
          const route = `${method.toUpperCase()} ${path}`;
          yield `${route}: ${description}`;
          for (const each of parameters) yield* schemaFacts(`${route} ${each.in} ${each.name}`, each.schema, 'input');
          for (const [type, { schema }] of Object.entries(requestBody?.content ?? {}))
            yield* schemaFacts(`${route} ${type}`, schema, 'input');
          for (const [status, { content }] of Object.entries(responses))
            for (const { schema } of Object.values(content)) yield* schemaFacts(`${route} ${status}`, schema, 'output');
        }
      }
    }
    expectKept('api', facts());
  });

  test('events', () => {
    const facts = Object.values(asyncApi('pensionfeed.').channels).flatMap(({ address, messages }) =>
      Object.entries(messages).flatMap(([name, { payload }]) => [
        ...schemaFacts(`${address} ${name}`, payload, address.endsWith('inbound') ? 'input' : 'output'),
      ]),
    );
    expectKept('events', [...facts, ...ALERT_KINDS.map((kind) => `alert ${kind}`)]);
  });

  test('keys of a feed file and of a definition', () => {
    const anyConnector = { reports: [{ id: 'any' }], settings: z.unknown() };
    const anyAgency = { columns: STANDARD_COLUMNS, memberId: 'ssn', codes: {}, rates: [], layouts: [] };
    // The columns all take the same keys, so one stands for all.
    const { ssn, regular } = STANDARD_COLUMNS;
    expectKept('feed-keys', [
      ...inputFacts('feed', feedSchema(anyConnector, { ssn, regular }, [])),
      ...inputFacts('definition', definitionSchema),
      ...inputFacts('definition.reports[]', reportSchema(anyAgency)),
      ...Object.entries(STANDARD_COLUMNS).map(([name, { kind }]) => `column ${name} is ${kind}`),
      ...Object.keys({ ...FEED_RULES, ...EXTRACT_RULES }).map((rule) => `rule ${rule}`),
    ]);
  });

  test('defaults of a feed file, and the numbers that it takes', () => {
    const schema = feedSchema({ reports: [{ id: 'any' }], settings: z.unknown() }, STANDARD_COLUMNS, []);
    const sftp = () => ({ host: 'h', username: 'u', password: '${env:P}' });
    const least = () => ({
      ...{ id: 'least', connector: 'any', employer: { id: '1', name: 'N' }, schedule: {}, alerts: {} },
      ...{ source: { sftp: sftp() }, destination: { sftp: sftp(), pgp: { publicKey: '${env:K}' } } },
      calendar: { every: 'week', from: '2024-01-05' },
    });
    function takes(path, number) {
      const feed = least();
      path.slice(0, -1).reduce((above, key) => (above[key] ??= {}), feed)[path.at(-1)] = String(number);
      return schema.safeParse(feed).success;
    }
    const facts = [];
    for (const [path, value] of leavesOf(schema.parse(least()))) {
      facts.push(`${path.join('.')} is ${JSON.stringify(value)}`);
      const numbers = typeof value === 'number' ? [0, 1, 31, 3600, 65_535].filter((each) => takes(path, each)) : [];
      facts.push(...numbers.map((number) => `${path.join('.')} takes ${number}`));
    }
    for (const id of builtInIds()) {
      for (const [key, setting] of Object.entries(loadConnector(id, '.').settings.shape ?? {})) {
        const leaves = [...leavesOf(setting.safeParse(undefined).data, [id, key])];
        facts.push(...leaves.map(([path, value]) => `${path.join('.')} is ${JSON.stringify(value)}`));
      }
    }
    expectKept('feed-defaults', facts);
  });

  test('names by which feeds, layouts and waivers refer to each connector', () => {
    function* facts(connector) {
      yield* inputFacts('settings', connector.settings);
      for (const [name, { kind }] of Object.entries(columnsOf(connector)))
        if (!(name in STANDARD_COLUMNS)) yield `column ${name} is ${kind}`;
      for (const { id } of layoutsOf(connector)) yield `layout ${id}`;
      for (const table of Object.keys(connector.codes ?? {})) yield `codes ${table}`;
      for (const { id, by, values } of connector.rates ?? [])
        for (const key of [...by, ...Object.keys(values)]) yield `rates ${id}.${key}`;
      yield `files by default ${connector.defaultReports ?? connector.reports[0]?.id}`;
      for (const { id, every, rules, layouts } of connector.reports) {
        yield `report ${id} goes every ${every}`;
        for (const rule of rules) yield `rule ${rule.id}`;
        for (const [layout, records] of Object.entries(layouts))
          for (const [record, { fields }] of Object.entries(records))
            for (const [name, { type }] of Object.entries(fields)) yield `field ${layout} ${record}.${name} is ${type}`;
      }
    }
    const all = builtInIds().flatMap((id) => [...facts(loadConnector(id, '.'))].map((fact) => `${id} ${fact}`));
    expectKept('connectors', all);
  });
});

describe.each(RELEASES)('a connector written against release %s', (release) => {
  beforeAll(async () => {
    const scaffold = placeToRecord('connectors/scaffold');
    if (scaffold) {
      await cli(['connector', 'new', 'scaffold', '--dir', scaffold]);
      // It links to this checkout.
      rmSync(join(scaffold, 'package.json'));
    }
    const wholeKit = placeToRecord('connectors/whole-kit');
    if (wholeKit) cpSync(join(ROOT, 'test/pin/whole-kit'), wholeKit, { recursive: true });
  });

  test.each(['scaffold', 'whole-kit'])('%s compiles, conforms and writes the same files', async (name) => {
    const cwd = scratch({ 'package.json': '{ "main": "dist/index.js" }' });
    cpSync(pathIn(release, `connectors/${name}`), cwd, { recursive: true });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/pensionfeed'));
    symlinkSync(join(ROOT, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
    const node = (...args) => launch(process.execPath, args, { cwd }).ended;
    expect(await node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
    const passes = expect.stringMatching(/pass \d\d\n.*fail 0/);
    expect(await node('--test', 'connector.test.mjs')).toMatchObject({ status: 0, stdout: passes });

    const facts = [];
    const later = readdirSync(join(cwd, 'example')).filter((file) => /^later.*csv$/.test(file));
    for (const args of [['extract.csv'], ...later.map((file) => [file, '--previous', 'extract.csv'])]) {
      const out = scratch();
      const { json } = await cli(['build', 'feed.yaml', ...args, '--out', out, '--json'], {
        cwd: join(cwd, 'example'),
      });
      const files = Object.entries(filesIn(out, (file) => file !== 'reconciliation.html'));
      const explanations = json.reports.flatMap((report) => report.explanations.map(({ apart }) => apart));
      const results = { files, rules: json.findings.map(({ rule, row }) => [rule, row]), explanations };
      facts.push(...Object.entries(results).map(([key, value]) => `${args[0]} ${key} ${JSON.stringify(value)}`));
      expect(json.status).toBe('ready');
    }
    expectKept(name, facts, [release]);
  });
});
