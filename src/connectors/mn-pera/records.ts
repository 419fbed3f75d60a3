import {
  field,
  formatDate,
  NAME_FIELDS,
  PERSON_FIELDS,
  sequenceSuffix,
  SSN_FIELD,
  type Filing,
  type RecordTypes,
} from '../kit';

const employerNumber = field.digits('Employer Number', { required: true });
const plan = field.digits('Plan ID', { required: true, column: 'plan' });

export const demographicRecords = {
  demographic: {
    fields: {
      employerNumber,
      plan,
      ssn: SSN_FIELD,
      ...PERSON_FIELDS,
      middleInitial: field.text('Middle Initial', { column: 'middle_name' }),
      suffix: { ...PERSON_FIELDS.suffix, aliases: ['Title Following Name'] },
      zip: { ...PERSON_FIELDS.zip, type: 'digits' },
      zipExtension: field.digits('Zip + Four', { column: 'zip' }),
      hireDate: field.date('Hire Date', { column: 'hire_date' }),
      eligibilityDate: field.date('Eligibility Date', { column: 'eligibility_date' }),
      exclusionCode: field.text('Exclusion Code', { column: 'exclusion_code' }),
      status: field.text('Member Employment Status', { required: true }),
      effectiveDate: field.date('Member Employment Status Effective Date', { required: true }),
      positionCode: field.text('Position Code', { column: 'position_code' }),
      positionClass: field.text('Position Class', { column: 'position_class' }),
      jobTitle: field.text('Job Title', { column: 'position' }),
      birthLastName: field.text('Birth Last Name', { column: 'birth_last_name' }),
    },
  },
} as const satisfies RecordTypes;

export const salaryDeductionRecords = {
  header: { fields: { employerNumber, paidDate: field.date('Paid Date', { required: true }) } },
  summary: { within: 'header', aliases: ['plan summary'], fields: { plan } },
  detail: {
    within: 'summary',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      payType: field.text('Pay Type', { required: true }),
      begin: field.date('Coverage Begin Date', { required: true, column: 'period_start' }),
      end: field.date('Coverage End Date', { required: true, column: 'period_end' }),
      adjustment: field.text('Adjustment Flag', { required: true }),
      earnings: field.amount('Eligible Earnings'),
      member: field.amount('Member Amount'),
      employer: field.money('Employer Amount', { signed: true }),
      additional: field.money('Additional Employer Amount', { signed: true }),
    },
  },
} as const satisfies RecordTypes;

/** After one vendor's names, less their time stamp. PERA is not known to ask for any. */
export const fileName = (prefix: string, { employer, period, sequence }: Filing): string =>
  `${prefix}${employer.id}${formatDate(period, 'MMDDYYYY')}${sequenceSuffix(sequence)}.sdr`;
