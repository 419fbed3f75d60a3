import { addDays, type IsoDate } from '../../payroll/dates';
import type { TableMapping } from '../mapping';
import { isPlaceholderDate, readDate } from './date';
import type { Parsed } from './parsed';

interface Range {
  first: IsoDate;
  yearsAhead: number;
}

const PAY_PERIOD: Range = { first: '1970-01-01', yearsAhead: 2 };

/** The dates that must be real. In any other column a placeholder, such as 9999-12-31, means none. */
const RANGES: Partial<Record<string, Range>> = {
  pay_date: { first: '1970-01-01', yearsAhead: 1 },
  period_start: PAY_PERIOD,
  period_end: PAY_PERIOD,
  birth_date: { first: '1900-01-02', yearsAhead: 0 },
  hire_date: { first: '1920-01-01', yearsAhead: 2 },
};

const ANY_OTHER: Range = { first: '1900-01-02', yearsAhead: 70 };

/** Reads a column's dates, and takes none that it cannot mean. */
export function dateReader(column: string, order: TableMapping['dateOrder'], today: IsoDate) {
  const { first, yearsAhead } = RANGES[column] ?? ANY_OTHER;
  const last = addDays(today, yearsAhead * 366);
  const outside = (message: string): Parsed<IsoDate> => ({
    flaw: { rule: 'EXTRACT-021', message, fix: 'Correct the year, or put in the real date.' },
  });
  const ahead =
    yearsAhead === 0 ? 'in the future' : `over ${yearsAhead === 1 ? 'a year' : `${yearsAhead} years`} ahead`;
  return (text: string): Parsed<IsoDate> => {
    const read = readDate(text, { order, today, past: column === 'birth_date' });
    const { value } = read;
    if (value !== undefined && value >= first && value <= last && value < '2099') return read;
    if (isPlaceholderDate(text, order)) return column in RANGES ? outside('The date is a placeholder.') : {};
    if (value === undefined || (value >= first && value <= last)) return read;
    return outside(value < first ? `The date is before ${first}.` : `The date is ${ahead}.`);
  };
}
