import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  lchownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { LOOPBACK, runProgram, startChild, type ChildServer } from './child-server';
import { filledOnce } from './downloads';
import { installedPostgres, packagedPostgres } from './postgres-programs';

const NOBODY = { uid: 65_534, gid: 65_534 };

interface LocalPostgres extends ChildServer {
  url: string;
  /** The folder with its data, to be copied only while it is stopped. */
  data: string;
}

/**
 * Postgres will not run as root, and another user may not be able to reach a private checkout. So as root its data goes
 * in a folder of its own, and the stack's folder has a link to it.
 */
function homeForNobody(link: string): string {
  if (existsSync(link)) return realpathSync(link);
  const home = mkdtempSync('/var/tmp/pensionfeed-postgres-');
  chmodSync(home, 0o711);
  mkdirSync(join(home, 'data'), { mode: 0o700 });
  chownSync(join(home, 'data'), NOBODY.uid, NOBODY.gid);
  rmSync(link, { force: true });
  symlinkSync(home, link);
  return home;
}

function copyForNobody(from: string, to: string): Promise<string> {
  return filledOnce(to, (part) => {
    cpSync(from, part, { recursive: true, verbatimSymlinks: true });
    // A checkout made under a strict umask has programs that only root may run.
    for (const path of ['', ...readdirSync(part, { recursive: true, encoding: 'utf8' })]) {
      lchownSync(join(part, path), NOBODY.uid, NOBODY.gid);
    }
  });
}

async function programsFor(home: string, dataVersion: number | undefined, isRoot: boolean): Promise<string> {
  const installed = installedPostgres(dataVersion, isRoot);
  if (installed) return installed;
  const packaged = packagedPostgres(dataVersion);
  return join(isRoot ? await copyForNobody(packaged, join(home, 'native')) : packaged, 'bin');
}

/** A real Postgres with its data under a folder, made on first use. */
export async function startPostgres(folder: string, port: number): Promise<LocalPostgres> {
  const user = process.getuid?.() === 0 ? NOBODY : undefined;
  const home = user ? homeForNobody(join(folder, 'postgres')) : join(folder, 'postgres');
  const [data, passwordFile] = [join(home, 'data'), join(home, 'password')];
  const versionFile = join(data, 'PG_VERSION');
  const dataVersion = existsSync(versionFile) ? Number(readFileSync(versionFile, 'utf8')) : undefined;
  const programs = await programsFor(home, dataVersion, user !== undefined);
  const program = (name: string, ...args: string[]) => ({
    name: 'Postgres',
    command: join(programs, name),
    args: ['-D', data, ...args],
    log: join(folder, 'postgres.log'),
    cwd: home,
    ...user,
  });

  if (dataVersion === undefined) {
    mkdirSync(home, { recursive: true });
    writeFileSync(passwordFile, randomBytes(18).toString('hex'), { mode: 0o600 });
    if (user) chownSync(passwordFile, user.uid, user.gid);
    const options = ['--encoding=UTF8', '--locale=C', '--auth=scram-sha-256', `--pwfile=${passwordFile}`, '--no-sync'];
    await runProgram(program('initdb', '-U', 'postgres', ...options));
  }
  const url = `postgres://postgres:${readFileSync(passwordFile, 'utf8')}@${LOOPBACK}:${port}/postgres`;
  const server = await startChild(
    { ...program('postgres', '-p', String(port), '-h', LOOPBACK, '-k', ''), stopWith: 'SIGINT' },
    async () => {
      const client = new Client(url).on('error', () => undefined);
      await client.connect().finally(() => client.end());
    },
  );
  return { ...server, url, data };
}

/** Deletes a stopped Postgres, wherever its data is. */
export function erasePostgres(folder: string): void {
  const link = join(folder, 'postgres');
  if (existsSync(link)) rmSync(realpathSync(link), { recursive: true, force: true });
  rmSync(link, { force: true });
}
