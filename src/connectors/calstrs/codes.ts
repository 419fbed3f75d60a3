/** Our code for work that CalSTRS does not cover, and so is in no record. */
export const NOT_CREDITABLE = 'NONE';

/** Ours, since each of the agency's two formats has its own way to say these. */
export const PLANS = {
  DB: 'Defined Benefit member',
  CB: 'Cash Balance participant',
  NONMEMBER: 'In a creditable job, and in neither program',
  ALTERNATIVE: 'Elected Social Security or another plan in place of Cash Balance',
  'RETIRED-DB': 'Working after retirement from Defined Benefit',
  'RETIRED-CB': 'Working after retirement from Cash Balance',
  [NOT_CREDITABLE]: 'Not creditable, or covered by CalPERS: left out of every file',
};

export const isRetired = (plan: string | undefined): boolean => plan === 'RETIRED-DB' || plan === 'RETIRED-CB';

/** The two benefit structures. */
export const TIERS = {
  '60': '2% at 60, or CB Participant',
  '62': '2% at 62, or CB Participant PEPRA',
};

export const EMPLOYMENT_TYPES = {
  'full-time': 'Full time',
  'half-time': 'One position of at least half of full time',
  'part-time': 'Under half of full time',
  hourly: 'Part time, by the hour',
  daily: 'Part time, by the day',
  substitute: 'Substitute',
  trustee: 'Trustee service',
  'reduced-workload': 'In the Reduced Workload Program',
  'union-officer': 'An elected officer of an employee organization',
};

/** The classes for which Education Code 22138.5 sets the least that may count as full time. */
export const SERVICE_CLASSES = {
  general: 'Any other creditable service (the default)',
  administrator: 'Principals, program managers and administrators',
  'central-administrator': "Administrators at a county office or a college district's office",
  'adult-education': 'Adult education',
};

/** The F496 Classification Code of a community college. */
export const CLASSIFICATIONS = {
  '01': 'Lab instructor',
  '02': 'Lecturer or general instructor',
  '03': 'Adult education instructor',
  '04': 'Librarian',
  '05': 'Counselor',
};
