import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { exampleFolder } from '../../src/connectors/registry';
import { feedOf } from './build';

/** One of the generic examples: its rows, and its feed with any edits to the definition, each `[from, to]`. */
export function example(folder, settings) {
  const read = (name) => readFileSync(join(exampleFolder(folder), name), 'utf8');
  const text = read('agency.yaml');
  function edited(...edits) {
    for (const [from] of edits) expect(text).toContain(from);
    return edits.reduce((so, [from, to]) => so.replace(from, () => to), text);
  }
  const feed = (...edits) =>
    feedOf({ connector: 'generic', definition: 'agency.yaml', ...settings }, { 'agency.yaml': edited(...edits) });
  return { text, feed, rows: parse(read('extract.csv'), { columns: true }) };
}

/** The lines of the file whose name starts so. */
export const fileOf = ({ lines }, start) => Object.entries(lines).find(([name]) => name.startsWith(start))?.[1];

export const tasksOf = ({ reports }) => reports.flatMap(({ postings }) => postings.flatMap(({ apart }) => apart ?? []));
