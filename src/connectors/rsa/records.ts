import {
  formatDate,
  NAME_FIELDS,
  sequenceSuffix,
  SSN_FIELD,
  type Filing,
  type RecordFields,
  type RecordTypes,
} from '../kit';

const text = (label: string, column?: string, ...aliases: string[]) =>
  ({ label, type: 'text', column, aliases }) as const;
const date = (label: string, column?: string, ...aliases: string[]) =>
  ({ label, type: 'date', column, aliases }) as const;
const number = (label: string, column?: string, ...aliases: string[]) =>
  ({ label, type: 'number', column, aliases }) as const;
const money = (label: string, ...aliases: string[]) => ({ label, type: 'money', aliases }) as const;

const employerCode = { ...text('Employer Code'), required: true } as const;

/** Which of the two files holds a field about the job is mostly not known, so both offer all of them. */
const SHARED = {
  ssn: SSN_FIELD,
  ...NAME_FIELDS,
  group: { ...text('Contribution Group', 'plan'), required: true },
  positionStatus: { ...text('Position Status', 'position_status'), required: true },
  begin: { ...date('Enrollment Begin Date', 'hire_date'), required: true },
  tier: text('Retirement Tier', 'tier', 'Tier'),
  rateType: text('Type of Rate of Pay', 'pay_basis'),
  unitType: text('Type of Units Worked', 'unit_type'),
  fullTimeUnits: number('Full-Time Units per Week', 'full_time_units', 'Full Time Units'),
  annualUnits: number('Annual Units to Work', 'annual_units'),
  payrollFrequency: text('Payroll Frequency', 'payroll_frequency'),
  summerPosition: text('Summer Position', 'summer_position', 'Summer Position Indicator'),
} as const satisfies RecordFields;

export const enrollmentRecords = {
  header: { aliases: ['footer'], fields: { employerCode, reportDate: date('Report Date') } },
  detail: {
    within: 'header',
    fields: {
      ...SHARED,
      middleName: text('Middle Name', 'middle_name'),
      suffix: text('Suffix', 'suffix'),
      birthDate: date('Date of Birth', 'birth_date', 'Birth Date'),
      sex: text('Gender', 'sex', 'Sex'),
      address1: text('Address Line 1', 'address_1', 'Address 1'),
      address2: text('Address Line 2', 'address_2', 'Address 2'),
      city: text('City', 'city'),
      state: text('State', 'state'),
      zip: text('Zip Code', 'zip', 'Zip', 'Postal Code'),
      end: date('Enrollment End Date', 'termination_date'),
      endReason: text('Enrollment End Reason', 'termination_reason'),
      loaStatus: { ...text('LOA Status', 'loa_status'), required: true },
      loaDate: { ...date('LOA Status Effective Date', 'leave_start'), required: true },
      scheduledUnits: number('Units Scheduled to Work', 'scheduled_units'),
      scheduledUnitsDate: date('Scheduled Units Effective Date', 'scheduled_units_date'),
    },
  },
} as const satisfies RecordTypes;

// No amount is signed, since a credit is taken in the portal and never goes in the file.
export const contributionRecords = {
  header: { aliases: ['footer'], fields: { employerCode, payDate: { ...date('Pay Date'), required: true } } },
  detail: {
    within: 'header',
    fields: {
      ...SHARED,
      periodStart: date('Pay Period Begin Date', 'period_start', 'Pay Period Start Date'),
      periodEnd: date('Pay Period End Date', 'period_end'),
      reason: { ...text('Payment Reason'), required: true },
      wages: { ...money('Gross Wages', 'Wages'), required: true },
      member: { ...money('Member Contribution', 'Member Retirement Contribution'), required: true },
      employer: money('Employer Contribution'),
      rsa1PreTax: money('RSA-1 Pre-Tax Contribution', 'RSA-1 Contribution Pre-Tax'),
      rsa1PostTax: money('RSA-1 Post-Tax Contribution', 'RSA-1 Contribution Post-Tax'),
      rsa1: money('RSA-1 Contribution'),
      payRate: { ...money('Rate of Pay'), column: 'pay_rate' },
      units: number('Units Worked'),
      expectedUnits: number('Expected Work Units', 'expected_units'),
    },
  },
} as const satisfies RecordTypes;

/** Ours: RSA sets the names, and a supplied layout gives its pattern as `fileName`. */
export const fileName = ({ employer, period, sequence }: Filing, extension: string): string =>
  `${employer.id}_${formatDate(period, 'YYYYMMDD')}${sequenceSuffix(sequence)}.${extension}`;
