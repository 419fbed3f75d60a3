import { createReadStream, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import iconv from 'iconv-lite';
import { codeOf, messageOf, Refusal } from '../payroll/refusal';
import type { ExtractFile } from './extract-file';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'permission is denied. Check who may read it.',
};

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Refusal(`Cannot read ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`);
  }
}

export const readBytes = (path: string): Buffer => reading(path, () => readFileSync(path));

/** Reads a settings file, which Windows editors may save as UTF-16. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  return iconv.decode(bytes, /^(fffe|feff)/.test(bytes.toString('hex', 0, 2)) ? 'utf-16' : 'utf-8');
}

export function extractFromDisk(path: string, name = basename(path)): ExtractFile {
  const stats = reading(path, () => statSync(path));
  if (stats.isFile()) {
    return { name, size: stats.size, open: () => createReadStream(path) };
  }
  // A pipe can be read only once.
  const bytes = readBytes(path);
  return { name, size: bytes.length, open: () => [bytes] };
}
