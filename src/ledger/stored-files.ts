import { createHash, randomUUID } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import { Refusal } from '../payroll/refusal';
import type { Db } from './ledger';
import { anyOf } from './typed-queries';

const CHUNK_BYTES = 1024 * 1024;
export const RECORDS_IN_A_CHUNK = 2000;

const [deflate, inflate] = [promisify(deflateRaw), promisify(inflateRaw)];

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface StoredFile {
  id: string;
  sha256: string;
  size: number;
}

/** Part of what the ledger stored is gone. */
export class NotWhole extends Refusal {
  constructor(what = 'A stored file') {
    super(`${what} is not whole, so nothing is sent. Restore the ledger from a backup, and run "pensionfeed verify".`);
  }
}

export const chunkContext = (fileId: string, position: number): string => `file ${fileId} ${position}`;

async function store(tx: Db, kind: 'document' | 'records', chunks: Chunks): Promise<StoredFile> {
  const [id, hash] = [randomUUID(), createHash('sha256')];
  await tx.tables.insertInto('storedFiles').values({ id, kind, storedAt: tx.now() }).execute();
  let [position, size] = [0, 0];
  for await (const chunk of chunks) {
    hash.update(chunk);
    size += chunk.length;
    const { keyId, sealed } = tx.keyring.seal(await deflate(chunk, { level: 1 }), chunkContext(id, position));
    await tx.tables.insertInto('storedChunks').values({ fileId: id, position: position++, keyId, sealed }).execute();
  }
  const sha256 = hash.digest('hex');
  // The hash of a few records could be matched against guesses at an SSN.
  const summary = { chunks: position, ...(kind === 'document' && { sha256, size }) };
  await tx.tables.updateTable('storedFiles').set(summary).where('id', '=', id).execute();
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

/** A key that is missing is no damage to the ledger. */
export function unseal({ keyring }: Db, row: { keyId: string; sealed: Buffer }, context: string): Buffer {
  try {
    return keyring.open(row, context);
  } catch (error) {
    throw keyring.ids.includes(row.keyId) ? new NotWhole('A stored file was altered, or its key is wrong. It') : error;
  }
}

export async function* chunksOf(db: Db, id: string): AsyncGenerator<Buffer> {
  for (let [position, count] = [0, 1]; position < count; position++) {
    const { chunks, keyId, sealed } = await db.tables
      .selectFrom('storedFiles')
      .leftJoin('storedChunks', (join) => join.onRef('fileId', '=', 'id').on('position', '=', position))
      .select(['chunks', 'keyId', 'sealed'])
      .where('id', '=', id)
      .executeTakeFirstOrThrow(() => new NotWhole());
    count = chunks;
    if (count === 0) return;
    if (keyId === null || sealed === null) throw new NotWhole();
    yield await inflate(unseal(db, { keyId, sealed }, chunkContext(id, position)));
  }
}

export async function openDocument(db: Db, id: string): Promise<{ size: number; open(): AsyncIterable<Buffer> }> {
  const { size, purgedAt } = await db.tables
    .selectFrom('storedFiles')
    .select(['size', 'purgedAt'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  if (purgedAt) throw new Refusal('The file is past its retention and was purged. Only its hash is kept.');
  async function* open(): AsyncGenerator<Buffer> {
    let read = 0;
    for await (const chunk of chunksOf(db, id)) {
      read += chunk.length;
      yield chunk;
    }
    if (read !== size) throw new NotWhole();
  }
  return { size, open };
}

export async function readDocument(db: Db, id: string): Promise<Buffer> {
  const document = await openDocument(db, id);
  const chunks = [];
  for await (const chunk of document.open()) chunks.push(chunk);
  return Buffer.concat(chunks);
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
  const stored = ids.filter((id) => id !== null);
  if (stored.length > 0) await tx.tables.deleteFrom('storedFiles').where('id', '=', anyOf(stored)).execute();
}

export async function isPurged(db: Db, id: string | null): Promise<boolean> {
  if (id === null) return true;
  const file = await db.tables.selectFrom('storedFiles').select('purgedAt').where('id', '=', id).executeTakeFirst();
  return file?.purgedAt !== null;
}
