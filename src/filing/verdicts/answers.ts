import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Feed } from '../../feeds/feed';
import type { SubmissionFile } from '../../ledger/submissions';
import { refusal } from '../../transport/fault';
import { unlessRefused, versionOf, type RemoteFile, type RemoteFolder } from '../../transport/remote-folder';
import { fillName } from '../file-names';
import { receiptPath } from './receipt';

/** A file at the destination that may hold a verdict. */
export interface Answer extends RemoteFile {
  kind: 'accepted' | 'rejected' | 'response' | 'receipt';
  /** Its path and version. */
  id: string;
  /** False where its name does not tie it to one file that was sent. */
  isOwn: boolean;
}

export const sentName = ({ destination }: Feed, { name }: SubmissionFile): string =>
  name + (destination?.pgp?.suffix ?? '');

export const canPoll = ({ destination }: Feed): boolean =>
  destination !== undefined && !destination.portal && (destination.sandbox || destination.verdict !== undefined);

/** Undefined where the server will not say. */
async function filesAt(folder: RemoteFolder, path: string): Promise<RemoteFile[] | undefined> {
  if (!path.includes('*')) {
    const file = await folder.stat(path);
    return typeof file === 'object' ? [file] : file === 'absent' ? [] : undefined;
  }
  const [subfolder, matches] = [posix.dirname(path), picomatch(posix.basename(path), { noextglob: true })];
  const listed = await unlessRefused(folder.list(subfolder));
  if (!listed) return (await folder.stat(subfolder)) === 'absent' ? [] : undefined;
  return listed
    .filter(({ name }) => matches(name))
    .map((file) => ({ ...file, name: posix.join(subfolder, file.name) }));
}

/**
 * What stands where the feed says that verdicts appear, less what is known not to be about this file. With
 * `mustSeeAll`, a place that cannot be seen is a failure and not an empty place.
 */
export async function findAnswers(
  folder: RemoteFolder,
  feed: Feed,
  file: SubmissionFile,
  mustSeeAll = false,
): Promise<Answer[]> {
  const patterns = feed.destination?.verdict ?? (feed.destination?.sandbox ? { receipt: receiptPath(file) } : {});
  const answers: Answer[] = [];
  for (const [kind, pattern] of Object.entries(patterns) as [Answer['kind'], string][]) {
    const path = fillName(pattern, sentName(feed, file));
    const there = await filesAt(folder, path);
    if (!there && mustSeeAll) throw refusal('failed', 'look for earlier verdicts', folder.place);
    for (const found of there ?? []) {
      const isOwn = kind === 'receipt' || path !== pattern;
      answers.push({ ...found, kind, isOwn, id: `${found.name} ${versionOf(found)}` });
    }
  }
  return answers.filter(({ id }) => !file.ignoredAnswers?.includes(id));
}
