import type { Columns } from '../../payroll/columns';
import { readAmount } from '../cells/amount';
import { cleanCell } from '../cells/cell';
import { openTable } from '../formats/open-table';
import type { Part } from '../formats/unpack';
import { fold, mappingSchema } from '../mapping';
import { looksLikeData, looksLikeMoney } from '../row-kinds';
import { damaged } from '../rules';
import { hintFor } from './hints';

const ROWS = 200_000;
const VALUES = 300;

/** What one column's cells are like. */
export interface ColumnProfile {
  header: string;
  /** Its distinct values, up to a limit. */
  values: Set<string>;
  filled: number;
  ssns: number;
  amounts: number;
  /** Some amount has cents or a dollar sign. */
  hasMoney: boolean;
  negatives: number;
}

export interface Profile {
  /** The rows above the header. */
  titles: string[][];
  hasHeader: boolean;
  columns: ColumnProfile[];
  rows: string[][];
  decimal: 'point' | 'comma';
}

const filledIn = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== '');

function profileColumn(header: string, cells: readonly string[], decimal: Profile['decimal']): ColumnProfile {
  const values = new Set<string>();
  for (const cell of cells) if (values.size < VALUES) values.add(cell);
  const amounts = cells.flatMap((cell) => readAmount(cell, decimal).value ?? []);
  return {
    header,
    values,
    filled: cells.length,
    ssns: cells.filter((cell) => /^\d{3}-\d\d-\d{4}$/.test(cell)).length,
    amounts: amounts.length,
    hasMoney: cells.some((cell) => looksLikeMoney(decimal === 'comma' ? cell.replace(',', '.') : cell)),
    negatives: amounts.filter((amount) => amount < 0).length,
  };
}

/** Finds a table's header, with no mapping to go by, and looks at the cells below it. */
export async function profileOf(part: Part, columns: Columns): Promise<Profile> {
  const standard = new Set(Object.keys(columns).map(fold));
  const knownHeaders = (cells: string[]): number =>
    cells.filter((cell) => standard.has(fold(cell)) || hintFor(cell)).length;
  const all: string[][] = [];
  for await (const batch of await openTable(part, { mapping: mappingSchema(columns).parse({}), knownHeaders })) {
    for (const { cells } of batch) all.push(cells.map(cleanCell));
    if (all.length > ROWS) break;
  }
  const start = all.slice(0, 200);
  const widest = Math.max(0, ...start.map((cells) => filledIn(cells).length));
  if (widest === 0) throw damaged('The file is empty.');

  const isHeading = (cells: string[]): boolean => !cells.some(looksLikeData) && filledIn(cells).length * 2 > widest;
  const best = Math.max(...start.map((cells) => (isHeading(cells) ? knownHeaders(cells) : -1)));
  const at = start.findIndex((cells) => isHeading(cells) && knownHeaders(cells) === best);
  const header =
    all[at] ?? Array.from({ length: Math.max(...start.map(({ length }) => length)) }, (_, index) => String(index + 1));
  const rows = all.slice(at + 1).filter((cells) => filledIn(cells).length > 2 && cells.join() !== header.join());

  const count = (form: RegExp): number =>
    rows
      .slice(0, 1000)
      .flat()
      .filter((cell) => form.test(cell)).length;
  const decimal = count(/^-?[\d.]+,\d\d$/) > count(/^\D{0,3}[\d,]+\.\d\d\D?$/) ? 'comma' : 'point';
  return {
    titles: all.slice(0, Math.max(at, 0)),
    hasHeader: at >= 0,
    columns: header.map((name, index) =>
      profileColumn(name, filledIn(rows.map((cells) => cells[index] ?? '')), decimal),
    ),
    rows,
    decimal,
  };
}
