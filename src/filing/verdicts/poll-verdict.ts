import { setTimeout } from 'node:timers/promises';
import type { Feed } from '../../feeds/feed';
import { HUB, type FeedTx } from '../../ledger/ledger';
import { filesOf, getSubmission, updateFile, type SubmissionFile } from '../../ledger/submissions';
import { LIMITS } from '../../mappings/limits';
import { refusal } from '../../transport/fault';
import { inFolder } from '../../transport/open-folder';
import { readAll, versionOf, type RemoteFolder } from '../../transport/remote-folder';
import { registeredFeed, type Hub } from '../hub';
import { findAnswers, type Answer } from './answers';
import { receiptSchema } from './receipt';
import { applyResponse, noteResponse, recordVerdicts, type Rejection } from './verdicts';

export interface Poll {
  /** The submission has moved on. */
  moved: boolean;
  waitMs: number;
}

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [500, 3_600_000];
const RESPONSE_SETTLE_MS = 1000;
const REASON_LENGTH = 2000;

type ReadAnswer = Answer & { bytes: Buffer };

const awaitsVerdict = ({ state }: SubmissionFile): boolean => state === 'delivered' || state === 'unknown';

/** Half of an error file would read as fewer rejections, so a response must hold still while it is read. */
async function readAnswer(folder: RemoteFolder, answer: Answer): Promise<ReadAnswer[]> {
  const none = Buffer.alloc(0);
  if (answer.kind === 'accepted' || answer.size > LIMITS.xmlBytes) return [{ ...answer, bytes: none }];
  if (answer.kind === 'response') await setTimeout(RESPONSE_SETTLE_MS);
  const bytes = await readAll(folder, answer.name);
  if (bytes === 'denied') {
    // A marker speaks by being there.
    if (answer.kind === 'rejected') return [{ ...answer, bytes: none }];
    throw refusal('denied', 'read a response', folder.place);
  }
  const now = await folder.stat(answer.name);
  const changed = typeof now === 'object' && versionOf(now) !== versionOf(answer);
  return bytes === 'absent' || changed ? [] : [{ ...answer, bytes }];
}

/** Undefined where the answer cannot be understood. */
function rejectionsIn({ kind, name, bytes }: ReadAnswer, file: SubmissionFile): Rejection[] | undefined {
  if (kind === 'accepted') return [];
  if (kind === 'rejected') {
    // The marker may be our own file, moved to another folder.
    const isNote = bytes.length > 0 && bytes.length <= REASON_LENGTH && !name.endsWith(`/${file.name}`);
    return [{ reason: isNote ? bytes.toString().trim() : `The agency left ${name}.` }];
  }
  try {
    const { verdict, lines = [undefined], reason = '' } = receiptSchema.parse(JSON.parse(bytes.toString()));
    return verdict === 'accepted' ? [] : lines.map((line) => ({ line, reason }));
  } catch {
    return undefined;
  }
}

async function actOn(tx: FeedTx, feed: Feed, { submission: id, position }: SubmissionFile, answers: ReadAnswer[]) {
  const kinds = new Set(answers.map(({ kind }) => kind));
  // A response says more than a marker beside it.
  for (const answer of answers.filter(({ kind }) => kind === 'response' || !kinds.has('response'))) {
    const [submission, files] = [await getSubmission(tx, id), await filesOf(tx, id)];
    const file = files[position];
    if (!file || !awaitsVerdict(file) || file.ignoredAnswers?.includes(answer.id)) continue;
    const { name, bytes } = answer;
    const about = answer.isOwn ? [file] : files.filter(awaitsVerdict);
    for (const each of about)
      await updateFile(tx, each, { ignoredAnswers: [...(each.ignoredAnswers ?? []), answer.id] });
    if (answer.kind === 'response') {
      await applyResponse(tx, feed, submission, about, answer);
      continue;
    }
    const rejections = kinds.has('accepted') && kinds.has('rejected') ? undefined : rejectionsIn(answer, file);
    await noteResponse(tx, { submission: id, name, bytes, outcome: rejections ? 'applied' : 'unreadable' });
    if (rejections)
      await recordVerdicts(
        tx,
        feed,
        submission,
        [{ file, rejections }],
        answer.kind === 'receipt' ? 'by its receipt' : `by ${name}`,
      );
  }
}

/** Looks once for the agency's answers to a submission, and records them. */
export async function lookForVerdict({ ledger }: Hub, feedId: string, id: number, signal?: AbortSignal): Promise<void> {
  const feed = await registeredFeed(ledger, feedId);
  const files = (await filesOf(ledger, id)).filter(awaitsVerdict);
  if (files.length === 0) return;
  await inFolder(feed.destination ?? {}, signal, async (folder) => {
    for (const file of files) {
      const answers: ReadAnswer[] = [];
      for (const answer of await findAnswers(folder, feed, file)) answers.push(...(await readAnswer(folder, answer)));
      if (answers.length > 0) await ledger.withFeed(feedId, HUB, (tx) => actOn(tx, feed, file, answers));
    }
  });
}

/** The wait grows with the silence, to an hour. */
export async function nextPoll({ ledger }: Hub, id: number, was: string): Promise<Poll> {
  const { state, deliveredAt, createdAt } = await getSubmission(ledger, id);
  const silence = ledger.now().getTime() - (deliveredAt ?? createdAt).getTime();
  return { moved: state !== was, waitMs: Math.min(Math.max(Math.round(silence / 2), FIRST_WAIT_MS), LONGEST_WAIT_MS) };
}
