import type { PayLine } from '../../payroll/pay-line';
import { lastGiven, lastWithColumn } from './facts';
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

/** From the last line that has one, so that an address is never put together from two. */
export function addressFacts(
  lines: readonly PayLine[],
): Pick<PersonFacts, 'address1' | 'address2' | 'city' | 'state' | 'zip'> {
  const home = lines.findLast((line) => line.address_1 !== undefined);
  return { address1: home?.address_1, address2: home?.address_2, city: home?.city, state: home?.state, zip: home?.zip };
}

/** A source that lacks a column takes nothing away. */
export const personFacts = (lines: readonly PayLine[]): PersonFacts => ({
  lastName: lastGiven(lines, 'last_name'),
  firstName: lastGiven(lines, 'first_name'),
  middleName: lastWithColumn(lines, 'middle_name')?.middle_name,
  suffix: lastWithColumn(lines, 'suffix')?.suffix,
  birthDate: lastGiven(lines, 'birth_date'),
  sex: lastGiven(lines, 'sex'),
  ...addressFacts(lines),
});
