import type { FileRecord } from '../../layouts/records';
import type { Posting } from '../../payroll/difference';

/** A record of an agency file, with the postings that it tells the agency. */
export interface AgencyRecord extends FileRecord {
  children?: readonly AgencyRecord[];
  postings?: readonly Posting[];
}

export interface RecordField {
  /** The agency's name for it. `layout import` matches on this and on `aliases`. */
  label: string;
  /** `money` and `number` values are in hundredths; the rest are strings. */
  type: 'text' | 'digits' | 'date' | 'money' | 'number';
  /** A layout must place it to be complete. */
  required?: boolean;
  /** The value can be negative, so an imported layout must say how a sign is written. */
  signed?: boolean;
  aliases?: readonly string[];
  /** The extract's column, for findings about the value. */
  column?: string;
}

type More = Omit<RecordField, 'label' | 'type'>;

const fieldOf =
  <Type extends RecordField['type']>(type: Type, always: More = {}) =>
  (label: string, more: More = {}): RecordField & { type: Type } => ({ label, type, ...always, ...more });

/** Makes a record's fields: `field.date('Hire Date', { required: true, column: 'hire_date' })`. */
export const field = {
  text: fieldOf('text'),
  digits: fieldOf('digits'),
  date: fieldOf('date'),
  number: fieldOf('number'),
  money: fieldOf('money'),
  /** Money that a layout must place, and that a correction can make negative. */
  amount: fieldOf('money', { required: true, signed: true }),
};

export type RecordFields = Readonly<Record<string, RecordField>>;

export interface RecordType<F extends RecordFields = RecordFields> {
  fields: F;
  /** The record that holds this one, whose fields it may also place. */
  within?: string;
  /** Other names that the agency's tables give it. */
  aliases?: readonly string[];
}

export type RecordTypes = Readonly<Record<string, RecordType>>;

type ValuesOf<F extends RecordFields> = {
  [Name in keyof F]?: F[Name]['type'] extends 'money' | 'number' ? number : string;
};

export type RecordMaker<R extends RecordTypes> = <Type extends keyof R & string>(
  type: Type,
  values: ValuesOf<R[Type]['fields']>,
  more?: Pick<AgencyRecord, 'children' | 'postings'>,
) => AgencyRecord;

/** Gives a typed way to make the records that `types` describes. */
export function recordMaker<R extends RecordTypes>(types: R): RecordMaker<R> {
  return (type, values, more) => {
    if (!(type in types)) throw new Error(`There is no record "${type}".`);
    return { type, values, children: more?.children, postings: more?.postings };
  };
}

export const SSN_FIELD = {
  label: 'SSN',
  type: 'digits',
  required: true,
  aliases: ['Social Security Number', 'Employee SSN', 'Member SSN', 'Tax ID'],
  column: 'ssn',
} as const satisfies RecordField;

export const NAME_FIELDS = {
  lastName: field.text('Last Name', { aliases: ['Surname'], column: 'last_name' }),
  firstName: field.text('First Name', { aliases: ['Given Name'], column: 'first_name' }),
} as const satisfies RecordFields;
