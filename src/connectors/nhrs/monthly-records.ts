import { NAME_FIELDS, SSN_FIELD, type RecordField, type RecordTypes } from '../kit';

const of =
  <const Type extends RecordField['type']>(type: Type) =>
  (label: string, more: Omit<RecordField, 'label' | 'type'> = {}) => ({ label, type, ...more });

const [text, digits, date, money] = [of('text'), of('digits'), of('date'), of('money')];
const required = true;

/** Labels are NHRS's XML names where those are known, and otherwise the portal's. */
export const monthlyRecords = {
  batch: {
    aliases: ['Batch'],
    fields: {
      employerId: text('EmployerID', { required }),
      fundId: text('FundID', { required }),
      reportEndDate: date('ReportEndDate', { required }),
      batchName: text('BatchName'),
      batchNumber: digits('BatchNumber', { required }),
      batchType: digits('BatchType', { required }),
      fiscalYear: digits('FiscalYear', { required }),
    },
  },
  member: {
    within: 'batch',
    aliases: ['Member'],
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      prefix: text('Prefix', { column: 'prefix' }),
      middleName: text('MiddleName', { column: 'middle_name' }),
      suffix: text('Suffix', { column: 'suffix' }),
      birthDate: date('BirthDate', { required, column: 'birth_date' }),
      gender: text('Gender', { required, column: 'sex' }),
      maritalStatus: text('MaritalStatus', { column: 'marital_status' }),
      positionTitle: text('PositionTitle', { column: 'position' }),
      hireDate: date('HireDate', { required, column: 'hire_date' }),
      participationDate: date('ParticipationBeginDate', { required, column: 'participation_date' }),
      terminationDate: date('EmploymentTerminationDate', { required, column: 'termination_date' }),
      terminationReason: text('TerminationReason', { required, column: 'termination_reason' }),
      deathDate: date('DeathDate', { required, column: 'death_date' }),
      deathType: text('DeathType', { required, column: 'death_type' }),
      newHire: digits('NewHire', { required }),
      reHire: digits('ReHire', { required }),
    },
  },
  payPeriod: {
    within: 'member',
    aliases: ['PayPeriod'],
    fields: {
      number: digits('Pay Period Number', { required, aliases: ['Pay Period ID'] }),
      begin: date('Begin Date', { required, aliases: ['Pay Period Begin Date'], column: 'period_start' }),
      end: date('End Date', { required, aliases: ['Pay Period End Date'], column: 'period_end' }),
      payDate: date('Pay Date', { required, column: 'pay_date' }),
      subGroup: text('Plan Sub Group', { required, aliases: ['Sub Group'], column: 'plan' }),
      recordType: digits('Record Type', { required }),
      annualBase: money('Annual Base Salary', { required, column: 'annual_base_salary' }),
      employmentType: text('Employment Type', { required, column: 'employment_type' }),
      final: digits('FinalReportingPayPeriod', { required }),
    },
  },
  contract: {
    within: 'payPeriod',
    aliases: ['ContractInformation'],
    fields: {
      contractBegin: date('ContractBeginDate', { required }),
      contractEnd: date('ContractEndDate', { required }),
      contractSalary: money('ContractSalary', { required, column: 'contract_salary' }),
      frequency: text('PayPeriodFrequency', { required, column: 'contract_frequency' }),
      jobShareFlag: digits('JobShareFlag', { required }),
      jobShare: text('Job Share Position', { aliases: ['Job ID'], column: 'job_share' }),
      applyToSubsequent: digits('ApplyToSubsequentPayPeriodsFlag'),
    },
  },
  contribution: {
    within: 'payPeriod',
    aliases: ['Contribution'],
    fields: {
      contributionType: digits('Contribution Type', { required, aliases: ['Type'] }),
      preTax: money('Pre Tax Amount', { required, signed: true, column: 'member_pretax' }),
      postTax: money('Post Tax Amount', { required, signed: true, column: 'member_aftertax' }),
    },
  },
  salary: {
    within: 'payPeriod',
    aliases: ['SalaryComponent'],
    fields: {
      component: text('SalaryComponentType', { required }),
      amount: money('SalaryAmount', { required, signed: true }),
    },
  },
  address: {
    within: 'member',
    aliases: ['Address'],
    fields: {
      addressType: digits('Address Type', { required, aliases: ['Type'] }),
      line1: text('Address Line 1', { required, aliases: ['Line 1'], column: 'address_1' }),
      city: text('City', { required, column: 'city' }),
      state: text('State', { required, column: 'state' }),
      zip: text('Zip', { required, column: 'zip' }),
      country: text('Country', { required, column: 'country' }),
      effectiveDate: date('Effective Date', { required }),
    },
  },
  phone: {
    within: 'member',
    aliases: ['Phone'],
    fields: {
      phoneType: digits('Phone Type', { aliases: ['Type'] }),
      countryCode: digits('Country Code'),
      areaCode: digits('Area Code', { column: 'phone' }),
      number: digits('Phone Number', { aliases: ['Number'], column: 'phone' }),
      extension: digits('Extension', { column: 'phone' }),
    },
  },
  email: {
    within: 'member',
    aliases: ['Email'],
    fields: {
      emailType: digits('Email Type', { aliases: ['Type'] }),
      email: text('Email Address', { aliases: ['Address'], column: 'email' }),
    },
  },
} as const satisfies RecordTypes;
