import {
  field,
  formatDate,
  NAME_FIELDS,
  PERSON_FIELDS,
  sequenceSuffix,
  SSN_FIELD,
  type Filing,
  type RecordFields,
  type RecordTypes,
} from '../kit';

const employerCode = field.text('Employer Code', { required: true });

/** Which of the two files holds a field about the job is mostly not known, so both offer all of them. */
const SHARED = {
  ssn: SSN_FIELD,
  ...NAME_FIELDS,
  group: field.text('Contribution Group', { required: true, column: 'plan' }),
  positionStatus: field.text('Position Status', { required: true, column: 'position_status' }),
  begin: field.date('Enrollment Begin Date', { required: true, column: 'hire_date' }),
  tier: field.text('Retirement Tier', { aliases: ['Tier'], column: 'tier' }),
  rateType: field.text('Type of Rate of Pay', { column: 'pay_basis' }),
  unitType: field.text('Type of Units Worked', { column: 'unit_type' }),
  fullTimeUnits: field.number('Full-Time Units per Week', { aliases: ['Full Time Units'], column: 'full_time_units' }),
  annualUnits: field.number('Annual Units to Work', { column: 'annual_units' }),
  payrollFrequency: field.text('Payroll Frequency', { column: 'payroll_frequency' }),
  summerPosition: field.text('Summer Position', { aliases: ['Summer Position Indicator'], column: 'summer_position' }),
} as const satisfies RecordFields;

export const enrollmentRecords = {
  header: { aliases: ['footer'], fields: { employerCode, reportDate: field.date('Report Date') } },
  detail: {
    within: 'header',
    fields: {
      ...SHARED,
      ...PERSON_FIELDS,
      sex: { ...PERSON_FIELDS.sex, label: 'Gender', aliases: ['Sex'] },
      end: field.date('Enrollment End Date', { column: 'termination_date' }),
      endReason: field.text('Enrollment End Reason', { column: 'termination_reason' }),
      loaStatus: field.text('LOA Status', { required: true, column: 'loa_status' }),
      loaDate: field.date('LOA Status Effective Date', { required: true, column: 'leave_start' }),
      scheduledUnits: field.number('Units Scheduled to Work', { column: 'scheduled_units' }),
      scheduledUnitsDate: field.date('Scheduled Units Effective Date', { column: 'scheduled_units_date' }),
    },
  },
} as const satisfies RecordTypes;

// No amount is signed, since a credit is taken in the portal and never goes in the file.
export const contributionRecords = {
  header: { aliases: ['footer'], fields: { employerCode, payDate: field.date('Pay Date', { required: true }) } },
  detail: {
    within: 'header',
    fields: {
      ...SHARED,
      periodStart: field.date('Pay Period Begin Date', { aliases: ['Pay Period Start Date'], column: 'period_start' }),
      periodEnd: field.date('Pay Period End Date', { column: 'period_end' }),
      reason: field.text('Payment Reason', { required: true }),
      wages: field.money('Gross Wages', { required: true, aliases: ['Wages'] }),
      member: field.money('Member Contribution', { required: true, aliases: ['Member Retirement Contribution'] }),
      employer: field.money('Employer Contribution'),
      rsa1PreTax: field.money('RSA-1 Pre-Tax Contribution', { aliases: ['RSA-1 Contribution Pre-Tax'] }),
      rsa1PostTax: field.money('RSA-1 Post-Tax Contribution', { aliases: ['RSA-1 Contribution Post-Tax'] }),
      rsa1: field.money('RSA-1 Contribution'),
      payRate: field.money('Rate of Pay', { column: 'pay_rate' }),
      units: field.number('Units Worked'),
      expectedUnits: field.number('Expected Work Units', { column: 'expected_units' }),
    },
  },
} as const satisfies RecordTypes;

/** Ours: RSA sets the names, and a supplied layout gives its pattern as `fileName`. */
export const fileName = ({ employer, period, sequence }: Filing, extension: string): string =>
  `${employer.id}_${formatDate(period, 'YYYYMMDD')}${sequenceSuffix(sequence)}.${extension}`;
