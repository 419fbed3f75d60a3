import { addDays, calendarDate, DATE_TOKENS, MONTH_NAMES, yearOf, type IsoDate } from '../../payroll/dates';
import type { Parsed } from './parsed';

interface DateOptions {
  order: 'month-first' | 'day-first';
  today: IsoDate;
  /** A birth date, whose two-digit year is never in the future. */
  past?: boolean;
}

const TIME = /(?:T|\s+)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[AP]M)?\s*(?:Z|UTC|[+-]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
// XML gives a date a zone with no time.
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:Z|[+-]\d\d:\d\d)?$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const NAME_FIRST = /^([a-z]{3,9})\.?[\s-]+(\d\d?)(?:st|nd|rd|th)?,?[\s-]+(\d{4}|\d\d)$/i;
const NAME_SECOND = /^(\d\d?)(?:st|nd|rd|th)?[\s-]?([a-z]{3,9})\.?,?[\s-]?(\d{4}|\d\d)$/i;
const IN_TEXT = /\d{4}-\d\d-\d\d|\d\d?([-/])\d\d?\1\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4}|\d\d?-[a-z]{3}-\d{2,4}/gi;

const YEARS_AHEAD = 10;

const monthNumber = (name: string): number =>
  MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;

type Parts = [year: string, month: number, day: number];

function partsOf(text: string, order: DateOptions['order']): Parts | undefined {
  const inOrder = (a = '', b = '', year = ''): Parts => (order === 'month-first' ? [year, +a, +b] : [year, +b, +a]);
  let m: string[] | null;
  if ((m = YEAR_FIRST.exec(text))) return [m[1] ?? '', Number(m[3]), Number(m[4])];
  if ((m = YEAR_LAST.exec(text))) return inOrder(m[1], m[3], m[4]);
  if ((m = NAME_FIRST.exec(text))) return [m[3] ?? '', monthNumber(m[1] ?? ''), Number(m[2])];
  if ((m = NAME_SECOND.exec(text))) return [m[3] ?? '', monthNumber(m[2] ?? ''), Number(m[1])];
  if ((m = /^((?:19|20)\d\d)(0\d|1[0-2])(\d\d)$/.exec(text))) return [m[1] ?? '', Number(m[2]), Number(m[3])];
  if ((m = /^(\d\d)(\d\d)((?:19|20)\d\d)$/.exec(text))) return inOrder(m[1], m[2], m[3]);
  return undefined;
}

function toDate([year, month, day]: Parts, { today, past }: DateOptions): IsoDate | undefined {
  if (year.length === 4) return Number(year) < 1900 ? undefined : calendarDate(Number(year), month, day);
  const thisCentury = calendarDate(2000 + Number(year), month, day);
  const tooLate = past ? (thisCentury ?? '') > today : 2000 + Number(year) > yearOf(today) + YEARS_AHEAD;
  return tooLate ? calendarDate(1900 + Number(year), month, day) : thisCentury;
}

/** Reads a US, ISO, month-name or Excel date. The order of day and month is the file's, never the cell's. */
export function readDate(cell: string, options: DateOptions): Parsed<IsoDate> {
  // Five digits are Excel's days from 1927 on; a smaller number is more likely a year or a count.
  if (/^\d{5}(\.\d+)?$/.test(cell) && cell < '7' && cell >= '1') {
    return { value: addDays('1899-12-30', Number(cell.slice(0, 5))) };
  }
  const text = cell.replace(TIME, '').replace(WEEKDAY, '');
  const parts = partsOf(text, options.order);
  const value = parts && toDate(parts, options);
  if (value) return { value };

  const flaw = (message: string, fix: string): Parsed<IsoDate> => ({ flaw: { rule: 'EXTRACT-017', message, fix } });
  if (!parts) return flaw('The cell fits no form of a date.', 'Write it as 2024-09-30 or 09/30/2024.');
  const [year, month, day] = parts;
  if (year.length === 4 && year < '1900') return flaw('The year is before 1900.', 'Correct the date.');
  if (month > 12 && day <= 12 && !YEAR_FIRST.test(text)) {
    const other = options.order === 'month-first' ? 'day-first' : 'month-first';
    return flaw(`The date is not ${options.order}.`, `Correct it, or set mapping.dateOrder to ${other} for the file.`);
  }
  const name = MONTH_NAMES[month - 1];
  const cause = name && day > 28 && day < 32 ? `${name} has no day ${day} that year.` : 'There is no such day.';
  return flaw(cause, 'Correct the date.');
}

/** What databases and spreadsheets write where they have no date. */
const PLACEHOLDERS = new Set(
  ['0-0-0', '1-1-1', '1753-1-1', '1899-12-30', '1899-12-31', '1900-1-0', '1900-1-1'].concat(
    ['2099', '2999', '4712', '9999'].flatMap((year) => [`${year}-12-31`, `${year}-1-1`]),
  ),
);

/** 9999-12-31 as Excel's days. */
const LAST_SERIAL = '2958465';

export function isPlaceholderDate(cell: string, order: DateOptions['order']): boolean {
  const [year = '', month = 0, day = 0] = partsOf(cell.replace(TIME, ''), order) ?? [];
  return (
    /^0{8}$|^99991231$|^12319999$/.test(cell) ||
    cell === LAST_SERIAL ||
    (year.length === 4 && PLACEHOLDERS.has(`${Number(year)}-${month}-${day}`))
  );
}

/** The dates in a title, or in a cell that holds a range. */
export const datesIn = (text: string): string[] => text.match(IN_TEXT) ?? [];

/** The dates that a file's name spells by a pattern such as YYYYMMDD. */
export function datesInName(name: string, pattern: string): string[] {
  const groups = pattern
    .replaceAll('.', '\\.')
    .replace(DATE_TOKENS, (token) => `(?<${token.charAt(0)}>\\d{${token.length}})`);
  return [...name.matchAll(new RegExp(`(?<!\\d)${groups}(?!\\d)`, 'g'))].map((match) => {
    const { Y = '', M = '', D = '' } = match.groups ?? {};
    return `${Y.padStart(4, '20')}-${M}-${D}`;
  });
}
