import { addDays, prorate, yearOf, type Cents, type IsoDate } from '../kit';
import { subGroupOf, TEACHER } from './codes';
import type { Line, Settings } from './settings';

const WEEKS = 52;

/** A school year's weeks differ by district, so hourly 10-month staff need the column. */
export function annualBaseOf(line: Line): Cents | undefined {
  const { pay_rate: rate, pay_basis: basis, weekly_hours: hours } = line;
  const given = line.annual_base_salary ?? (subGroupOf(line) === TEACHER ? line.contract_salary : undefined);
  if (given !== undefined || rate === undefined) return given;
  if (basis === 'annual') return rate;
  if (line.employment_type !== 'ft12') return undefined;
  if (basis === 'monthly') return rate * 12;
  return basis === 'hourly' && hours !== undefined ? prorate(rate, hours * WEEKS, 100) : undefined;
}

export const contractSalaryOf = (line: Line): Cents | undefined => line.contract_salary ?? annualBaseOf(line);

export const yearsAfter = (date: IsoDate, years: number): IsoDate => `${yearOf(date) + years}${date.slice(4)}`;

/** The first day of the employer's contract period that holds a date. */
export function contractOn(date: IsoDate, { contractPeriod }: Settings): IsoDate | undefined {
  if (!contractPeriod) return undefined;
  const begin = `${yearOf(date)}-${contractPeriod.begins}`;
  return begin <= date ? begin : yearsAfter(begin, -1);
}

/** The first day of the contract period that a line pays. Undefined for all but teachers. */
export const contractOf = (line: Line, settings: Settings): IsoDate | undefined =>
  subGroupOf(line) === TEACHER
    ? (line.contract_start ?? contractOn(line.period_end ?? line.pay_date, settings))
    : undefined;

export const contractEnd = (begin: IsoDate): IsoDate => addDays(yearsAfter(begin, 1), -1);

/** `21+5` is 21 pays, each but the last a 26th of the salary. */
export function paysOf(frequency = ''): { pays: number; divisor: number } | undefined {
  const [, pays, more = '0'] = /^([1-9]\d?)(?:\+(\d))?$/.exec(frequency) ?? [];
  return pays === undefined ? undefined : { pays: Number(pays), divisor: Number(pays) + Number(more) };
}
