import { field, lastGiven, NAME_FIELDS, SSN_FIELD, type Facts } from '../kit';
import type { Line } from './settings';

/** The block that opens every detail record. */
export const IDENTITY_FIELDS = {
  id: { ...SSN_FIELD, label: 'Employee ID', aliases: ['SSN', 'Employee ID Number', ...SSN_FIELD.aliases] },
  birthDate: field.date('Birth Date', { required: true, aliases: ['Date of Birth'], column: 'birth_date' }),
  gender: field.text('Gender', { required: true, aliases: ['Gender Code'], column: 'sex' }),
  ...NAME_FIELDS,
  middleName: field.text('Middle Name', { column: 'middle_name' }),
  generation: field.text('Generation', { aliases: ['Generation Code'], column: 'suffix' }),
} as const;

export type Identity = Partial<Record<keyof typeof IDENTITY_FIELDS, string>>;

/** It holds the SSN too, so that what TRS was told keeps the old one once it is corrected. */
export const identityOf = (lines: readonly Line[]): Identity => ({
  id: lastGiven(lines, 'ssn'),
  birthDate: lastGiven(lines, 'birth_date'),
  gender: lastGiven(lines, 'sex'),
  lastName: lastGiven(lines, 'last_name'),
  firstName: lastGiven(lines, 'first_name'),
  middleName: lastGiven(lines, 'middle_name'),
  generation: lastGiven(lines, 'suffix'),
});

export const identityIn = (facts: Facts): Identity =>
  Object.fromEntries(Object.keys(IDENTITY_FIELDS).map((name) => [name, facts[name]]));
