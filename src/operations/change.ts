import { describeFailure } from '../filing/failures';
import { underLock, type RegisteredFeed } from '../filing/hub';
import type { FeedTx } from '../ledger/ledger';
import type { SubmissionState } from '../ledger/states';
import { getSubmission, type Submission } from '../ledger/submissions';
import { Refusal } from '../payroll/refusal';
import type { HubClient } from './hub/hub-client';

/** The hub, as one person or token uses it. */
export type Session = HubClient & { actor: string };

/** Changes a feed and wakes its reports. The change stands even if Temporal is down, and is picked up later. */
export async function changeFeed<T>(
  session: Session,
  id: string,
  change: (tx: FeedTx, feed: RegisteredFeed) => Promise<T>,
): Promise<T> {
  const result = await underLock(session, id, session.actor, change);
  await session.wake(id).catch((error: unknown) => {
    session.log.warn({ feed: id }, `${describeFailure(error).message} The change is recorded, and takes effect later.`);
  });
  return result;
}

export async function changeSubmission<T>(
  session: Session,
  id: number,
  change: (tx: FeedTx, feed: RegisteredFeed, submission: Submission) => Promise<T>,
): Promise<T> {
  const { feed } = await getSubmission(session.ledger, id);
  return changeFeed(session, feed, async (tx, current) => change(tx, current, await getSubmission(tx, id)));
}

export function requireState({ id, state }: Submission, verb: string, ...allowed: SubmissionState[]): void {
  if (allowed.includes(state)) return;
  const hint = state === 'superseded' ? ' Newer data replaced it: "pensionfeed status" shows what stands now.' : '';
  throw new Refusal(
    `Submission ${id} is ${state}, and only one that is ${allowed.join(' or ')} can be ${verb}.${hint}`,
  );
}
