import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { ALERT_KINDS } from '../../src/ledger/alerts';
import { SUBMISSION_STATES } from '../../src/ledger/states';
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
