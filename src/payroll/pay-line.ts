import type { Cells, Columns, STANDARD_COLUMNS } from './columns';
import type { IsoDate } from './dates';
import type { Finding } from './finding';
import type { Cents } from './money';

/** The file that lines came from, shared by all of them. */
export interface Source {
  file: string;
  /** The ledger's id for the extract. */
  extract?: string;
  /** Its place among the files of a build, which have no such id. */
  arrival?: number;
  /** The user's header for each column that the file gave. */
  headers: Record<string, string>;
  /** Findings about the file as a whole. */
  findings: Finding[];
}

/** One row of an extract, in the standard columns. */
export interface Row extends Cells<typeof STANDARD_COLUMNS> {
  source: Source;
  row: number;
  /** What reading the row found. Any error holds it. */
  findings?: Finding[];
  /** The columns whose cells could not be read. */
  unread?: string[];
}

/** A row placed in its pay run. A connector's own columns come in `C`. */
export type PayLine<C extends Columns | undefined = undefined> = Row & {
  pay_date: IsoDate;
  /** Empty only on a held line. */
  ssn: string;
  /** From a people file or an HR system: it describes the member and holds no pay. */
  memberOnly?: true;
} & (C extends Columns ? Cells<C> : unknown);

export type Cell = string | number | boolean;

/** Reads a column whose name is known only at run time. */
export const cellOf = (row: Row, column: string): Cell | undefined =>
  (row as unknown as Record<string, Cell | undefined>)[column];

export function setCell(row: Row, column: string, value: Cell): void {
  (row as unknown as Record<string, Cell>)[column] = value;
}

export function amountOf(row: Row, column: string): Cents {
  const value = cellOf(row, column);
  return typeof value === 'number' ? value : 0;
}

/** The sum of some columns over some rows. */
export function totalOf(rows: Iterable<Row>, ...columns: readonly string[]): Cents {
  let total = 0;
  for (const row of rows) for (const column of columns) total += amountOf(row, column);
  return total;
}

export const isHeld = (row: Row): boolean => row.findings?.some(({ severity }) => severity === 'error') ?? false;

/** The files that some rows came from, each once. */
export function sourcesOf(rows: readonly Row[]): Source[] {
  const sources = new Set<Source>();
  let above: Source | undefined;
  rows.forEach(({ source }) => source !== above && sources.add((above = source)));
  return [...sources];
}

export const withFindings = <R extends Row>(rows: readonly R[]): R[] => rows.filter((row) => row.findings);

export const findingsOn = (rows: readonly Row[]): Finding[] => withFindings(rows).flatMap((row) => row.findings ?? []);

export function locate(row: Row, column?: string): Pick<Finding, 'file' | 'row' | 'column'> {
  const place = { file: row.source.file, row: row.row };
  return column === undefined ? place : { ...place, column: row.source.headers[column] ?? column };
}
