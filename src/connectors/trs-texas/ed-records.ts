import { field, type RecordTypes } from '../kit';
import { IDENTITY_FIELDS } from './identity';
import { HEADER, newFields, POSITION } from './records';

export const ADDRESS_FIELDS = {
  address1: field.text('Address Line 1', { column: 'address_1' }),
  address2: field.text('Address Line 2', { column: 'address_2' }),
  city: field.text('City', { column: 'city' }),
  state: field.text('State', { column: 'state' }),
  zip: field.text('ZIP Code', { column: 'zip' }),
};

const contract = {
  position: POSITION,
  eligible: field.text('TRS Eligibility Flag', { required: true, column: 'plan' }),
  employmentType: field.text('Employment Type', { required: true, column: 'employment_type' }),
  fteHours: field.number('FTE Hours', { required: true, column: 'fte_hours' }),
  payUnit: field.text('Pay Unit', { required: true, column: 'pay_basis' }),
  hourlyRate: field.money('Hourly Rate', { column: 'pay_rate' }),
  ersRetireeHealth: field.text('ERS Retiree Health Flag', { column: 'ers_retiree_health' }),
  nonstandardWeek: field.text('Non-Standard Work Week Flag', { column: 'nonstandard_week' }),
  hireDate: field.date('Original Hire Date', { column: 'hire_date' }),
  begin: field.date('Contract Begin Date', { required: true, column: 'contract_start' }),
  end: field.date('Contract End Date', { required: true, column: 'contract_end' }),
};

const person = { ...IDENTITY_FIELDS, ...ADDRESS_FIELDS };

export const edRecords = {
  header: HEADER,
  ED20: { within: 'header', fields: person },
  ED25: { within: 'header', fields: { ...IDENTITY_FIELDS, ...newFields(person) } },
  ED40: { within: 'header', fields: { ...IDENTITY_FIELDS, ...contract } },
  ED45: {
    within: 'header',
    fields: {
      ...IDENTITY_FIELDS,
      reason: field.text('Reason Code', { required: true }),
      ...contract,
      ...newFields(contract),
    },
  },
  ED90: {
    within: 'header',
    fields: {
      ...IDENTITY_FIELDS,
      terminationDate: field.date('Termination Date', { required: true, column: 'termination_date' }),
      reason: field.text('Termination Reason', { required: true, column: 'termination_reason' }),
      finalMonth: field.date('Final Report Month and Year', { required: true, column: 'final_pay_date' }),
      annualizedPay: field.money('Annualized Eligible Compensation', { column: 'annualized_pay' }),
    },
  },
} as const satisfies RecordTypes;
