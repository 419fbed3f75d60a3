import { isBare, isNineDigits } from '../../payroll/characters';
import type { ColumnKind } from '../../payroll/columns';
import type { IsoDate } from '../../payroll/dates';
import { quoteCode } from '../../payroll/finding';
import { lookUp } from '../../payroll/lists';
import type { TableMapping } from '../mapping';
import { readAmount } from './amount';
import { dateReader } from './date-range';
import type { Parsed } from './parsed';

/** Drops spacing, and the guards that people type to make a spreadsheet keep leading zeros. */
export function cleanCell(cell: string): string {
  if (isBare(cell)) return cell;
  const text = cell.trim();
  if (/^[\w.,/$-]*$/.test(text)) return text;
  return text
    .replace(/^="(.*)"$|^'([\d=+@-].*)$/, '$1$2')
    .replace(/[\u200b-\u200f\u202a-\u202e\u00ad\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize();
}

export function restoreZeros(digits: string, length: number, what: string): Parsed<string> {
  if (digits.length >= length) return { value: digits };
  const message = `The ${what} has ${digits.length} digits; leading zeros were restored.`;
  const fix = 'Export the column as text, so that a spreadsheet keeps its zeros.';
  return { value: digits.padStart(length, '0'), flaw: { rule: 'EXTRACT-007', message, fix } };
}

function readSsn(text: string): Parsed<string> {
  if (isNineDigits(text) && text !== '000000000') return { value: text };
  const flaw = (message: string, fix: string): Parsed<string> => ({ flaw: { rule: 'EXTRACT-016', message, fix } });
  const digits = text.replace(/^(\d+)\.0+$/, '$1').replace(/^(\d{3})[-‐‑–. ](\d\d)[-‐‑–. ](\d{4})$/, '$1$2$3');
  if (/^0+$/.test(digits)) return flaw('The SSN is all zeros.', "Enter the member's SSN.");
  if (/^\d{7,9}$/.test(digits)) return restoreZeros(digits, 9, 'SSN');
  if (/^\d[.,]\d+E\+?\d+$/i.test(text)) {
    return flaw('A spreadsheet turned the SSN into scientific notation.', 'Export it again with the column as text.');
  }
  if (/[*xX#•]{2}/.test(text)) return flaw('The SSN is masked.', 'Export the report with full SSNs.');
  const count = text.replace(/\D/g, '').length;
  const cause = count === 9 ? 'is not written as an SSN is' : `has ${count} digits, not 9`;
  return flaw(`The SSN ${cause}.`, 'Enter all nine digits, with or without the two dashes.');
}

function readZip(text: string): Parsed<string> {
  const digits = text.replace(/^(\d+)\.0+$/, '$1').replace(/^(\d{3,5})[- ](\d{4})$/, '$1$2');
  // Anything else may be a foreign postal code, which is for the agency's rules to judge.
  if (!/^(\d{3,5}|\d{7,9})$/.test(digits)) return { value: text.toUpperCase() };
  return restoreZeros(digits, digits.length > 5 ? 9 : 5, 'ZIP code');
}

const FLAGS = {
  y: true,
  yes: true,
  true: true,
  t: true,
  1: true,
  n: false,
  no: false,
  false: false,
  f: false,
  0: false,
};
const SEXES = { f: 'F', female: 'F', woman: 'F', m: 'M', male: 'M', man: 'M', x: 'X', u: 'X', unknown: 'X' };

function readListed<T extends string | boolean>(text: string, list: Record<string, T>, expected: string): Parsed<T> {
  const value = lookUp(list, text.toLowerCase());
  if (value !== undefined) return { value };
  const fix = `Use ${expected}, or translate it with "values" in the mapping.`;
  return { flaw: { rule: 'EXTRACT-018', message: `${quoteCode(text)} is not one that the column takes.`, fix } };
}

/** The reader for a column's cells, which come cleaned and not empty. */
export function cellReader(
  column: string,
  kind: ColumnKind,
  mapping: Pick<TableMapping, 'dateOrder' | 'decimal'>,
  today: IsoDate,
): (text: string) => Parsed {
  const orNull = (read: (text: string) => Parsed) => (text: string) => (text === 'NULL' ? {} : read(text));
  switch (kind) {
    case 'text':
      // Null is also a surname.
      return column.endsWith('_name') ? (value) => ({ value }) : orNull((value) => ({ value }));
    case 'code':
      return orNull((text) => ({ value: text.toUpperCase() }));
    case 'word':
      return orNull((text) => ({ value: text.toLowerCase() }));
    case 'sex':
      return orNull((text) => readListed(text, SEXES, 'F, M or X'));
    case 'flag':
      return orNull((text) => readListed(text, FLAGS, 'Y or N'));
    case 'ssn':
      return orNull(readSsn);
    case 'zip':
      return orNull(readZip);
    case 'date':
      return orNull(dateReader(column, mapping.dateOrder, today));
    default:
      return (text) => readAmount(text, mapping.decimal);
  }
}
