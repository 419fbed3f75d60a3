import picomatch from 'picomatch';
import type { Feed } from '../../feeds/feed';
import type { SourceSettings } from '../../feeds/feed-schema';
import { clearAlerts, raiseAlert } from '../../ledger/alerts';
import { noteSourceFile, sourceFilesOf, type SourceFile } from '../../ledger/extracts';
import { HUB, lockFeed } from '../../ledger/ledger';
import { storeDocument } from '../../ledger/stored-files';
import { LIMITS, megabytes } from '../../mappings/limits';
import { sortBy } from '../../payroll/lists';
import { isFault, TransportError } from '../../transport/fault';
import { inFolder } from '../../transport/open-folder';
import { decrypt } from '../../transport/pgp';
import { succeeds, versionOf, type RemoteFile, type RemoteFolder } from '../../transport/remote-folder';
import { fillName } from '../file-names';
import { hasEnded, registeredFeed, type Hub } from '../hub';
import { receiveIfNew } from './receive-extract';

export interface Taken {
  taken: number;
  duplicates: number;
  /** Files that may still be growing. */
  waiting: number;
  settleSeconds: number;
}

type Pickup = NonNullable<SourceSettings['folder']>;

const STILL_UPLOADING = /\.(part|filepart|partial|tmp)$/i;

/** A file's time has whole seconds, so a rewrite this soon after its last would not show. */
const SAME_MOMENT_MS = 2000;

class StillGrowing extends Error {}

/** The files at a source that are extracts, oldest first. */
export function extractsAmong(listed: readonly RemoteFile[], { match, doneMarker }: Pickup): RemoteFile[] {
  const isMarker = picomatch(doneMarker === undefined ? [] : fillName(doneMarker, '*'));
  const matches = picomatch(match, { nocase: true });
  const files = listed.filter(({ name }) => matches(name) && !isMarker(name) && !STILL_UPLOADING.test(name));
  return sortBy(files, ({ name }) => name).sort((a, b) => a.modifiedAt - b.modifiedAt);
}

async function* wholeFile(folder: RemoteFolder, file: RemoteFile, { pgp }: SourceSettings): AsyncGenerator<Buffer> {
  const limit = pgp ? LIMITS.zipBytes : LIMITS.fileBytes;
  if (file.size > limit) {
    throw new TransportError('settings', `It is larger than ${megabytes(limit)}, the limit. Split it by pay run.`);
  }
  let size = 0;
  const encrypted = [];
  for await (const chunk of folder.read(file.name)) {
    if ((size += chunk.length) > file.size) throw new StillGrowing();
    if (pgp) encrypted.push(chunk);
    else yield chunk;
  }
  if (size < file.size || (await hasChanged(folder, file))) throw new StillGrowing();
  if (pgp) yield await decrypt(Buffer.concat(encrypted), pgp, limit);
}

async function hasChanged(folder: RemoteFolder, file: RemoteFile): Promise<boolean> {
  const now = await folder.stat(file.name);
  return typeof now === 'object' && versionOf(now) !== versionOf(file);
}

/** Only after the bytes are stored, and only if they are still the ones there. */
async function tidyAway(folder: RemoteFolder, file: RemoteFile, sha256: string, pickup: Pickup): Promise<void> {
  if (pickup.afterPickup === 'keep' || (await hasChanged(folder, file))) return;
  if (pickup.afterPickup === 'delete') await folder.remove(file.name);
  else {
    await succeeds(folder.makeFolder(pickup.archivePath));
    const archived = `${pickup.archivePath}/${file.name}`;
    const free = (await folder.stat(archived)) === 'absent';
    await folder.rename(file.name, free ? archived : `${archived}.${sha256.slice(0, 8)}.${Date.now()}`);
  }
  if (pickup.doneMarker) await succeeds(folder.remove(fillName(pickup.doneMarker, file.name)));
}

async function takeAll({ ledger }: Hub, feed: Feed, source: SourceSettings, pickup: Pickup, folder: RemoteFolder) {
  const result: Taken = { taken: 0, duplicates: 0, waiting: 0, settleSeconds: pickup.settleSeconds };
  const known = await sourceFilesOf(ledger, feed.id);
  const listed = await folder.list();

  function isWhole(file: RemoteFile, seen: SourceFile | undefined): boolean {
    const { doneMarker, settleSeconds } = pickup;
    if (doneMarker === undefined) {
      const steadyMs = seen ? ledger.now().getTime() - seen.seenAt.getTime() : 0;
      return Boolean(seen?.takenAt) || steadyMs >= settleSeconds * 1000;
    }
    // A marker left from an earlier version says nothing about this one.
    return listed.some(
      ({ name, modifiedAt }) => name === fillName(doneMarker, file.name) && modifiedAt >= file.modifiedAt,
    );
  }

  async function take(file: RemoteFile): Promise<void> {
    const name = source.pgp ? file.name.replace(/\.(pgp|gpg|asc)$/i, '') : file.name;
    const { sha256, isNew } = await ledger.transaction(async (unlocked) => {
      const stored = await storeDocument(unlocked, wholeFile(folder, file, source));
      const tx = await lockFeed(unlocked, feed.id, HUB);
      const lastHash = (await sourceFilesOf(tx, feed.id, file.name)).get(file.name)?.sha256;
      await noteSourceFile(tx, { name: file.name, version: versionOf(file) }, stored.sha256);
      await clearAlerts(tx, ['pull-failed'], file.name);
      return { ...stored, isNew: await receiveIfNew(tx, feed, name, stored, lastHash) };
    });
    result[isNew ? 'taken' : 'duplicates']++;
    await tidyAway(folder, file, sha256, pickup);
  }

  for (const file of extractsAmong(listed, pickup)) {
    const version = versionOf(file);
    const seen = known.get(file.name)?.version === version ? known.get(file.name) : undefined;
    const isOld = seen?.takenAt && Math.abs(seen.takenAt.getTime() - file.modifiedAt) > SAME_MOMENT_MS;
    // What is about to be archived or deleted is always read first.
    if (isOld && pickup.afterPickup === 'keep') continue;
    try {
      if (!isWhole(file, seen)) throw new StillGrowing();
      await take(file);
    } catch (error) {
      if (error instanceof StillGrowing) {
        result.waiting++;
        if (!seen) await ledger.withFeed(feed.id, HUB, (tx) => noteSourceFile(tx, { name: file.name, version }));
      } else if (isFault(error, 'denied', 'failed', 'settings')) {
        const alert = { kind: 'pull-failed', subject: file.name, message: `${file.name}: ${error.message}` } as const;
        await ledger.withFeed(feed.id, HUB, (tx) => raiseAlert(tx, alert));
      } else if (!isFault(error, 'absent')) throw error;
    }
  }
  return result;
}

/** Stores each whole file at the source whose bytes are new. One that cannot be had does not block the others. */
export async function pullExtracts(hub: Hub, id: string, signal?: AbortSignal): Promise<Taken> {
  const feed = await registeredFeed(hub.ledger, id);
  const { source } = feed;
  const pickup = source?.sftp ?? source?.folder;
  if (!source || !pickup || (await hasEnded(hub.ledger, feed)))
    return { taken: 0, duplicates: 0, waiting: 0, settleSeconds: 0 };
  return inFolder(source, signal, (folder) => takeAll(hub, feed, source, pickup, folder));
}
