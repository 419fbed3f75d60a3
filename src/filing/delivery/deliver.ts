import type { Feed } from '../../feeds/feed';
import { audit } from '../../ledger/audit';
import { HUB, type FeedTx } from '../../ledger/ledger';
import { isUnpublished } from '../../ledger/states';
import { readDocument, storeDocument } from '../../ledger/stored-files';
import { filesOf, getSubmission, nameWasUsed, updateFile, type SubmissionFile } from '../../ledger/submissions';
import { requireWhole } from '../../ledger/wholeness';
import { Refusal } from '../../payroll/refusal';
import { deliverOnce, type Intent, type Outcome } from '../../transport/deliver-once';
import { inFolder } from '../../transport/open-folder';
import { encrypt } from '../../transport/pgp';
import type { RemoteFolder } from '../../transport/remote-folder';
import { describeFailure } from '../failures';
import { underLock, type Hub, type RegisteredFeed } from '../hub';
import { findAnswers, sentName } from '../verdicts/answers';
import { followFiles } from '../verdicts/verdicts';

/** A later attempt, or a person, has the delivery now. */
class TakenOver extends Error {}

const isOnItsWay = ({ state }: SubmissionFile): boolean => isUnpublished(state) || state === 'publishing';

/** The bytes that go on the wire. Once encrypted they are kept, so that a later look can recognise them. */
export async function bytesToSend(tx: FeedTx, feed: Feed, file: SubmissionFile): Promise<Buffer> {
  const pgp = feed.destination?.pgp;
  if (!pgp) return readDocument(tx, file.fileId);
  if (file.encryptedFileId) return readDocument(tx, file.encryptedFileId);
  const bytes = await encrypt(await readDocument(tx, file.fileId), pgp);
  await updateFile(tx, file, { encryptedFileId: (await storeDocument(tx, [bytes])).id });
  return bytes;
}

/** Takes the files over from any earlier attempt, which can then publish nothing that it had not written down. */
async function claim(tx: FeedTx, feed: RegisteredFeed, id: number) {
  if (feed.paused || (await getSubmission(tx, id)).state !== 'delivering') return [];
  await requireWhole(tx, feed.id);
  const claimed = [];
  for (const file of (await filesOf(tx, id)).filter(isOnItsWay)) {
    if (file.evidence === 'draft' && !feed.destination?.sandbox) {
      throw new Refusal(
        `${file.name} is a draft, and the destination is no longer a sandbox. Cancel submission ${id}.`,
      );
    }
    await updateFile(tx, file, { attempt: ++file.attempt });
    claimed.push({ file, bytes: await bytesToSend(tx, feed, file) });
  }
  return claimed;
}

async function sendFile(
  hub: Hub,
  feed: Feed,
  folder: RemoteFolder,
  file: SubmissionFile,
  bytes: Buffer,
): Promise<Outcome> {
  const locked = <T>(work: (tx: FeedTx, now: SubmissionFile) => Promise<T>) =>
    hub.ledger.withFeed(feed.id, HUB, async (tx) =>
      work(tx, (await filesOf(tx, file.submission))[file.position] ?? file),
    );

  const record = ({ step, temporary }: Intent) =>
    locked(async (tx, now) => {
      const { state } = await getSubmission(tx, file.submission);
      if (state !== 'delivering' || now.attempt !== file.attempt || !isOnItsWay(now)) throw new TakenOver();
      await updateFile(tx, file, { state: step, temporary: temporary ?? null, ignoredAnswers: file.ignoredAnswers });
    });

  async function send(): Promise<Outcome> {
    // Looked for at every attempt: a person, or this hub before it was restored from a backup, may have sent it since.
    if (file.state !== 'publishing') {
      // A verdict that is there before the file is about another. If the ledger knows of none, someone else sent it.
      const isRepeat = await nameWasUsed(hub.ledger, feed.id, file);
      const before = await findAnswers(folder, feed, file, isRepeat);
      const strange = isRepeat && file.ignoredAnswers === null ? [] : before.filter(({ isOwn }) => isOwn);
      if (strange.some(({ kind }) => kind === 'receipt')) return 'delivered';
      file.ignoredAnswers = [...(file.ignoredAnswers ?? []), ...before.map(({ id }) => id)];
      if (strange.some(({ kind }) => kind === 'accepted')) return 'unknown';
    }
    return deliverOnce(folder, {
      name: sentName(feed, file),
      bytes,
      rename: feed.destination?.rename ?? true,
      intent: { step: file.state as Intent['step'], temporary: file.temporary ?? undefined },
      record,
      answered: async () => (await findAnswers(folder, feed, file)).some(({ isOwn }) => isOwn),
    });
  }

  const outcome = await send();
  await locked(async (tx, now) => {
    const submission = await getSubmission(tx, file.submission);
    // That the file arrived is true whoever learnt it. A doubt counts only from the latest attempt.
    const counts =
      outcome === 'delivered'
        ? isOnItsWay(now) || now.state === 'unknown'
        : isOnItsWay(now) && now.attempt === file.attempt;
    if (!counts || submission.state === 'cancelled') throw new TakenOver();
    await updateFile(tx, file, { state: outcome, ignoredAnswers: file.ignoredAnswers });
    const detail =
      outcome === 'delivered'
        ? `Delivered ${sentName(feed, file)} to ${folder.place}.`
        : `${folder.place} may have taken ${file.name}, and nothing shows whether it did. Ask the agency.`;
    await followFiles(tx, feed, submission, detail);
  });
  return outcome;
}

/** Sends each of a submission's files that the agency does not have. Safe to repeat, and to run twice at once. */
export async function deliverFiles(hub: Hub, feedId: string, id: number, signal?: AbortSignal): Promise<void> {
  try {
    const { feed, claimed } = await underLock(hub, feedId, HUB, async (tx, current) => ({
      feed: current,
      claimed: await claim(tx, current, id),
    }));
    if (claimed.length === 0) return;
    await inFolder(feed.destination ?? {}, signal, async (folder) => {
      for (const { file, bytes } of claimed) if ((await sendFile(hub, feed, folder, file, bytes)) === 'unknown') return;
    });
  } catch (error) {
    if (error instanceof TakenOver) return;
    const { message, retryable } = describeFailure(error);
    const detail = `${message} ${retryable ? 'It will be tried again.' : ''}`.trim();
    await audit({ ...hub.ledger, feed: feedId, actor: HUB }, 'delivery-failed', detail, id).catch(() => undefined);
    throw error;
  }
}
