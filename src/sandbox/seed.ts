import { listFeeds } from '../ledger/feeds';
import type { Tell } from './downloads';
import { applyExample, dropExtract, exampleExtract, fireSchedule } from './example-feeds';
import { inventedExtract } from './invented-payroll';
import type { Stack } from './stack';

const SEPTEMBER = { start: '2024-09-01', end: '2024-09-30' };

const ndpers = (id: string, employer: string, name: string, more: object = {}) => ({
  example: 'ndpers',
  changes: { id, employer: { id: employer, name }, ...more },
});

const byPortal = { destination: { portal: { url: 'https://agency.example.org' } } };

/** Beside the examples, two invented employers that need a person, so that there is something to do. */
const FEEDS = [
  { example: 'ndpers', changes: {}, extract: () => inventedExtract(300, SEPTEMBER) },
  ...['rsa', 'nhrs', 'trs-texas', 'trs-nyc', 'calstrs'].map((example) => ({
    example,
    changes: {},
    extract: () => exampleExtract(example),
  })),
  {
    ...ndpers('larkspur-ndpers', '019300', 'Larkspur Park District', { ...byPortal, approval: 'always' }),
    extract: () => inventedExtract(40, SEPTEMBER).replace('3847.29', '3847.2O'),
  },
  { ...ndpers('sedge-ndpers', '019400', 'Sedge County', byPortal), extract: () => inventedExtract(120, SEPTEMBER) },
];

/** Applies the example feeds, again on each start since ports may differ. On the first start it also files them. */
export async function seedStack(stack: Stack, tell: Tell, signal: AbortSignal): Promise<void> {
  const isFirst = (await listFeeds(stack.hub.ledger)).length === 0;
  if (isFirst) tell('Filing the examples...');
  const applied = [];
  for (const { example, changes, extract } of FEEDS) {
    const feed = await applyExample(stack, example, changes);
    if (isFirst) dropExtract(stack, feed, 'extract.csv', extract());
    applied.push(feed);
  }
  if (isFirst) await Promise.all(applied.map((feed) => fireSchedule(stack, feed, signal)));
}
