import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { builtInIds } from '../../src/connectors/registry';
import { filesIn } from '../support/acceptance';
import { useRig } from '../support/hub';
import { cli, ROOT, scratch } from '../support/machine';

const rig = useRig();

const EXAMPLES = readdirSync(join(ROOT, 'examples'), { recursive: true })
  .filter((path) => path.endsWith('feed.yaml'))
  .map((path) => dirname(path));
const at = (example, name) => join(ROOT, 'examples', example, name);

test('every connector has an example', () => {
  expect(builtInIds().filter((id) => !EXAMPLES.some((example) => example.split('/')[0] === id))).toEqual([]);
});

test.each(EXAMPLES)('%s builds, reads back, and is accepted by the sandbox in the same bytes', async (example) => {
  const out = scratch();
  const built = await cli(['build', at(example, 'feed.yaml'), at(example, 'extract.csv'), '--out', out, '--json']);
  expect([built.status, built.json.files.length > 0]).toEqual([0, true]);
  for (const { name } of built.json.files) {
    const { status, json } = await cli(['inspect', join(out, name), '--feed', at(example, 'feed.yaml'), '--json']);
    expect([status, json.findings, json.records.length > 0]).toEqual([0, [], true]);
  }

  const feed = await rig.feed({ extends: at(example, 'feed.yaml') });
  feed.drop('extract.csv', readFileSync(at(example, 'extract.csv')));
  await feed.run();
  expect(new Set(await feed.states())).toEqual(new Set(['accepted']));
  // A few agencies want the day of filing in the file or its name, and the hub's day is not always this machine's.
  // Files that are numbered within the day take their numbers in whichever order their reports are ready.
  const undated = (files) =>
    [Object.keys(files), Object.values(files)].map((texts) =>
      texts.map((text) => text.replace(/20\d\d-?\d\d-?\d\d|\d\d\/?\d\d\/?20\d\d/g, 'DATE')).sort(),
    );
  expect(undated(feed.delivered())).toEqual(undated(filesIn(out, (name) => name !== 'reconciliation.html')));
});

test('a draft file is refused for any destination but the sandbox, and no waiver lifts that', async () => {
  const waive = ['LAYOUT-009', 'RSA-010'].map((rule) => ({ rule, reason: 'In a hurry', until: '2999-01-01' }));
  for (const to of ['plain', 'portal']) {
    const feed = await rig.feed({ extends: at('rsa', 'feed.yaml'), to, waive });
    feed.drop('extract.csv', readFileSync(at('rsa', 'extract.csv')));
    await feed.run();
    const { state, findings } = await feed.latest();
    expect([await feed.states(), state, feed.delivered()]).toEqual([['held'], 'held', {}]);
    expect(findings).toContainEqual(
      expect.objectContaining({
        severity: 'error',
        message: expect.stringContaining('only to a sandbox'),
        fix: expect.stringContaining('layout import'),
      }),
    );
    const { periods } = (await rig.cli('show', feed.id, '--json')).json;
    expect(periods.find(({ report }) => report === 'contribution').findings).toContainEqual(
      expect.objectContaining({ rule: 'FEED-006' }),
    );
  }
});
