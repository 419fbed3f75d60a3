import type { Layout } from '../../layouts/layout';
import { LIMITS } from '../limits';
import type { TableMapping } from '../mapping';
import { pastLimit } from '../rules';
import { csvTable } from './csv';
import { decode, wholeLines } from './decode';
import type { Table, TableRow } from './table';
import type { Part } from './unpack';

interface TableOptions {
  mapping: TableMapping;
  /** The layout that `mapping.layout` names. */
  layout?: Layout;
  /** How many of a row's cells are headers that the mapping knows. */
  knownHeaders: (cells: string[]) => number;
  onLegacyEncoding?: () => void;
}

async function isXml(part: Part, encoding?: string): Promise<boolean> {
  for await (const piece of decode(part, encoding)) {
    if (piece.trim() !== '') return /^\s*<[?!\w]/.test(piece);
  }
  return false;
}

/** People become rows, each numbered by its column. Title rows, which have one cell, stay as they are. */
async function* transposed(table: Table): Table {
  const rows: TableRow[] = [];
  for await (const batch of table) {
    for (const row of batch) rows.push(row);
    if (rows.length > LIMITS.columns) throw pastLimit(`A transposed file has over ${LIMITS.columns} rows, the limit.`);
  }
  const start = rows.findIndex(({ cells }) => cells.filter((cell) => cell.trim() !== '').length > 2);
  const items = rows.slice(Math.max(start, 0));
  const width = Math.max(0, ...items.map(({ cells }) => cells.length));
  const turned = Array.from({ length: width }, (_, at) => ({
    row: at + 1,
    cells: items.map((i) => i.cells[at] ?? ''),
  }));
  // The total column comes first in these reports, and a total is checked against the rows above it.
  const isTotal = ({ cells }: TableRow): boolean => /^\s*totals?\s*$/i.test(cells[0] ?? '');
  yield [...rows.slice(0, Math.max(start, 0)), ...turned.filter((row) => !isTotal(row)), ...turned.filter(isTotal)];
}

/** A part's rows, whatever its format. */
export async function openTable(part: Part, options: TableOptions): Promise<Table> {
  const { mapping, layout, knownHeaders } = options;
  const text = (): AsyncIterable<string> => decode(part, mapping.encoding, options.onLegacyEncoding);
  let table: Table;
  // The rarer readers are loaded on demand, which a small build would notice.
  if (part.workbook) table = (await import('./workbook.js')).workbookTable(part.workbook, mapping.sheet, knownHeaders);
  else if (layout) table = (await import('./fixed-table.js')).fixedTable(wholeLines(text()), layout);
  else if (await isXml(part, mapping.encoding)) table = (await import('./xml-table.js')).xmlTable(text(), mapping);
  else table = csvTable(wholeLines(text()), mapping.delimiter, knownHeaders);
  return mapping.transposed ? transposed(table) : table;
}
