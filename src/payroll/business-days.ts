import { addDays, dayInMonth, lastDayOf, weekdayOf, yearOf, type IsoDate } from './dates';

const MONDAY = 1;
const THURSDAY = 4;

function nthWeekday(month: string, weekday: number, nth: number): IsoDate {
  const first = dayInMonth(month, 1);
  return addDays(first, ((weekday - weekdayOf(first) + 7) % 7) + (nth - 1) * 7);
}

function lastMonday(month: string): IsoDate {
  const last = lastDayOf(month);
  return addDays(last, -((weekdayOf(last) - MONDAY + 7) % 7));
}

/** A holiday on a Saturday is kept on the Friday before, and one on a Sunday on the Monday after. */
function observed(date: IsoDate): IsoDate {
  const weekday = weekdayOf(date);
  return addDays(date, weekday === 6 ? -1 : weekday === 0 ? 1 : 0);
}

/** The legal public holidays of 5 U.S.C. 6103, on the days that they are observed. */
export function federalHolidays(year: number): IsoDate[] {
  return [
    observed(`${year}-01-01`),
    nthWeekday(`${year}-01`, MONDAY, 3),
    nthWeekday(`${year}-02`, MONDAY, 3),
    lastMonday(`${year}-05`),
    ...(year >= 2021 ? [observed(`${year}-06-19`)] : []),
    observed(`${year}-07-04`),
    nthWeekday(`${year}-09`, MONDAY, 1),
    nthWeekday(`${year}-10`, MONDAY, 2),
    observed(`${year}-11-11`),
    nthWeekday(`${year}-11`, THURSDAY, 4),
    observed(`${year}-12-25`),
    observed(`${year + 1}-01-01`),
  ].filter((date) => yearOf(date) === year);
}

const isBusinessDay = (date: IsoDate): boolean =>
  weekdayOf(date) % 6 !== 0 && !federalHolidays(yearOf(date)).includes(date);

export const businessDayOnOrBefore = (date: IsoDate): IsoDate =>
  isBusinessDay(date) ? date : businessDayOnOrBefore(addDays(date, -1));

export const businessDayOnOrAfter = (date: IsoDate): IsoDate =>
  isBusinessDay(date) ? date : businessDayOnOrAfter(addDays(date, 1));

/** Counts forward, or backward for a negative count. */
export function addBusinessDays(date: IsoDate, count: number): IsoDate {
  let day = date;
  for (let left = Math.abs(count); left > 0; left--) {
    day = count > 0 ? businessDayOnOrAfter(addDays(day, 1)) : businessDayOnOrBefore(addDays(day, -1));
  }
  return day;
}
