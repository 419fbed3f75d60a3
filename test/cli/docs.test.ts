import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { ALERT_KINDS } from '../../src/ledger/alert-kinds';
import { SUBMISSION_STATES, TRANSITIONS } from '../../src/ledger/states';
import { ROOT } from '../support/machine';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const under = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true }).flatMap((path) =>
    path.endsWith(ending) ? [join(folder, path)] : [],
  );

test('every link between pages leads somewhere', () => {
  const broken = ['README.md', ...under('docs', '.md')].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].flatMap(([, path]) =>
      existsSync(join(ROOT, dirname(page), path)) ? [] : [`${page}: ${path}`],
    ),
  );
  expect(broken).toEqual([]);
});

test('the runbook has an entry for each state and alert', () => {
  expect(
    [...SUBMISSION_STATES, ...ALERT_KINDS].filter((name) => !read('docs/runbook.md').includes(`\n| \`${name}\` |`)),
  ).toEqual([]);
});

test('the diagram of states draws the table of transitions', () => {
  const named = (state) => (state === '[*]' ? 'new' : state.replaceAll('_', '-'));
  const drawn = [...read('docs/filing.md').matchAll(/^ {2}(\S+) --> (\w+)/gm)].map(
    ([, from, to]) => `${named(from)} ${named(to)}`,
  );
  const moves = Object.entries(TRANSITIONS).flatMap(([from, states]) => states.map((to) => `${from} ${to}`));
  expect(drawn.sort()).toEqual(moves.sort());
});

test('the walk from a row to a record names files that exist', () => {
  const files = [...read('docs/row-to-record.md').matchAll(/`([\w/-]+\/[\w-]+\.(?:ts|yaml))`/g)].map(
    ([, path]) => path,
  );
  expect(files.length).toBeGreaterThan(15);
  expect(files.filter((path) => !['src', '.'].some((folder) => existsSync(join(ROOT, folder, path))))).toEqual([]);
});

test("the feed file's JSON Schema takes every example and the guides' YAML, and refuses a misspelt key", () => {
  const fits = new Ajv({ strict: false, validateFormats: false }).compile(
    JSON.parse(read('docs/reference/feed.schema.json')),
  );
  const snippets = ['docs/first-feed.md', 'docs/mappings.md'].flatMap((page) =>
    [...read(page).matchAll(/```yaml\n([^`]+)```/g)].map(([, text]) => text),
  );
  for (const text of [...under('examples', 'feed.yaml').map(read), ...snippets])
    expect(fits(parse(text)) || fits.errors).toBe(true);
  expect(fits({ schedule: { pull: null }, approval: null, settings: null })).toBe(true);
  expect([fits({ schedule: { pul: '0 4 * * *' } }), fits({ mapping: { columns: { ssn: { colum: 'x' } } } })]).toEqual([
    false,
    false,
  ]);
});
