import { feedFrom } from '../../src/feeds/feed';
import { extractFromBytes } from '../../src/mappings/extract-file';
import { build } from '../../src/reports/build';

export const TODAY = '2026-12-21';

/** A CSV extract from rows given as objects. */
export function csv(rows) {
  const header = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value = '') => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  return `${[header, ...rows.map((row) => header.map((name) => cell(row[name])))].join('\n')}\n`;
}

/** A feed from its settings. `files` holds the text of any layouts that it names. */
export const feedOf = (data, files = {}) => feedFrom({ data: { id: 'test', ...data }, files, folder: '.' });

const filesOf = (stem, extracts = []) =>
  extracts.map((extract, index) =>
    extractFromBytes(`${stem}${index || ''}.csv`, Array.isArray(extract) ? csv(extract) : extract),
  );

/** Builds one extract, given as rows, text or bytes. Each of `previous` and `responses` is given likewise. */
export async function buildRows(feed, rows, { previous, responses, more = [], ...options } = {}) {
  const result = await build(feed, {
    extracts: filesOf('extract', [rows, ...more]),
    previous: filesOf('previous', previous),
    responses: filesOf('response', responses),
    today: TODAY,
    ...options,
  });
  return {
    ...result,
    /** Each file's lines, by its name. */
    lines: Object.fromEntries(
      result.files.map(({ name, bytes }) => [name, bytes.toString().split(/\r?\n/).slice(0, -1)]),
    ),
    errors: result.findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule),
    warnings: result.findings.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule),
  };
}
