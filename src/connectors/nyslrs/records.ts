import {
  formatDate,
  NAME_FIELDS,
  recordMaker,
  sequenceSuffix,
  SSN_FIELD,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
  type RecordTypes,
} from '../kit';

const text = (label: string, column?: string) => ({ label, type: 'text', column }) as const;
const needed = (label: string, column?: string) => ({ ...text(label, column), required: true }) as const;
const money = (label: string) => ({ label, type: 'money', required: true, signed: true }) as const;

/** Every transaction starts with these. */
const WHO = {
  nyslrsId: needed('NYSLRS ID', 'nyslrs_id'),
  instance: needed('Employment Instance', 'employment_instance'),
  lastFour: { label: 'Last 4 of SSN', type: 'digits', required: true, column: 'ssn' },
  nameStart: needed('First 3 of First Name', 'first_name'),
} as const;

const WHEN = {
  indicator: needed('Regular or Adjustment Indicator'),
  endDate: { label: 'Payroll End Date', type: 'date', required: true },
} as const;

export const transactions = {
  location: { fields: { locationCode: { label: 'Location Code', type: 'digits', required: true } } },
  biographical: {
    within: 'location',
    fields: {
      ...WHO,
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      prefix: text('Name Prefix', 'name_prefix'),
      middleName: text('Middle Name', 'middle_name'),
      suffix: text('Name Suffix', 'suffix'),
      birthDate: { label: 'Date of Birth', type: 'date', required: true, column: 'birth_date' },
      sex: needed('Sex', 'sex'),
      country: needed('Country', 'country'),
      address1: needed('Address 1', 'address_1'),
      address2: text('Address 2', 'address_2'),
      address3: text('Address 3', 'address_3'),
      city: needed('City', 'city'),
      state: needed('State', 'state'),
      zip: needed('Zip', 'zip'),
    },
  },
  job: {
    within: 'location',
    fields: {
      ...WHO,
      date: { label: 'Transaction Date', type: 'date', required: true },
      hrCode: needed('HR Transaction Type'),
      jobCode: needed('Job Code', 'job_code'),
      payFrequency: needed('Pay Frequency', 'pay_frequency'),
      annualCompensation: {
        label: 'Annual Compensation Rate',
        type: 'money',
        required: true,
        column: 'annual_compensation',
      },
      workDay: { label: 'Standard Work Day', type: 'number', required: true, column: 'standard_work_day' },
      annualizedPay: { label: 'Annualized Rate of Pay', type: 'money', required: true, column: 'annualized_pay' },
      regularOrTemporary: needed('Regular / Temporary', 'employment_type'),
      fullOrPartTime: needed('Full Time / Part Time', 'part_time'),
      employeeClass: needed('Employee Class', 'employee_class'),
      retired: needed('Retirement Indicator', 'retired'),
      retiredFrom: text('Retired in Retirement System', 'retired_from'),
    },
  },
  days: {
    within: 'location',
    fields: {
      ...WHO,
      ...WHEN,
      payCycles: { label: 'Number of Pay Cycles in Period', type: 'number', required: true, column: 'pay_cycles' },
      days: { label: 'Reported Days', type: 'number', required: true, signed: true },
      preTax: money('Pre Tax Contributions'),
      postTax: money('Post Tax Contributions'),
      loan: money('Loan Payment Amount'),
      preTaxScp: money('Pre Tax SCP Payment Amount'),
      postTaxScp: money('Post Tax SCP Payment Amount'),
    },
  },
  earnings: {
    within: 'location',
    fields: {
      ...WHO,
      ...WHEN,
      code: needed('Reported Earnings Code'),
      earnings: money('Reported Earnings Amount'),
      hours: { label: 'Reported Earnings Hours', type: 'number', signed: true },
    },
  },
} as const satisfies RecordTypes;

export const record = recordMaker(transactions);

/** What NYSLRS checks an ID against. */
export const crossCheck = (ssn: string, firstName = '') => ({
  lastFour: ssn.slice(-4),
  nameStart: firstName.normalize().slice(0, 3).trim(),
});

export function fileOf(
  contents: string,
  children: AgencyRecord[],
  { employer, period, sequence }: FileContext,
): AgencyFile {
  const name = `NYSLRS_${contents}_${employer.id}_${formatDate(period, 'MM_YYYY')}${sequenceSuffix(sequence)}.txt`;
  return { name, layout: 'enhanced', records: [record('location', { locationCode: employer.id }, { children })] };
}
