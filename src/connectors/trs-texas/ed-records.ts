import type { RecordTypes } from '../kit';
import { IDENTITY_FIELDS } from './identity';
import { field, HEADER, needed, newFields, POSITION } from './records';

export const ADDRESS_FIELDS = {
  address1: field('text', 'Address Line 1', 'address_1'),
  address2: field('text', 'Address Line 2', 'address_2'),
  city: field('text', 'City', 'city'),
  state: field('text', 'State', 'state'),
  zip: field('text', 'ZIP Code', 'zip'),
};

const contract = {
  position: POSITION,
  eligible: needed('text', 'TRS Eligibility Flag', 'plan'),
  employmentType: needed('text', 'Employment Type', 'employment_type'),
  fteHours: needed('number', 'FTE Hours', 'fte_hours'),
  payUnit: needed('text', 'Pay Unit', 'pay_basis'),
  hourlyRate: field('money', 'Hourly Rate', 'pay_rate'),
  ersRetireeHealth: field('text', 'ERS Retiree Health Flag', 'ers_retiree_health'),
  nonstandardWeek: field('text', 'Non-Standard Work Week Flag', 'nonstandard_week'),
  hireDate: field('date', 'Original Hire Date', 'hire_date'),
  begin: needed('date', 'Contract Begin Date', 'contract_start'),
  end: needed('date', 'Contract End Date', 'contract_end'),
};

const person = { ...IDENTITY_FIELDS, ...ADDRESS_FIELDS };

export const edRecords = {
  header: HEADER,
  ED20: { within: 'header', fields: person },
  ED25: { within: 'header', fields: { ...IDENTITY_FIELDS, ...newFields(person) } },
  ED40: { within: 'header', fields: { ...IDENTITY_FIELDS, ...contract } },
  ED45: {
    within: 'header',
    fields: { ...IDENTITY_FIELDS, reason: needed('text', 'Reason Code'), ...contract, ...newFields(contract) },
  },
  ED90: {
    within: 'header',
    fields: {
      ...IDENTITY_FIELDS,
      terminationDate: needed('date', 'Termination Date', 'termination_date'),
      reason: needed('text', 'Termination Reason', 'termination_reason'),
      finalMonth: needed('date', 'Final Report Month and Year', 'final_pay_date'),
      annualizedPay: field('money', 'Annualized Eligible Compensation', 'annualized_pay'),
    },
  },
} as const satisfies RecordTypes;
