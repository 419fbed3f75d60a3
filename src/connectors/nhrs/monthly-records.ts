import { field, NAME_FIELDS, SSN_FIELD, type RecordTypes } from '../kit';

/** Labels are NHRS's XML names where those are known, and otherwise the portal's. */
export const monthlyRecords = {
  batch: {
    aliases: ['Batch'],
    fields: {
      employerId: field.text('EmployerID', { required: true }),
      fundId: field.text('FundID', { required: true }),
      reportEndDate: field.date('ReportEndDate', { required: true }),
      batchName: field.text('BatchName'),
      batchNumber: field.digits('BatchNumber', { required: true }),
      batchType: field.digits('BatchType', { required: true }),
      fiscalYear: field.digits('FiscalYear', { required: true }),
    },
  },
  member: {
    within: 'batch',
    aliases: ['Member'],
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      prefix: field.text('Prefix', { column: 'prefix' }),
      middleName: field.text('MiddleName', { column: 'middle_name' }),
      suffix: field.text('Suffix', { column: 'suffix' }),
      birthDate: field.date('BirthDate', { required: true, column: 'birth_date' }),
      gender: field.text('Gender', { required: true, column: 'sex' }),
      maritalStatus: field.text('MaritalStatus', { column: 'marital_status' }),
      positionTitle: field.text('PositionTitle', { column: 'position' }),
      hireDate: field.date('HireDate', { required: true, column: 'hire_date' }),
      participationDate: field.date('ParticipationBeginDate', { required: true, column: 'participation_date' }),
      terminationDate: field.date('EmploymentTerminationDate', { required: true, column: 'termination_date' }),
      terminationReason: field.text('TerminationReason', { required: true, column: 'termination_reason' }),
      deathDate: field.date('DeathDate', { required: true, column: 'death_date' }),
      deathType: field.text('DeathType', { required: true, column: 'death_type' }),
      newHire: field.digits('NewHire', { required: true }),
      reHire: field.digits('ReHire', { required: true }),
    },
  },
  payPeriod: {
    within: 'member',
    aliases: ['PayPeriod'],
    fields: {
      number: field.digits('Pay Period Number', { required: true, aliases: ['Pay Period ID'] }),
      begin: field.date('Begin Date', { required: true, aliases: ['Pay Period Begin Date'], column: 'period_start' }),
      end: field.date('End Date', { required: true, aliases: ['Pay Period End Date'], column: 'period_end' }),
      payDate: field.date('Pay Date', { required: true, column: 'pay_date' }),
      subGroup: field.text('Plan Sub Group', { required: true, aliases: ['Sub Group'], column: 'plan' }),
      recordType: field.digits('Record Type', { required: true }),
      annualBase: field.money('Annual Base Salary', { required: true, column: 'annual_base_salary' }),
      employmentType: field.text('Employment Type', { required: true, column: 'employment_type' }),
      final: field.digits('FinalReportingPayPeriod', { required: true }),
    },
  },
  contract: {
    within: 'payPeriod',
    aliases: ['ContractInformation'],
    fields: {
      contractBegin: field.date('ContractBeginDate', { required: true }),
      contractEnd: field.date('ContractEndDate', { required: true }),
      contractSalary: field.money('ContractSalary', { required: true, column: 'contract_salary' }),
      frequency: field.text('PayPeriodFrequency', { required: true, column: 'contract_frequency' }),
      jobShareFlag: field.digits('JobShareFlag', { required: true }),
      jobShare: field.text('Job Share Position', { aliases: ['Job ID'], column: 'job_share' }),
      applyToSubsequent: field.digits('ApplyToSubsequentPayPeriodsFlag'),
    },
  },
  contribution: {
    within: 'payPeriod',
    aliases: ['Contribution'],
    fields: {
      contributionType: field.digits('Contribution Type', { required: true, aliases: ['Type'] }),
      preTax: field.amount('Pre Tax Amount', { column: 'member_pretax' }),
      postTax: field.amount('Post Tax Amount', { column: 'member_aftertax' }),
    },
  },
  salary: {
    within: 'payPeriod',
    aliases: ['SalaryComponent'],
    fields: {
      component: field.text('SalaryComponentType', { required: true }),
      amount: field.amount('SalaryAmount'),
    },
  },
  address: {
    within: 'member',
    aliases: ['Address'],
    fields: {
      addressType: field.digits('Address Type', { required: true, aliases: ['Type'] }),
      line1: field.text('Address Line 1', { required: true, aliases: ['Line 1'], column: 'address_1' }),
      city: field.text('City', { required: true, column: 'city' }),
      state: field.text('State', { required: true, column: 'state' }),
      zip: field.text('Zip', { required: true, column: 'zip' }),
      country: field.text('Country', { required: true, column: 'country' }),
      effectiveDate: field.date('Effective Date', { required: true }),
    },
  },
  phone: {
    within: 'member',
    aliases: ['Phone'],
    fields: {
      phoneType: field.digits('Phone Type', { aliases: ['Type'] }),
      countryCode: field.digits('Country Code'),
      areaCode: field.digits('Area Code', { column: 'phone' }),
      number: field.digits('Phone Number', { aliases: ['Number'], column: 'phone' }),
      extension: field.digits('Extension', { column: 'phone' }),
    },
  },
  email: {
    within: 'member',
    aliases: ['Email'],
    fields: {
      emailType: field.digits('Email Type', { aliases: ['Type'] }),
      email: field.text('Email Address', { aliases: ['Address'], column: 'email' }),
    },
  },
} as const satisfies RecordTypes;
