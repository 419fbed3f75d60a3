import { createHash, randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import { Refusal } from '../payroll/refusal';
import type { Sealed } from './keyring';
import { only, type Db } from './ledger';

const CHUNK_BYTES = 1024 * 1024;
const RECORDS_IN_A_CHUNK = 2000;

const [deflate, inflate] = [promisify(deflateRaw), promisify(inflateRaw)];

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface StoredFile {
  id: string;
  sha256: string;
  size: number;
}

export const chunkContext = (fileId: string, position: number): string => `file ${fileId} ${position}`;

async function store(tx: Db, kind: 'document' | 'records', chunks: Chunks): Promise<StoredFile> {
  const [id, hash] = [randomUUID(), createHash('sha256')];
  await tx.query('insert into stored_files (id, kind, stored_at) values ($1, $2, $3)', [id, kind, tx.now()]);
  let [position, size] = [0, 0];
  for await (const chunk of chunks) {
    hash.update(chunk);
    size += chunk.length;
    const { keyId, sealed } = tx.keyring.seal(await deflate(chunk, { level: 1 }), chunkContext(id, position));
    await tx.query('insert into stored_chunks values ($1, $2, $3, $4)', [id, position++, keyId, sealed]);
  }
  const sha256 = hash.digest('hex');
  // The hash of a few records could be matched against guesses at an SSN.
  if (kind === 'document') {
    await tx.query('update stored_files set sha256 = $2, size = $3 where id = $1', [id, sha256, size]);
  }
  return { id, sha256, size };
}

async function* evenly(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let [held, size] = [[] as Uint8Array[], 0];
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
      const part = chunk.subarray(at, at + CHUNK_BYTES);
      held.push(part);
      size += part.length;
      if (size < CHUNK_BYTES) continue;
      yield Buffer.concat(held);
      [held, size] = [[], 0];
    }
  }
  if (size > 0) yield Buffer.concat(held);
}

/** Stores an extract, an agency file or a response, encrypted. */
export const storeDocument = (tx: Db, chunks: Chunks): Promise<StoredFile> => store(tx, 'document', evenly(chunks));

async function* chunksOf(db: Db, id: string): AsyncGenerator<Buffer> {
  for (let position = 0, more = true; more; position++) {
    const [chunk] = await db.query<Sealed & { more: boolean }>(
      `select key_id, sealed, exists (select from stored_chunks where file_id = $1 and position > $2) as more
       from stored_chunks where file_id = $1 and position = $2`,
      [id, position],
    );
    if (!chunk) return;
    more = chunk.more;
    yield await inflate(db.keyring.open(chunk, chunkContext(id, position)));
  }
}

export async function openDocument(db: Db, id: string): Promise<{ size: number; open(): AsyncIterable<Buffer> }> {
  const { size, purgedAt } = only(
    await db.query<{ size: number; purgedAt: Date | null }>('select size, purged_at from stored_files where id = $1', [
      id,
    ]),
  );
  if (purgedAt) throw new Refusal('The file is past its retention and was purged. Only its hash is kept.');
  return { size, open: () => chunksOf(db, id) };
}

export async function readDocument(db: Db, id: string): Promise<Buffer> {
  const document = await openDocument(db, id);
  const chunks = [];
  for await (const chunk of document.open()) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  if (bytes.length !== document.size)
    throw new Refusal('A stored file is not whole. Restore the ledger from a backup.');
  return bytes;
}

/** Stores a list of plain objects, encrypted. */
export async function storeRecords(tx: Db, records: Iterable<unknown>): Promise<string> {
  function* batches(): Generator<Buffer> {
    const batch = [];
    for (const record of records) {
      if (batch.push(record) === RECORDS_IN_A_CHUNK) yield Buffer.from(JSON.stringify(batch.splice(0)));
    }
    if (batch.length > 0) yield Buffer.from(JSON.stringify(batch));
  }
  return (await store(tx, 'records', batches())).id;
}

export async function loadRecords<T>(db: Db, id: string | null): Promise<T[]> {
  const records: T[] = [];
  for await (const chunk of id === null ? [] : chunksOf(db, id)) records.push(...(JSON.parse(chunk.toString()) as T[]));
  return records;
}

export async function discardFiles(tx: Db, ids: readonly (string | null)[]): Promise<void> {
  if (ids.some(Boolean)) await tx.query('delete from stored_files where id = any($1)', [ids]);
}

export async function isPurged(db: Db, id: string | null): Promise<boolean> {
  return (await db.query('select id from stored_files where id = $1 and purged_at is null', [id])).length === 0;
}
