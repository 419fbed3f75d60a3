import * as fs from 'node:fs';
import { join, posix } from 'node:path';
import { utils, type Attributes, type SFTPWrapper } from 'ssh2';
import { codeOf } from '../payroll/refusal';

const { STATUS_CODE, flagsToString } = utils.sftp;

interface SftpRequest {
  op: 'OPEN' | 'READ' | 'WRITE' | 'CLOSE' | 'STAT' | 'OPENDIR' | 'READDIR' | 'RENAME' | 'REMOVE' | 'MKDIR';
  /** From the server's root. For a rename, the new name. */
  path: string;
  /** Whether the file is open for writing. */
  writing?: boolean;
  offset?: number;
}

/**
 * How a request goes wrong. `deny` and `fail` refuse it, `ignore` acknowledges it and does nothing, `stall` never
 * answers, `drop` cuts the link before it, and `lose-answer` cuts the link after it has taken effect.
 */
type SftpFault = 'deny' | 'fail' | 'ignore' | 'stall' | 'drop' | 'lose-answer';

export interface SessionOptions {
  root: string;
  /** Called before each request. It may take its time. */
  intercept(request: SftpRequest): SftpFault | undefined | Promise<SftpFault | undefined>;
  /** A file was closed after writing, or renamed to this path. Called before the client hears so. */
  arrived(path: string): void | Promise<void>;
  /** An upload makes the folders that it needs. */
  makesFolders?: boolean;
  cutLink(): void;
}

interface Handle {
  path: string;
  fd?: number;
  writing?: boolean;
  /** Of a folder: the names not yet sent. */
  unlisted?: string[];
}

/** Sends the answer. With none, the answer is a plain OK. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
type Reply = (() => void) | void;

function attributesOf(path: string | number): Attributes {
  const { mode, uid, gid, size, atimeMs, mtimeMs } = typeof path === 'number' ? fs.fstatSync(path) : fs.statSync(path);
  return { mode, uid, gid, size, atime: Math.floor(atimeMs / 1000), mtime: Math.floor(mtimeMs / 1000) };
}

/** Serves a folder over one SFTP channel, one request at a time, as OpenSSH does. */
export function serveSftp(sftp: SFTPWrapper, options: SessionOptions): void {
  const handles = new Map<string, Handle>();
  const inside = (path: string): string => posix.resolve('/', path);
  const onDisk = (path: string): string => join(options.root, inside(path));
  let queue = Promise.resolve();
  let count = 0;
  let isCut = false;

  function serve(id: number, request: SftpRequest, work: () => Reply | Promise<Reply>): void {
    const status = (code: number) => () => sftp.status(id, code);
    async function replyTo(fault: SftpFault | undefined): Promise<Reply> {
      if (fault === 'deny' || fault === 'fail')
        return status(fault === 'deny' ? STATUS_CODE.PERMISSION_DENIED : STATUS_CODE.FAILURE);
      try {
        return (fault === 'ignore' ? undefined : await work()) ?? status(STATUS_CODE.OK);
      } catch (error) {
        return status(codeOf(error) === 'ENOENT' ? STATUS_CODE.NO_SUCH_FILE : STATUS_CODE.FAILURE);
      }
    }
    queue = queue.then(async () => {
      if (isCut) return;
      const fault = await options.intercept({ ...request, path: inside(request.path) });
      const reply = fault === 'stall' || fault === 'drop' ? undefined : await replyTo(fault);
      if (fault !== 'drop' && fault !== 'lose-answer') return reply?.();
      isCut = true;
      options.cutLink();
    });
  }

  function opened(id: number, entry: Handle): Reply {
    handles.set(String(++count), entry);
    const handle = Buffer.from(String(count));
    return () => sftp.handle(id, handle);
  }
  const entryOf = (handle: Buffer): Handle => handles.get(handle.toString()) ?? { path: '/' };

  sftp.on('OPEN', (id: number, path: string, flags: number) => {
    const mode = flagsToString(flags) ?? 'r';
    const writing = mode !== 'r';
    serve(id, { op: 'OPEN', path, writing }, () => {
      if (writing && options.makesFolders) fs.mkdirSync(onDisk(posix.dirname(path)), { recursive: true });
      return opened(id, { path, writing, fd: fs.openSync(onDisk(path), mode, 0o600) });
    });
  });
  sftp.on('READ', (id: number, handle: Buffer, offset: number, length: number) => {
    const { path, fd = -1 } = entryOf(handle);
    serve(id, { op: 'READ', path, offset }, () => {
      const buffer = Buffer.alloc(Math.min(length, 256 * 1024));
      const read = fs.readSync(fd, buffer, 0, buffer.length, offset);
      return () => (read === 0 ? sftp.status(id, STATUS_CODE.EOF) : sftp.data(id, buffer.subarray(0, read)));
    });
  });
  sftp.on('WRITE', (id: number, handle: Buffer, offset: number, data: Buffer) => {
    const { path, fd = -1 } = entryOf(handle);
    serve(id, { op: 'WRITE', path, offset, writing: true }, () => void fs.writeSync(fd, data, 0, data.length, offset));
  });
  sftp.on('CLOSE', (id: number, handle: Buffer) => {
    const { path, fd, writing } = entryOf(handle);
    serve(id, { op: 'CLOSE', path, writing }, async () => {
      if (handles.delete(handle.toString()) && fd !== undefined) fs.closeSync(fd);
      if (writing) await options.arrived(inside(path));
    });
  });
  const stat = (id: number, path: string, fd?: number) =>
    serve(id, { op: 'STAT', path }, () => {
      const attributes = attributesOf(fd ?? onDisk(path));
      return () => sftp.attrs(id, attributes);
    });
  sftp.on('STAT', stat).on('LSTAT', stat);
  sftp.on('FSTAT', (id: number, handle: Buffer) => stat(id, entryOf(handle).path, entryOf(handle).fd));
  sftp.on('OPENDIR', (id: number, path: string) =>
    serve(id, { op: 'OPENDIR', path }, () => opened(id, { path, unlisted: fs.readdirSync(onDisk(path)) })),
  );
  sftp.on('READDIR', (id: number, handle: Buffer) => {
    const entry = entryOf(handle);
    serve(id, { op: 'READDIR', path: entry.path }, () => {
      const names = entry.unlisted?.splice(0, 100) ?? [];
      const listed = names.map((name) => ({
        filename: name,
        longname: name,
        attrs: attributesOf(onDisk(`${entry.path}/${name}`)),
      }));
      return () => (listed.length === 0 ? sftp.status(id, STATUS_CODE.EOF) : sftp.name(id, listed));
    });
  });
  sftp.on('RENAME', (id: number, from: string, to: string) =>
    serve(id, { op: 'RENAME', path: to }, async () => {
      // A link refuses a name that is taken.
      fs.linkSync(onDisk(from), onDisk(to));
      fs.unlinkSync(onDisk(from));
      await options.arrived(inside(to));
    }),
  );
  sftp.on('REMOVE', (id: number, path: string) => serve(id, { op: 'REMOVE', path }, () => fs.unlinkSync(onDisk(path))));
  sftp.on('MKDIR', (id: number, path: string) => serve(id, { op: 'MKDIR', path }, () => fs.mkdirSync(onDisk(path))));
  sftp.on('REALPATH', (id: number, path: string) =>
    sftp.name(id, [{ filename: inside(path), longname: inside(path), attrs: attributesOf(options.root) }]),
  );
  sftp.on('end', () => sftp.end());
  sftp.on('close', () => {
    queue = queue.then(() => {
      for (const { fd } of handles.values()) if (fd !== undefined) fs.closeSync(fd);
      handles.clear();
    });
  });
}
