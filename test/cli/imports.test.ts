import { join } from 'node:path';
import { launch, ROOT, scratch } from '../support/machine';

const CRUISER = join(ROOT, 'node_modules/.bin/depcruise');

/** The rules that a small source tree breaks. */
async function broken(files) {
  const cwd = scratch(Object.fromEntries(Object.entries(files).map(([path, text]) => [`src/${path}.ts`, text])));
  const args = ['src', '--config', join(ROOT, '.dependency-cruiser.cjs'), '--output-type', 'json'];
  const { summary } = JSON.parse((await launch(CRUISER, args, { cwd }).ended).stdout);
  return summary.violations.map(({ rule }) => rule.name);
}

const A = 'export type A = 1; export const a = 1;';

test.each([
  ['down the table', { 'payroll/a': A, 'reports/b': "import '../payroll/a';" }, []],
  ['up the table', { 'reports/a': A, 'feeds/b': "import '../reports/a';" }, ['imports-of-feeds']],
  ['along a row', { 'worker/a': A, 'console/b': "import '../worker/a';" }, ['imports-of-console']],
  [
    'in a circle, of types alone',
    {
      'reports/a': `import type { B } from './b'; ${A}`,
      'reports/b': "import type { A } from './a'; export type B = A;",
    },
    ['no-cycle'],
  ],
  ['from a folder with no row', { 'payroll/a': A, 'misc/b': "import '../payroll/a';" }, ['known-folder']],
  ['of the network by the core', { 'reports/a': "import 'node:net';" }, ['pure-core']],
  ['of types by a workflow', { 'activities/a': A, 'workflows/b': "import type { A } from '../activities/a';" }, []],
  [
    'of code by a workflow',
    { 'activities/a': A, 'workflows/b': "import { a } from '../activities/a';" },
    ['workflow-sandbox'],
  ],
])('an import %s', async (_, files, rules) => expect(await broken(files)).toEqual(rules));
