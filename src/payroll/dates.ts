/** A calendar date with no time zone, `YYYY-MM-DD`. Such strings sort in date order. */
export type IsoDate = string;

/** `YYYY-MM`. */
export type Month = string;

const DAY_MS = 86_400_000;

export const MONTH_NAMES = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

const pad = (value: number, width = 2): string => String(value).padStart(width, '0');
const utc = (date: IsoDate): number => Date.parse(`${date}T00:00:00Z`);

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** Undefined for a day that does not exist, such as September 31. */
export function calendarDate(year: number, month: number, day: number): IsoDate | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
  return exists ? `${pad(year, 4)}-${pad(month)}-${pad(day)}` : undefined;
}

export const yearOf = (date: IsoDate): number => Number(date.slice(0, 4));
export const monthNumberOf = (date: IsoDate): number => Number(date.slice(5, 7));
export const dayOf = (date: IsoDate): number => Number(date.slice(8, 10));
export const monthOf = (date: IsoDate): Month => date.slice(0, 7);

export const isIsoDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && calendarDate(yearOf(text), monthNumberOf(text), dayOf(text)) !== undefined;

export const addDays = (date: IsoDate, days: number): IsoDate =>
  new Date(utc(date) + days * DAY_MS).toISOString().slice(0, 10);

export const daysBetween = (from: IsoDate, to: IsoDate): number => (utc(to) - utc(from)) / DAY_MS;

/** 0 is Sunday. */
export const weekdayOf = (date: IsoDate): number => new Date(utc(date)).getUTCDay();

export function addMonths(month: Month, count: number): Month {
  const index = yearOf(month) * 12 + monthNumberOf(month) - 1 + count;
  return `${pad(Math.floor(index / 12), 4)}-${pad((index % 12) + 1)}`;
}

export const daysInMonth = (month: Month): number => daysIn(yearOf(month), monthNumberOf(month));

/** That day of the month, or its last day where the month is shorter. */
export const dayInMonth = (month: Month, day: number): IsoDate => `${month}-${pad(Math.min(day, daysInMonth(month)))}`;

export const firstDayOf = (month: Month): IsoDate => `${month}-01`;
export const lastDayOf = (month: Month): IsoDate => dayInMonth(month, 31);

export function monthsBetween(first: Month, last: Month): Month[] {
  const months = [];
  for (let month = first; month <= last; month = addMonths(month, 1)) months.push(month);
  return months;
}

export const ageOn = (birthDate: IsoDate, date: IsoDate): number =>
  yearOf(date) - yearOf(birthDate) - (date.slice(5) < birthDate.slice(5) ? 1 : 0);

/** The year in which the fiscal year that holds this date ends. A start month of 1 gives the calendar year. */
export const fiscalYearOf = (date: IsoDate, startMonth: number): number =>
  yearOf(date) + (startMonth > 1 && monthNumberOf(date) >= startMonth ? 1 : 0);

export const monthName = (month: Month): string => `${MONTH_NAMES[monthNumberOf(month) - 1] ?? ''} ${yearOf(month)}`;

export const DATE_TOKENS = /CCYY|YYYY|YY|MM|DD/g;

/** Writes a date or month by a pattern such as `MMDDYYYY`. */
export function formatDate(date: IsoDate, pattern: string): string {
  return pattern.replace(DATE_TOKENS, (token) => {
    if (token === 'MM') return date.slice(5, 7);
    if (token === 'DD') return date.slice(8, 10);
    return date.slice(token === 'YY' ? 2 : 0, 4);
  });
}
