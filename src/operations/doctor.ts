import { randomBytes } from 'node:crypto';
import type { Feed } from '../feeds/feed';
import { describeFailure } from '../filing/failures';
import { extractsAmong } from '../filing/intake/take-extracts';
import { plural } from '../payroll/lists';
import { inFolder, type Place } from '../transport/open-folder';
import { encrypt, readPgpKeys, type PgpSettings } from '../transport/pgp';
import { succeeds, unlessRefused, type RemoteFolder } from '../transport/remote-folder';

interface Check {
  check: string;
  ok: boolean;
  detail: string;
}

async function check(name: string, test: () => Promise<string>): Promise<Check> {
  try {
    return { check: name, ok: true, detail: await test() };
  } catch (error) {
    return { check: name, ok: false, detail: describeFailure(error).message };
  }
}

const checkPlace = (name: string, place: Place, test: (folder: RemoteFolder) => Promise<string>): Promise<Check> =>
  check(name, () => inFolder(place, undefined, async (folder) => `${folder.place}: ${await test(folder)}`));

async function describeKeys(pgp: PgpSettings): Promise<string> {
  const { publicKey, privateKey } = await readPgpKeys(pgp);
  const named = [
    publicKey && `theirs is ${publicKey.getFingerprint()}`,
    privateKey && `ours is ${privateKey.getFingerprint()}`,
  ];
  return `The keys can be used: ${named.filter(Boolean).join(', ')}.`;
}

/** An empty hidden file, made, renamed and removed again. */
async function tryWriting(folder: RemoteFolder, rename: boolean): Promise<string> {
  const [first, second] = [1, 2].map(() => `.${randomBytes(8).toString('hex')}.part`) as [string, string];
  await folder.create(first, Buffer.alloc(0));
  try {
    if (rename) await folder.rename(first, second);
  } finally {
    await succeeds(folder.remove(second)).then((done) => done || succeeds(folder.remove(first)));
  }
  return `files can be written${rename ? ' and renamed' : ''}.`;
}

/** Tests each login, folder and key of a feed, from this machine. Only `write` puts anything at the agency. */
export async function doctor({ source, destination }: Feed, { write = false } = {}): Promise<Check[]> {
  const checks = [];
  const pickup = source?.sftp ?? source?.folder;
  if (source && pickup) {
    const found = async (folder: RemoteFolder) =>
      plural(extractsAmong(await folder.list(), pickup).length, 'file matches', 'files match');
    checks.push(await checkPlace('source', source, async (folder) => `${await found(folder)} ${pickup.match}.`));
  }
  const [incoming, outgoing] = [source?.pgp, destination?.pgp];
  if (incoming) checks.push(await check('source PGP', () => describeKeys(incoming)));
  if (destination?.portal)
    checks.push({ check: 'destination', ok: true, detail: 'A portal: a person uploads the files.' });
  else if (destination) {
    checks.push(
      await checkPlace('destination', destination, async (folder) => {
        if (write) return tryWriting(folder, destination.rename);
        if ((await folder.stat('.')) === 'absent') await folder.list();
        const blind = (await unlessRefused(folder.list()))
          ? ''
          : ' It cannot be listed, so a lost answer ends as delivery-unknown.';
        return `the folder is there.${blind} Add --write to try an upload.`;
      }),
    );
  }
  if (outgoing) {
    checks.push(
      await check('destination PGP', () => encrypt(Buffer.alloc(1), outgoing).then(() => describeKeys(outgoing))),
    );
  }
  return checks;
}
