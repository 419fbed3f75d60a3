import { isIsoDate, lastDayOf, monthName, type IsoDate } from './dates';

/** What one report covers: a year (`2024`), a month (`2024-09`) or a pay date (`2024-09-20`). */
export type Period = string;

export type Cadence = 'year' | 'month' | 'pay-date';

const LENGTH: Record<Cadence, number> = { year: 4, month: 7, 'pay-date': 10 };

export const periodOf = (date: IsoDate, cadence: Cadence): Period => date.slice(0, LENGTH[cadence]);

export const periodStart = (period: Period): IsoDate => `${period}-01-01`.slice(0, 10);

export function periodEnd(period: Period): IsoDate {
  if (period.length === LENGTH.year) return `${period}-12-31`;
  return period.length === LENGTH.month ? lastDayOf(period) : period;
}

export const isPeriod = (text: string): boolean => /^\d{4}(-\d\d){0,2}$/.test(text) && isIsoDate(periodStart(text));

export function periodName(period: Period): string {
  if (period.length === LENGTH.month) return monthName(period);
  return period.length === LENGTH.year ? period : `the payroll of ${period}`;
}
