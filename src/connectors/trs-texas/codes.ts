/** Our codes for the `plan` column. TRS has a flag for the first two, and a report of its own for the third. */
export const [ELIGIBLE, RETIREE] = ['TRS', 'RETIREE'];

export const SUMMER_SCHOOL = '09';

/** The zero days reason of an adjustment that deletes its record. */
export const DELETE = 'D';

export const CODES = {
  plan: {
    [ELIGIBLE]: 'A member, whose pay in this job is eligible (our code)',
    NONE: 'Not eligible: reported with no contributions (our code)',
    [RETIREE]: 'A TRS retiree: reported only on the ER report (our code)',
  },
  position: {
    '01': 'Professional or administrative',
    '02': 'Teacher or full-time librarian',
    '03': 'Support staff',
    '04': 'Bus driver',
    '05': 'Full-time nurse or counselor',
    '06': 'Peace officer',
    '07': 'Food service worker',
    [SUMMER_SCHOOL]: 'Summer school',
  },
  employmentType: { F: 'Half-time or more', P: 'Less than half-time', M: 'Temporary', S: 'Substitute' },
  retireeType: {
    F: 'Full-time',
    H: 'Half-time or less',
    S: 'Substitute',
    C: 'Substitute and half-time combined',
    B: 'Non-profit tutor, substitute',
    N: 'Tutor, half-time or less',
    T: 'Tutor, full-time',
    E: 'Surge personnel, until the end of 2024',
  },
  zeroDaysReason: {
    A: 'Accrued pay, not terminated',
    C: 'Paid on a schedule of under 12 months, not terminated',
    F: 'Final pay, terminated',
    L: 'Leave without pay',
  },
  terminationReason: { E: 'End of employment', D: 'Death' },
};
