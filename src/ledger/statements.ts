/** Runs SQL, and gives rows whose column names are in camel case. */
export type Query = <Row = never>(sql: string, values?: readonly unknown[]) => Promise<Row[]>;

export type CopyValue = string | Buffer | undefined;

/**
 * Loads rows into `table (column, ...)` by COPY. Postgres stores each piece while the next rows are being made.
 * A call should take seconds at most, or `endStalledCopies` may take it for hung.
 */
export type Copy = (into: string, rows: Iterable<readonly CopyValue[]>) => Promise<void>;
