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

/**
 * Every move that a submission may make. `new` is where it starts, and only loaded history starts as accepted.
 * docs/filing.md draws this table.
 */
export const TRANSITIONS: Record<SubmissionState | 'new', readonly SubmissionState[]> = {
  new: ['held', 'awaiting-approval', 'awaiting-upload', 'delivering', 'accepted'],
  held: ['superseded', 'cancelled'],
  'awaiting-approval': ['awaiting-upload', 'delivering', 'superseded', 'cancelled'],
  // With no file it is accepted once a clerk has entered it. It is delivered by the hub if the feed leaves the portal.
  'awaiting-upload': ['delivered', 'accepted', 'delivering', 'superseded', 'cancelled'],
  // Cancelling leaves the verdict on any file that had gone.
  delivering: ['delivered', 'delivery-unknown', 'cancelled', 'partly-accepted', 'rejected'],
  'delivery-unknown': ['delivering', 'delivered', 'accepted', 'partly-accepted', 'rejected'],
  delivered: ['accepted', 'partly-accepted', 'rejected'],
  // A person may overrule a verdict, and a later load replaces loaded history.
  accepted: ['partly-accepted', 'rejected', 'superseded'],
  'partly-accepted': ['accepted', 'rejected'],
  rejected: ['accepted', 'partly-accepted'],
  superseded: [],
  cancelled: [],
};

export const mayBecome = (from: SubmissionState | 'new', to: SubmissionState): boolean =>
  TRANSITIONS[from].includes(to);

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

/** The agency took some of it. */
export const TAKEN: SubmissionState[] = ['accepted', 'partly-accepted'];

/** The agency has some of it, or may have. */
export const TOLD: SubmissionState[] = [...IN_FLIGHT, ...TAKEN];

export const isTold = among(...TOLD);

/** While its period is open, nothing happens until a person acts. */
export const NEEDS_A_PERSON: SubmissionState[] = [
  'held',
  'awaiting-approval',
  'awaiting-upload',
  'delivery-unknown',
  'rejected',
  'partly-accepted',
  'cancelled',
];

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
