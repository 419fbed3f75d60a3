import { Pool, TypeOverrides, types, type PoolClient, type QueryResult } from 'pg';
import { codeOf } from '../payroll/refusal';
import { APPLICATION_NAME, copyOn, endStalledCopies } from './copy';
import type { Copy, Query } from './statements';

interface Database {
  query: Query;
  transaction<T>(work: (query: Query, copy: Copy) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Built from the code alone: Postgres quotes values in its messages. */
export class DatabaseError extends Error {
  override readonly name = 'DatabaseError';

  constructor(readonly code: string) {
    super(DatabaseError.explain(code));
  }

  private static explain(code: string): string {
    if (code.startsWith('28')) return 'Postgres refused the login. Check DATABASE_URL.';
    if (code === '3D000') return 'Postgres has no such database. Create it, or check DATABASE_URL.';
    if (/^(\d[\dA-Z]{4}|P0001)$/.test(code) && !/^(08|57)/.test(code)) return `Postgres failed with SQLSTATE ${code}.`;
    return `Postgres cannot be reached (${code}). Check that it runs, and DATABASE_URL.`;
  }
}

const POOL_SIZE = 10;

// A date stays text, since a Date would move it by the time zone. Ids and sizes are far below 2^53.
const parsers = new TypeOverrides();
parsers.setTypeParser(types.builtins.DATE, String);
parsers.setTypeParser(types.builtins.INT8, Number);

const camelCase = (name: string): string => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

const rebuilt = (error: unknown): Promise<never> => Promise.reject(new DatabaseError(codeOf(error) ?? 'no answer'));

function queryOn(client: Pool | PoolClient): Query {
  return async <Row>(sql: string, values?: readonly unknown[]) => {
    const result: QueryResult<unknown[]> | QueryResult[] = await client
      .query({ text: sql, values: values && [...values], rowMode: 'array' })
      .catch(rebuilt);
    if (Array.isArray(result)) return [];
    const names = result.fields.map(({ name }) => camelCase(name));
    return result.rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])) as Row);
  };
}

/** Statements in turn, with one of its own now and then to show Postgres that the process is alive. */
function keptAlive(client: PoolClient, everyMs: number, onSlow: () => Promise<void>) {
  let latest: Promise<unknown> = Promise.resolve();
  function inTurn<T>(run: () => Promise<T>): Promise<T> {
    const result = latest.then(run);
    latest = result.catch(() => undefined);
    return result;
  }
  const query: Query = (sql, values) => inTurn(() => queryOn(client)(sql, values));
  const copy: Copy = (into, rows) => inTurn(() => copyOn(client)(into, rows).catch(rebuilt));
  const timer = setInterval(() => void Promise.allSettled([query('select'), onSlow()]), everyMs);
  return { query, copy, stop: () => (clearInterval(timer), latest) };
}

/** A process that hangs for `silenceMs` loses its transactions, and so its locks on feeds. */
export function connectDatabase(connectionString: string, silenceMs = 120_000): Database {
  const pool = new Pool({
    connectionString,
    max: POOL_SIZE,
    connectionTimeoutMillis: 120_000,
    idle_in_transaction_session_timeout: silenceMs,
    application_name: APPLICATION_NAME,
    keepAlive: true,
    types: parsers,
  });
  // Without listeners a dropped connection ends the process. The next query reports it.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));

  return {
    query: queryOn(pool),
    async transaction(work) {
      const client = await pool.connect().catch(rebuilt);
      // A slow transaction may be waiting for the lock of a process that hangs.
      const alive = keptAlive(client, silenceMs / 6, () => endStalledCopies(connectionString, silenceMs));
      const { query, copy } = alive;
      let broken = false;
      try {
        await query('begin');
        const result = await work(query, copy);
        await alive.stop();
        // After an error that was caught, a commit succeeds and yet rolls back.
        const { command } = await client.query('commit').catch(rebuilt);
        if (command !== 'COMMIT') throw new DatabaseError('25P02');
        return result;
      } catch (error) {
        await alive.stop();
        await query('rollback').catch(() => (broken = true));
        throw error;
      } finally {
        client.release(broken);
      }
    },
    close: () => pool.end(),
  };
}
