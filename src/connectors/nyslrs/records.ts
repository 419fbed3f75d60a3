import {
  field,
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

/** Every transaction starts with these. */
const WHO = {
  nyslrsId: field.text('NYSLRS ID', { required: true, column: 'nyslrs_id' }),
  instance: field.text('Employment Instance', { required: true, column: 'employment_instance' }),
  lastFour: field.digits('Last 4 of SSN', { required: true, column: 'ssn' }),
  nameStart: field.text('First 3 of First Name', { required: true, column: 'first_name' }),
} as const;

const WHEN = {
  indicator: field.text('Regular or Adjustment Indicator', { required: true }),
  endDate: field.date('Payroll End Date', { required: true }),
} as const;

export const transactions = {
  location: { fields: { locationCode: field.digits('Location Code', { required: true }) } },
  biographical: {
    within: 'location',
    fields: {
      ...WHO,
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      prefix: field.text('Name Prefix', { column: 'name_prefix' }),
      middleName: field.text('Middle Name', { column: 'middle_name' }),
      suffix: field.text('Name Suffix', { column: 'suffix' }),
      birthDate: field.date('Date of Birth', { required: true, column: 'birth_date' }),
      sex: field.text('Sex', { required: true, column: 'sex' }),
      country: field.text('Country', { required: true, column: 'country' }),
      address1: field.text('Address 1', { required: true, column: 'address_1' }),
      address2: field.text('Address 2', { column: 'address_2' }),
      address3: field.text('Address 3', { column: 'address_3' }),
      city: field.text('City', { required: true, column: 'city' }),
      state: field.text('State', { required: true, column: 'state' }),
      zip: field.text('Zip', { required: true, column: 'zip' }),
    },
  },
  job: {
    within: 'location',
    fields: {
      ...WHO,
      date: field.date('Transaction Date', { required: true }),
      hrCode: field.text('HR Transaction Type', { required: true }),
      jobCode: field.text('Job Code', { required: true, column: 'job_code' }),
      payFrequency: field.text('Pay Frequency', { required: true, column: 'pay_frequency' }),
      annualCompensation: field.money('Annual Compensation Rate', { required: true, column: 'annual_compensation' }),
      workDay: field.number('Standard Work Day', { required: true, column: 'standard_work_day' }),
      annualizedPay: field.money('Annualized Rate of Pay', { required: true, column: 'annualized_pay' }),
      regularOrTemporary: field.text('Regular / Temporary', { required: true, column: 'employment_type' }),
      fullOrPartTime: field.text('Full Time / Part Time', { required: true, column: 'part_time' }),
      employeeClass: field.text('Employee Class', { required: true, column: 'employee_class' }),
      retired: field.text('Retirement Indicator', { required: true, column: 'retired' }),
      retiredFrom: field.text('Retired in Retirement System', { column: 'retired_from' }),
    },
  },
  days: {
    within: 'location',
    fields: {
      ...WHO,
      ...WHEN,
      payCycles: field.number('Number of Pay Cycles in Period', { required: true, column: 'pay_cycles' }),
      days: field.number('Reported Days', { required: true, signed: true }),
      preTax: field.amount('Pre Tax Contributions'),
      postTax: field.amount('Post Tax Contributions'),
      loan: field.amount('Loan Payment Amount'),
      preTaxScp: field.amount('Pre Tax SCP Payment Amount'),
      postTaxScp: field.amount('Post Tax SCP Payment Amount'),
    },
  },
  earnings: {
    within: 'location',
    fields: {
      ...WHO,
      ...WHEN,
      code: field.text('Reported Earnings Code', { required: true }),
      earnings: field.amount('Reported Earnings Amount'),
      hours: field.number('Reported Earnings Hours', { signed: true }),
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
