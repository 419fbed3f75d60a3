// What a period does next, from its record, its submissions and the time. `check-report.ts` gathers those and acts.
import type { PeriodFlags } from '../../ledger/periods';
import { isInFlight, isTold, isUnsent, type SubmissionState } from '../../ledger/states';
import type { Submission } from '../../ledger/submissions';
import { isClosed } from './period-events';

type Brief = Pick<Submission, 'id' | 'state' | 'hash' | 'downloaded' | 'approvedBy'>;

export interface Situation<S extends Brief = Brief> {
  period: PeriodFlags;
  /** Oldest first, without those that were superseded. */
  submissions: readonly S[];
  now: Date;
  feed: { paused: boolean; canPoll: boolean; isPortal: boolean };
  /** Absent where the feed no longer files it, or was retired before the period. */
  report?: {
    byPayDate: boolean;
    /** The pay calendar says that nobody is paid in the period. */
    hasNoPayday: boolean;
    /** It is cumulative, and a later period's has gone. */
    isOvertaken: boolean;
  };
}

/** A period is `open` until it has a submission, and ends as `nothing-to-send` if it never needs one. */
export type ReportState = SubmissionState | 'open' | 'nothing-to-send';

/** Where a report stands, and what its workflow should do next. */
export interface ReportStep {
  state: ReportState;
  next: 'wait' | 'deliver' | 'poll' | 'done';
  submission?: number;
  /** Until the period closes. */
  waitMs?: number;
  /** Until the next deadline. */
  alertInMs?: number | null;
}

export type Ending = 'dropped' | 'filed' | 'overtaken' | 'nothing-owed' | 'only-rejected' | 'no-payday';

interface Finish {
  do: 'finish';
  because: Ending;
}

/** The submission that newer data may still replace. */
export const unsentOf = <S extends Brief>({ submissions }: Situation<S>): S | undefined =>
  submissions.find(({ state }) => isUnsent(state));

/** The submissions that have ended, oldest first. */
export const endedOf = <S extends Brief>({ submissions }: Situation<S>): S[] =>
  submissions.filter(({ state }) => !isUnsent(state));

/** The submission that has left, or that a clerk may upload at any moment. */
export const inFlightOf = <S extends Brief>({ submissions }: Situation<S>): S | undefined =>
  submissions.find(({ state, downloaded }) => isInFlight(state) && (state !== 'awaiting-upload' || downloaded));

/** `check` only looks for faults. `build` makes what is to go, once the reports that the agency needs first have gone. */
export function nextStep<S extends Brief>(
  situation: Situation<S>,
): { do: 'follow'; submission: S } | { do: 'check' } | { do: 'build'; afterOthers: boolean } | Finish {
  const { period, submissions, now, feed, report } = situation;
  const [inFlight, unsent] = [inFlightOf(situation), unsentOf(situation)];
  if (inFlight) return { do: 'follow', submission: inFlight };
  if (!report) return { do: 'finish', because: 'dropped' };
  if (!period.open || (submissions.at(-1)?.state === 'accepted' && !period.toFile))
    return { do: 'finish', because: 'filed' };
  if (report.isOvertaken) return { do: 'finish', because: 'overtaken' };
  if (feed.paused) return unsent ? { do: 'follow', submission: unsent } : { do: 'check' };
  const wasTold = endedOf(situation).some(({ state }) => isTold(state));
  const isExpected = period.hasPay || period.asked || report.hasNoPayday || wasTold;
  if (!isClosed(period, now) || !isExpected) return { do: 'check' };
  return { do: 'build', afterOthers: unsent?.state !== 'awaiting-upload' };
}

export function stepAfterCheck(
  { period, now, report }: Situation,
  found: { lacksPayday: boolean },
): { do: 'wait'; ms?: number } | Finish {
  if (report?.byPayDate && !period.hasPay && !period.asked && !found.lacksPayday)
    return { do: 'finish', because: 'no-payday' };
  return {
    do: 'wait',
    ms: period.closesAt && !isClosed(period, now) ? period.closesAt.getTime() - now.getTime() : undefined,
  };
}

/** What building a report found. */
export interface Built {
  hash: string;
  /** No file, record or error. */
  isEmpty: boolean;
  isHeld: boolean;
  hasFiles: boolean;
  needsApproval: boolean;
  /** All that it holds is what the agency has rejected, unchanged. */
  repeatsRejections: boolean;
}

/** With `stand`, a submission that was turned down stays the last word. With `submit`, `same` needs no replacing. */
export function stepAfterBuild<S extends Brief>(
  situation: Situation<S>,
  built: Built,
): { do: 'stand'; submission: S } | { do: 'submit'; state: SubmissionState; same?: S } | Finish {
  const [unsent, last] = [unsentOf(situation), endedOf(situation).at(-1)];
  if (built.isEmpty) return { do: 'finish', because: 'nothing-owed' };
  // What an agency or a person turned down goes again only once it has changed, or is asked for by name.
  if (last && !situation.period.asked) {
    if (last.state === 'accepted' && built.repeatsRejections) return { do: 'finish', because: 'only-rejected' };
    const isUnchanged =
      last.state === 'partly-accepted' ? built.repeatsRejections && !built.isHeld : last.hash === built.hash;
    if (isUnchanged && last.state !== 'accepted') return { do: 'stand', submission: last };
  }
  const same = unsent?.hash === built.hash ? unsent : undefined;
  const isApproved = same !== undefined && (same.approvedBy !== null || same.state === 'awaiting-upload');
  if (built.isHeld) return { do: 'submit', state: 'held', same };
  if (built.needsApproval && !isApproved) return { do: 'submit', state: 'awaiting-approval', same };
  // With no file, all that is left is for a person to enter.
  return { do: 'submit', state: situation.feed.isPortal || !built.hasFiles ? 'awaiting-upload' : 'delivering', same };
}

/** What the workflow does about a submission that stands. */
export function following({ feed }: Situation, { id, state }: Brief): ReportStep {
  const awaitsVerdict = (state === 'delivered' || state === 'delivery-unknown') && feed.canPoll;
  const sends = state === 'delivering' && !feed.paused;
  return { state, submission: id, next: sends ? 'deliver' : awaitsVerdict ? 'poll' : 'wait' };
}

/** How a finished period stands: as the last submission that the agency has, if any. */
export function finished(situation: Situation): ReportStep {
  const ended = endedOf(situation);
  const last = ended.findLast(({ state }) => isTold(state)) ?? ended.at(-1);
  return { state: last?.state ?? 'nothing-to-send', submission: last?.id, next: 'done' };
}
