import { posix } from 'node:path';
import type { FileEntryWithStats, Stats } from 'ssh2';
import { isFault, refusal, TransportError } from './fault';
import { isPlainName, type RemoteFile, type RemoteFolder } from './remote-folder';
import type { SftpLink, SftpSettings } from './sftp-link';

/** Below the size at which ssh2 would split a request in two. */
const PACKET_BYTES = 30_000;
const PACKETS_AT_ONCE = 16;

const FAULT_OF_STATUS: Record<number, 'absent' | 'denied' | undefined> = { 2: 'absent', 3: 'denied', 8: 'denied' };

const windowFrom = (start: number, end: number): number[] =>
  Array.from({ length: PACKETS_AT_ONCE }, (_, index) => start + index * PACKET_BYTES).filter((at) => at < end);

const toFile = (name: string, { size, mtime }: Stats): RemoteFile => ({ name, size, modifiedAt: mtime * 1000 });

/** Only raw requests are used: the library's own put, get and exists all report some failures as success. */
export function sftpFolder({ sftp, answer }: SftpLink, { host, port, path: root }: SftpSettings): RemoteFolder {
  const place = `${host}:${port}${root.startsWith('/') ? '' : '/'}${root}`;
  const at = (path: string): string => posix.join(root, path);

  function ask<T = void>(action: string, send: (done: (error: Error | null | undefined, value?: T) => void) => void) {
    return answer(
      new Promise<T>((resolve, reject) => {
        send((error, value) => {
          const status = (error as { code?: unknown } | null | undefined)?.code;
          if (!error) resolve(value as T);
          else if (typeof status === 'number') reject(refusal(FAULT_OF_STATUS[status] ?? 'failed', action, place));
          else reject(new TransportError('network', `${host}:${port} closed the connection.`));
        });
      }),
    );
  }

  async function stat(path: string): ReturnType<RemoteFolder['stat']> {
    try {
      const stats = await ask<Stats>('look for a file', (done) => sftp.stat(at(path), done));
      return typeof stats.size === 'number' ? toFile(path, stats) : 'unknown';
    } catch (error) {
      if (isFault(error, 'absent')) return 'absent';
      if (isFault(error, 'denied', 'failed')) return 'unknown';
      throw error;
    }
  }

  return {
    place,
    stat,

    async list(subfolder = '.') {
      const entries = await ask<FileEntryWithStats[]>('list the folder', (done) => sftp.readdir(at(subfolder), done));
      // Some servers give no file type at all, so only what is known to be something else is left out.
      return entries
        .filter(({ filename, attrs }) => isPlainName(filename) && !attrs.isDirectory() && !attrs.isSymbolicLink())
        .map(({ filename, attrs }) => toFile(filename, attrs));
    },

    async *read(path) {
      const handle = await ask<Buffer>('open a file', (done) => sftp.open(at(path), 'r', done));
      async function packetAt(position: number): Promise<Buffer> {
        const buffer = Buffer.allocUnsafe(PACKET_BYTES);
        const read = (done: (error?: Error, count?: number) => void) =>
          sftp.read(handle, buffer, 0, PACKET_BYTES, position, done);
        return buffer.subarray(0, await ask<number>('read a file', read));
      }
      for (let position = 0, more = true, isFull = false; more;) {
        // Most files fit one packet, so more are asked for at once only after a full one.
        const positions: number[] = isFull ? windowFrom(position, Infinity) : [position];
        for (const packet of await Promise.all(positions.map(packetAt))) {
          position += packet.length;
          more = packet.length > 0;
          if (more) yield packet;
          isFull = packet.length === PACKET_BYTES;
          // A server may answer with less than was asked, and then the packets after it are out of step.
          if (!isFull) break;
        }
      }
      await ask('close a file', (done) => sftp.close(handle, done));
    },

    async create(path, content, onCreated) {
      const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
      const handle = await ask<Buffer>('create a file', (done) => sftp.open(at(path), 'wx', done));
      const write = (from: number) =>
        ask('write a file', (done) =>
          sftp.write(handle, bytes, from, Math.min(PACKET_BYTES, bytes.length - from), from, done),
        );
      onCreated?.();
      for (let from = 0; from < bytes.length; from += PACKET_BYTES * PACKETS_AT_ONCE) {
        await Promise.all(windowFrom(from, bytes.length).map(write));
      }
      // Not after a failed write, since some servers take a file in as soon as it is closed.
      await ask('finish a file', (done) => sftp.close(handle, done));
    },

    rename: (from, to) => ask('rename a file', (done) => sftp.rename(at(from), at(to), done)),
    remove: (path) => ask('remove a file', (done) => sftp.unlink(at(path), done)),
    makeFolder: (path) => ask('make a folder', (done) => sftp.mkdir(at(path), done)),
  };
}
