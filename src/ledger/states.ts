export const SUBMISSION_STATES = [
  'held',
  'awaiting-approval',
  'awaiting-upload',
  'delivering',
  'delivery-unknown',
  'delivered',
  'accepted',
  'partly-accepted',
  'rejected',
  'superseded',
  'cancelled',
] as const;

export type SubmissionState = (typeof SUBMISSION_STATES)[number];

export type Verdict = 'accepted' | 'partly-accepted' | 'rejected';

export type FileState = 'pending' | 'uploading' | 'publishing' | 'unknown' | 'delivered' | Verdict;

const among =
  (...states: (SubmissionState | FileState)[]) =>
  (state: SubmissionState | FileState | undefined): boolean =>
    state !== undefined && states.includes(state);

export const isVerdict = among('accepted', 'partly-accepted', 'rejected');

/** Nothing has left, so newer data may replace it. */
export const isUnsent = among('held', 'awaiting-approval', 'awaiting-upload');

/** Its records count as told, and their corrections wait for its verdict. A clerk may upload at any moment. */
export const IN_FLIGHT: SubmissionState[] = ['awaiting-upload', 'delivering', 'delivery-unknown', 'delivered'];

export const isInFlight = among(...IN_FLIGHT);

/** The agency has some of it, or may have. */
export const TOLD: SubmissionState[] = [...IN_FLIGHT, 'accepted', 'partly-accepted'];

export const isTold = among(...TOLD);

export const hasArrived = among('delivered', 'accepted', 'partly-accepted');

/** Of a file: it is known that the agency does not have it. */
export const isUnpublished = among('pending', 'uploading');

/** The state of a submission that has been released, from the states of its files. */
export function stateOfFiles(states: readonly FileState[]): SubmissionState {
  if (states.includes('unknown')) return 'delivery-unknown';
  if (states.some((state) => isUnpublished(state) || state === 'publishing')) return 'delivering';
  if (states.includes('delivered')) return 'delivered';
  if (states.every((state) => state === 'accepted')) return 'accepted';
  return states.every((state) => state === 'rejected') ? 'rejected' : 'partly-accepted';
}
