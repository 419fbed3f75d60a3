// From the Harris NextGen RSA Reporting User Guide, which covers TRS. RSA has more codes for ERS and JRF.

const TRS_GROUPS = {
  '010': 'Other professional or administrative',
  '011': 'Teacher',
  '012': 'Principal',
  '013': 'Superintendent',
  '014': 'Administrative',
  '015': 'Clerical',
  '016': 'Lunchroom',
  '017': 'Maintenance',
  '018': 'Bus driver',
  '019': 'Mechanic',
  '020': 'Other support worker',
  '021': 'Firefighter',
  '022': 'Law enforcement officer',
  '023': 'Nurse',
  '024': "Physician's assistant",
  '025': 'Physician',
};

export const SUPPORT_GROUPS = ['015', '016', '017', '019', '020'];
export const BUS_DRIVERS = '018';
export const FLC_DUAL = '099';

export const REASON = { regular: '00', overtime: '02', payoff: '03', nationalBoard: '04', nonPensionable: '99' };
export const NON_PENSIONABLE = ['98', '99'];
export const UNITS = { days: '00', shifts: '01', hours: '02' };
export const END_REASON = { group: '00', status: '03' };
export const NOT_ON_LEAVE = '00';

export const CODES = {
  group: Object.fromEntries([
    ...Object.entries(TRS_GROUPS).flatMap(([number, name]): [string, string][] => [
      [`${number}CONT`, `${name}, contributing`],
      [`${number}NONP`, `${name}, not participating`],
    ]),
    [`${FLC_DUAL}CONT`, 'FLC Dual, contributing'],
  ]),
  tier: { '01': 'Tier 1', '02': 'Tier 2', '99': 'Valid, with a meaning that is not known' },
  positionStatus: {
    '01': 'Regular',
    '03': 'Seasonal or irregular',
    '04': 'Temporary',
    '05': 'Adjunct',
    '06': 'Substitute teacher (retirees only)',
    '08': 'Ineligible to contribute',
    '09': 'Ineligible to contribute and ineligible for PEEHIP',
  },
  endReason: {
    '00': 'Change in contribution group',
    '01': 'Retirement',
    '02': 'Death',
    '03': 'Change in position status',
    '04': 'Transfer',
    '05': 'Hired in error',
    '06': 'Voluntary termination',
    '07': 'Involuntary termination',
    '08': 'Gross misconduct',
  },
  loaStatus: {
    '00': 'Not on unpaid leave',
    '01': 'Unpaid FMLA',
    '02': 'Unpaid maternity',
    '03': 'Unpaid medical leave',
    '04': 'Unpaid military',
    '05': "Unpaid workers' compensation",
    '06': 'Other unpaid leave',
  },
  rateType: { '00': 'Hourly', '01': 'Shifts', '02': 'Monthly', '03': 'Yearly' },
  unitType: { '00': 'Days', '01': 'Shifts', '02': 'Hours', '03': 'Courses' },
  payrollFrequency: { '00': 'Monthly', '01': 'Semi-monthly', '02': 'Bi-weekly', '03': 'Weekly' },
};
