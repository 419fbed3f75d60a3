import { pipeline } from 'node:stream/promises';
import { Client, type ClientBase } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Copy, CopyValue } from './statements';

/** What the ledger's connections call themselves, and so how a stalled COPY is known to be ours. */
export const APPLICATION_NAME = 'pensionfeed';

const PIECE_LENGTH = 64 * 1024;

function textOf(value: CopyValue): string {
  if (value === undefined) return '\\N';
  if (typeof value !== 'string') return `\\\\x${value.toString('hex')}`;
  // COPY escapes these four as JSON does.
  return value.replace(/[\\\t\n\r]/g, (character) => JSON.stringify(character).slice(1, -1));
}

function* piecesOf(rows: Iterable<readonly CopyValue[]>): Generator<string> {
  let piece = '';
  for (const row of rows) {
    piece += `${row.map(textOf).join('\t')}\n`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

export const copyOn =
  (client: ClientBase): Copy =>
  (into, rows) =>
    pipeline(piecesOf(rows), client.query(copyFrom(`copy ${into} from stdin`)));

/**
 * None of Postgres's time-outs ends a COPY that waits for its data, so a process that hung in one would keep its locks.
 * This takes a connection of its own, since all of a pool's may be waiting for those locks.
 */
export async function endStalledCopies(connectionString: string, afterMs: number): Promise<void> {
  const client = new Client({ connectionString, connectionTimeoutMillis: afterMs }).on('error', () => undefined);
  try {
    await client.connect();
    await client.query(
      `select pg_terminate_backend(pid) from pg_stat_activity
       where datname = current_database() and usename = current_user and application_name = $2
         and state = 'active' and wait_event = 'ClientRead' and starts_with(query, 'copy ')
         and query_start < now() - $1 * interval '1 ms'`,
      [afterMs, APPLICATION_NAME],
    );
  } finally {
    await client.end();
  }
}
