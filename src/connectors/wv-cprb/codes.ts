/** Each is a report of its own. */
export const SYSTEMS = ['trs', 'tdc', 'pers'] as const;

export type System = (typeof SYSTEMS)[number];

/** Ours, for an employee who is in none of them. */
export const NOT_A_MEMBER = 'NONE';

export const GROUPS = new Map<string | undefined, System>([
  ['TRSPLN1', 'trs'],
  ['TRSPLN3', 'trs'],
  ['TRSPLN9', 'trs'],
  ['TDCCG', 'tdc'],
]);

export const [REGULAR, LEGISLATIVE] = ['regular', 'legislative'];

export const CODES = {
  jobPosition: { '0013': 'Non-administrative professional', '0014': 'Administrator', '0015': 'Service' },
  // The file's codes for these are not known, so the words are ours and a supplied layout translates them.
  paymentReason: {
    [REGULAR]: 'Regular pay',
    deferred: 'Deferred Pay: a 10-month contract reported over 12 months',
    summer: 'Summer Pay: a 10-month contract paid over 10 months, for someone who will return',
    [LEGISLATIVE]: "TRS Legislative: salary with the employer's contribution only",
  },
};
