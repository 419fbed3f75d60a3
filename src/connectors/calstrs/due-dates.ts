import { addDays, lastDayOf, weekdayOf, type IsoDate, type Month, type Period } from '../kit';
import type { Line } from './settings';

const WEEKEND = [6, 0];

/** Which holidays CalSTRS keeps is not known. Counting every weekday gives the earlier date, which is the safe one. */
function addWorkingDays(date: IsoDate, count: number): IsoDate {
  const next = addDays(date, 1);
  return count === 0 ? date : addWorkingDays(next, WEEKEND.includes(weekdayOf(next)) ? count : count - 1);
}

/** Education Code 23002 and 23005. */
export function monthlyDates(month: Month) {
  const end = lastDayOf(month);
  return {
    payment: addWorkingDays(end, 5),
    balance: addWorkingDays(end, 15),
    report: addDays(end, 30),
    delinquent: addDays(end, 45),
  };
}

/** Education Code 26301. It runs from the end of the pay period, so it can fall before the pay date. */
export function cashBalanceDue(payDate: Period, lines: readonly Line[]): IsoDate {
  const [earliest = payDate] = lines.flatMap(({ period_end }) => period_end ?? []).sort();
  return addWorkingDays(earliest, 10);
}
