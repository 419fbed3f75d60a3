import {
  formatDate,
  NAME_FIELDS,
  PERSON_FIELDS,
  sequenceSuffix,
  SSN_FIELD,
  type Filing,
  type RecordTypes,
} from '../kit';

const employerNumber = { label: 'Employer Number', type: 'digits', required: true } as const;
const plan = { label: 'Plan ID', type: 'digits', required: true, column: 'plan' } as const;

export const demographicRecords = {
  demographic: {
    fields: {
      employerNumber,
      plan,
      ssn: SSN_FIELD,
      ...PERSON_FIELDS,
      middleInitial: { label: 'Middle Initial', type: 'text', column: 'middle_name' },
      suffix: { ...PERSON_FIELDS.suffix, aliases: ['Title Following Name'] },
      zip: { ...PERSON_FIELDS.zip, type: 'digits' },
      zipExtension: { label: 'Zip + Four', type: 'digits', column: 'zip' },
      hireDate: { label: 'Hire Date', type: 'date', column: 'hire_date' },
      eligibilityDate: { label: 'Eligibility Date', type: 'date', column: 'eligibility_date' },
      exclusionCode: { label: 'Exclusion Code', type: 'text', column: 'exclusion_code' },
      status: { label: 'Member Employment Status', type: 'text', required: true },
      effectiveDate: { label: 'Member Employment Status Effective Date', type: 'date', required: true },
      positionCode: { label: 'Position Code', type: 'text', column: 'position_code' },
      positionClass: { label: 'Position Class', type: 'text', column: 'position_class' },
      jobTitle: { label: 'Job Title', type: 'text', column: 'position' },
      birthLastName: { label: 'Birth Last Name', type: 'text', column: 'birth_last_name' },
    },
  },
} as const satisfies RecordTypes;

const amount = { type: 'money', signed: true } as const;

export const salaryDeductionRecords = {
  header: { fields: { employerNumber, paidDate: { label: 'Paid Date', type: 'date', required: true } } },
  summary: { within: 'header', aliases: ['plan summary'], fields: { plan } },
  detail: {
    within: 'summary',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      payType: { label: 'Pay Type', type: 'text', required: true },
      begin: { label: 'Coverage Begin Date', type: 'date', required: true, column: 'period_start' },
      end: { label: 'Coverage End Date', type: 'date', required: true, column: 'period_end' },
      adjustment: { label: 'Adjustment Flag', type: 'text', required: true },
      earnings: { ...amount, label: 'Eligible Earnings', required: true },
      member: { ...amount, label: 'Member Amount', required: true },
      employer: { ...amount, label: 'Employer Amount' },
      additional: { ...amount, label: 'Additional Employer Amount' },
    },
  },
} as const satisfies RecordTypes;

/** After one vendor's names, less their time stamp. PERA is not known to ask for any. */
export const fileName = (prefix: string, { employer, period, sequence }: Filing): string =>
  `${prefix}${employer.id}${formatDate(period, 'MMDDYYYY')}${sequenceSuffix(sequence)}.sdr`;
