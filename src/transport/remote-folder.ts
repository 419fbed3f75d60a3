import { isFault, wasRefused } from './fault';

export interface RemoteFile {
  name: string;
  size: number;
  /** In milliseconds, though SFTP keeps only whole seconds. */
  modifiedAt: number;
}

/** A partner's folder, over SFTP or on disk. Paths are relative to it. Every failure is a `TransportError`. */
export interface RemoteFolder {
  /** For messages. */
  readonly place: string;
  /** Plain files only. */
  list(subfolder?: string): Promise<RemoteFile[]>;
  /** `unknown` where the server will not say, which must never be taken for `absent`. */
  stat(path: string): Promise<RemoteFile | 'absent' | 'unknown'>;
  read(path: string): AsyncIterable<Buffer>;
  /** Never overwrites. `onCreated` is called once the file exists, before its bytes do. */
  create(path: string, bytes: Uint8Array, onCreated?: () => void): Promise<void>;
  /** Never overwrites. */
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  makeFolder(path: string): Promise<void>;
}

/** A name from a listing is the server's word, and must not lead out of the folder. */
export const isPlainName = (name: string): boolean => !/^\.{0,2}$|[/\\\p{Cc}]/u.test(name);

/** Changes whenever a file is seen to change. */
export const versionOf = ({ size, modifiedAt }: RemoteFile): string => `${size}@${modifiedAt}`;

/** A read that merely fails throws, to be tried again: it must never pass for an empty file or a forbidden one. */
export async function readAll(folder: RemoteFolder, path: string): Promise<Buffer | 'absent' | 'denied'> {
  const chunks = [];
  try {
    for await (const chunk of folder.read(path)) chunks.push(chunk);
  } catch (error) {
    if (isFault(error, 'absent', 'denied')) return error.fault === 'absent' ? 'absent' : 'denied';
    throw error;
  }
  return Buffer.concat(chunks);
}

/** Undefined where the server refuses. A lost link still throws. */
export async function unlessRefused<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (wasRefused(error)) return undefined;
    throw error;
  }
}

/** Whether the server did it. */
export const succeeds = async (request: Promise<void>): Promise<boolean> =>
  (await unlessRefused(request.then(() => true))) ?? false;
