import { pastLimit } from './rules';
import { megabytes } from './limits';

/** A file from payroll, wherever its bytes are. */
export interface ExtractFile {
  name: string;
  size: number;
  /** The ledger's id for it. */
  id?: string;
  /** May be called more than once. */
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const CHUNK_BYTES = 256 * 1024;

export function extractFromBytes(name: string, content: Uint8Array | string): ExtractFile {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    name,
    size: bytes.length,
    *open() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

export async function firstBytes(file: ExtractFile, count: number): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of file.open()) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= count) break;
  }
  return head.subarray(0, count);
}

export async function* upTo(limit: number, what: string, chunks: ReturnType<ExtractFile['open']>) {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw pastLimit(`${what} is larger than ${megabytes(limit)}, the limit.`);
    yield chunk;
  }
}

export async function allBytes(file: ExtractFile, limit: number, what: string): Promise<Buffer> {
  if (file.size > limit) throw pastLimit(`${what} is larger than ${megabytes(limit)}, the limit.`);
  const chunks = [];
  for await (const chunk of upTo(limit, what, file.open())) chunks.push(chunk);
  return Buffer.concat(chunks);
}
