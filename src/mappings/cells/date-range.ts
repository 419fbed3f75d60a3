import { addDays, type IsoDate } from '../../payroll/dates';
import type { Severity } from '../../payroll/finding';
import type { TableMapping } from '../mapping';
import { isPlaceholderDate, readDate } from './date';
import type { Parsed } from './parsed';

interface Range {
  first: IsoDate;
  yearsAhead: number;
  /** What a placeholder, such as 9999-12-31, is. By default it simply means none. */
  placeholder?: Severity;
}

const PAY_PERIOD: Range = { first: '1970-01-01', yearsAhead: 2 };

const RANGES: Partial<Record<string, Range>> = {
  pay_date: { first: '1970-01-01', yearsAhead: 1, placeholder: 'error' },
  period_start: { ...PAY_PERIOD, placeholder: 'error' },
  period_end: { ...PAY_PERIOD, placeholder: 'error' },
  earned_start: PAY_PERIOD,
  earned_end: PAY_PERIOD,
  // A report that needs one of these says so itself.
  birth_date: { first: '1900-01-02', yearsAhead: 0, placeholder: 'warning' },
  hire_date: { first: '1920-01-01', yearsAhead: 2, placeholder: 'warning' },
};

const ANY_OTHER: Range = { first: '1900-01-02', yearsAhead: 70 };

/** 9999-12-31, as a spreadsheet shows it with two digits for the year. */
const SHORT_LAST_DAY = /^(12\D31|31\D12)\D99$/;

/** Reads a column's dates, and takes none that it cannot mean. */
export function dateReader(column: string, order: TableMapping['dateOrder'], today: IsoDate) {
  const { first, yearsAhead, placeholder } = RANGES[column] ?? ANY_OTHER;
  const last = addDays(today, yearsAhead * 366);
  const isAnEnd = !placeholder && /_end$|^termination_date$/.test(column);
  const outside = (message: string, severity?: Severity): Parsed<IsoDate> => ({
    flaw: { rule: 'EXTRACT-021', severity, message, fix: 'Correct the year, or put in the real date.' },
  });
  const ahead =
    yearsAhead === 0 ? 'in the future' : `over ${yearsAhead === 1 ? 'a year' : `${yearsAhead} years`} ahead`;
  return (text: string): Parsed<IsoDate> => {
    if (isAnEnd && SHORT_LAST_DAY.test(text)) return {};
    const read = readDate(text, { order, today, past: column === 'birth_date' });
    const { value } = read;
    if (value !== undefined && value >= first && value <= last && value < '2099') return read;
    if (isPlaceholderDate(text, order))
      return placeholder ? outside('The date is a placeholder, and counts as none.', placeholder) : {};
    if (value === undefined || (value >= first && value <= last)) return read;
    return outside(value < first ? `The date is before ${first}.` : `The date is ${ahead}.`);
  };
}
