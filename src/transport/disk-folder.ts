import { createReadStream } from 'node:fs';
import { lstat, mkdir, open, readdir, rename, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { refusal } from './fault';
import { isPlainName, type RemoteFolder } from './remote-folder';

const FAULT_OF_CODE: Record<string, 'absent' | 'denied' | undefined> = {
  ENOENT: 'absent',
  ENOTDIR: 'absent',
  EACCES: 'denied',
  EPERM: 'denied',
  EROFS: 'denied',
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** A folder that the worker's own machine can reach, such as a mounted share. */
export function diskFolder(root: string): RemoteFolder {
  const at = (path: string): string => join(root, path);
  const failure = (action: string, error: unknown) => refusal(FAULT_OF_CODE[codeOf(error)] ?? 'failed', action, root);
  const attempt = <T>(action: string, work: () => Promise<T>): Promise<T> =>
    work().catch((error: unknown) => Promise.reject(failure(action, error)));

  async function stat(path: string): ReturnType<RemoteFolder['stat']> {
    try {
      const { size, mtimeMs } = await lstat(at(path));
      return { name: path, size, modifiedAt: Math.floor(mtimeMs) };
    } catch (error) {
      return FAULT_OF_CODE[codeOf(error)] === 'absent' ? 'absent' : 'unknown';
    }
  }

  return {
    place: root,
    stat,

    async list(subfolder = '.') {
      const entries = await attempt('list the folder', () => readdir(at(subfolder), { withFileTypes: true }));
      const files = [];
      for (const { name } of entries.filter((entry) => entry.isFile() && isPlainName(entry.name))) {
        const file = await stat(join(subfolder, name));
        if (typeof file === 'object') files.push({ ...file, name });
      }
      return files;
    },

    async *read(path) {
      try {
        yield* createReadStream(at(path)) as AsyncIterable<Buffer>;
      } catch (error) {
        throw failure('read a file', error);
      }
    },

    create: (path, bytes, onCreated) =>
      attempt('write a file', async () => {
        const file = await open(at(path), 'wx', 0o640);
        onCreated?.();
        try {
          await file.writeFile(bytes);
          await file.sync();
        } finally {
          await file.close();
        }
      }),

    async rename(from, to) {
      // A link would refuse a taken name by itself, but it leaves the old name behind to be published twice.
      if ((await stat(to)) !== 'absent') throw refusal('failed', 'rename a file', root);
      await attempt('rename a file', () => rename(at(from), at(to)));
    },

    remove: (path) => attempt('remove a file', () => unlink(at(path))),
    makeFolder: (path) => attempt('make a folder', () => mkdir(at(path))),
  };
}
