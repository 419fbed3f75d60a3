import type { IsoDate } from '../../payroll/dates';
import type { PayLine } from '../../payroll/pay-line';
import { latest } from './facts';
import { field, NAME_FIELDS, type RecordFields } from './records';

/** The fields for what `personFacts` gives. */
export const PERSON_FIELDS = {
  ...NAME_FIELDS,
  middleName: field.text('Middle Name', { column: 'middle_name' }),
  suffix: field.text('Suffix', { column: 'suffix' }),
  birthDate: field.date('Date of Birth', { aliases: ['Birth Date'], column: 'birth_date' }),
  sex: field.text('Sex', { aliases: ['Gender'], column: 'sex' }),
  address1: field.text('Address Line 1', { aliases: ['Address 1'], column: 'address_1' }),
  address2: field.text('Address Line 2', { aliases: ['Address 2'], column: 'address_2' }),
  city: field.text('City', { column: 'city' }),
  state: field.text('State', { column: 'state' }),
  zip: field.text('Zip Code', { aliases: ['Zip', 'Postal Code'], column: 'zip' }),
} as const satisfies RecordFields;

export type PersonFacts = Partial<Record<keyof typeof PERSON_FIELDS, string>>;

/** A source that lacks a column takes nothing away, and an address is never put together from two. */
export function personFacts(lines: readonly PayLine[]): PersonFacts {
  const knowing = (column: keyof PayLine) =>
    lines.findLast((line) => line[column] !== undefined || column in line.source.headers);
  const home = lines.findLast((line) => line.address_1 !== undefined);
  return {
    lastName: latest(lines, 'last_name'),
    firstName: latest(lines, 'first_name'),
    middleName: knowing('middle_name')?.middle_name,
    suffix: knowing('suffix')?.suffix,
    birthDate: latest(lines, 'birth_date'),
    sex: latest(lines, 'sex'),
    address1: home?.address_1,
    address2: home?.address_2,
    city: home?.city,
    state: home?.state,
    zip: home?.zip,
  };
}

/** The end of the employment from `hired`. Many payrolls keep the old termination beside the date of rehire. */
export const terminationOf = (line: PayLine, hired = line.hire_date ?? ''): IsoDate | undefined =>
  (line.termination_date ?? '') >= hired ? line.termination_date : undefined;
