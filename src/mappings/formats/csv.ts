import { parse } from 'csv-parse/sync';
import { codeOf } from '../../payroll/refusal';
import { LIMITS } from '../limits';
import { damaged, type Unreadable } from '../rules';
import type { Table, TableRow } from './table';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_LINES = 200;

const unclosedQuote = (row: number): Unreadable =>
  damaged('A quote opens on this row and does not close.', 'Close or remove the quote, or export the file again.', row);

/** Takes the delimiter that shows the most known headers, and failing that the steadiest count of cells. */
function findDelimiter(text: string, knownHeaders: (cells: string[]) => number): string {
  const lines = text.split('\n', SAMPLE_LINES).filter((line) => line.trim() !== '');
  const scored = DELIMITERS.map((delimiter) => {
    const known = Math.max(0, ...lines.map((line) => knownHeaders(line.replaceAll('"', '').split(delimiter))));
    const widths = lines.map((line) => line.replace(/"[^"]*"/g, '').split(delimiter).length);
    const steady = Math.max(0, ...widths.map((width) => (width - 1) * widths.filter((w) => w === width).length ** 2));
    return { delimiter, known, steady };
  });
  return scored.sort((a, b) => b.known - a.known || b.steady - a.steady)[0]?.delimiter ?? ',';
}

/** A stray quote can pair with one on a later row, and the rows between become one cell. */
const swallowsRows = (cell: string, delimiter: string): boolean =>
  cell.startsWith('"') || cell.split('\n').some((line) => line.split(delimiter).length > 4);

/** The records before any fault. Those are parsed a second time, since `on_record` would slow every sound file. */
function recordsIn(text: string, delimiter: string): { records: string[][]; fault?: string } {
  const options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    trim: delimiter !== '\t',
  };
  try {
    return { records: parse(text, options) };
  } catch (error) {
    const count = (error as { records?: number }).records ?? 0;
    return { records: count > 0 ? parse(text, { ...options, to: count }) : [], fault: codeOf(error) ?? 'unknown' };
  }
}

/** Parses whole lines. `lines` says how many were used: fewer than all when a quoted cell runs past the end. */
function parseQuoted(text: string, delimiter: string, firstRow: number): { rows: TableRow[]; lines: number } {
  const { records, fault } = recordsIn(text, delimiter);
  const rows: TableRow[] = [];
  let row = firstRow;
  for (const cells of records) {
    rows.push({ row, cells });
    for (const cell of cells) {
      if (!cell.includes('\n')) continue;
      if (swallowsRows(cell, delimiter)) throw unclosedQuote(row);
      row += cell.split('\n').length - 1;
    }
    row++;
  }
  if (fault !== undefined && fault !== 'CSV_QUOTE_NOT_CLOSED') throw unclosedQuote(row);
  return { rows, lines: row - firstRow };
}

/** Text with no quotes needs no parser, and this is several times faster. */
export function parsePlain(text: string, delimiter: string, firstRow: number): { rows: TableRow[]; lines: number } {
  const rows: TableRow[] = [];
  let [start, next] = [0, text.indexOf(delimiter)];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
    const cells = [];
    for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
      cells.push(text.slice(start, next));
      start = next + delimiter.length;
    }
    cells.push(text.slice(start, end));
    start = end + 1;
    rows.push({ row: firstRow + rows.length, cells });
  }
  return { rows, lines: rows.length };
}

export async function* csvTable(
  runs: AsyncIterable<string>,
  declared: string | undefined,
  knownHeaders: (cells: string[]) => number,
): Table {
  let delimiter = declared;
  let row = 1;
  let open = '';
  for await (const run of runs) {
    delimiter ??= findDelimiter(run, knownHeaders);
    const text = open + run;
    const quoted = text.includes('"');
    const { rows, lines } = (quoted ? parseQuoted : parsePlain)(text, delimiter, row);
    row += lines;
    open = quoted ? text.split('\n').slice(lines).join('\n') : '';
    yield rows;
    if (open.length > LIMITS.lineLength) break;
  }
  if (open !== '') throw unclosedQuote(row);
}
