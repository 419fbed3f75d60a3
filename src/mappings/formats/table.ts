/** One row of any format, as text. */
export interface TableRow {
  /** The line or sheet row that the user sees. */
  row: number;
  cells: string[];
}

/** Rows in batches, so that a large file never has to be in memory as text. */
export type Table = AsyncIterable<TableRow[]>;
