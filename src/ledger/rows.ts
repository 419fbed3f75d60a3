import type { Db } from './ledger';

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** pg would send a list as a Postgres array, and these columns hold JSON. */
const JSON_COLUMNS = ['findings', 'counts', 'headers', 'reconciliation', 'ignoredAnswers'];

function columnsOf(values: object): { names: string[]; values: unknown[] } {
  const given = Object.entries(values as Record<string, unknown>).filter(([, value]) => value !== undefined);
  return {
    names: given.map(([name]) => snakeCase(name)),
    values: given.map(([name, value]) => (JSON_COLUMNS.includes(name) && value ? JSON.stringify(value) : value)),
  };
}

// The names of tables and columns come from our own code, and only values from outside.

export async function insertRow<Row>(tx: Db, table: string, row: Partial<Row>): Promise<Row> {
  const { names, values } = columnsOf(row);
  const places = names.map((_, at) => `$${at + 1}`);
  const [inserted] = await tx.query<Row>(
    `insert into ${table} (${names.join()}) values (${places.join()}) returning *`,
    values,
  );
  return inserted as Row;
}

/** Sets the columns that are not undefined. */
export async function updateRow<Row>(tx: Db, table: string, key: Partial<Row>, changes: Partial<Row>): Promise<void> {
  const [set, where] = [columnsOf(changes), columnsOf(key)];
  const terms = [...set.names, ...where.names].map((name, at) => `${name} = $${at + 1}`);
  if (set.names.length === 0) return;
  await tx.query(
    `update ${table} set ${terms.slice(0, set.names.length).join()} where ${terms.slice(set.names.length).join(' and ')}`,
    [...set.values, ...where.values],
  );
}
