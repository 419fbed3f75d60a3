import { addDays, dayInMonth, dayOf, monthOf, type IsoDate } from '../kit';
import type { Line, Settings } from './settings';

// Earning periods are half months, and each is known by its last day.

const endOfPeriod = (date: IsoDate): IsoDate => dayInMonth(monthOf(date), dayOf(date) <= 15 ? 15 : 31);
export const startOfPeriod = (date: IsoDate): IsoDate => dayInMonth(monthOf(date), dayOf(date) <= 15 ? 1 : 16);
export const periodBefore = (date: IsoDate): IsoDate => addDays(startOfPeriod(date), -1);

export const earningPeriodOf = (line: Line): IsoDate => endOfPeriod(line.period_end ?? line.pay_date);

/** A check goes in the first report whose regular pay date it does not pass, and never before it is earned. */
export function reportDateOf(line: Line, { payLag }: Settings): IsoDate {
  const paid = endOfPeriod(addDays(line.pay_date, -payLag));
  return line.period_end !== undefined && line.period_end > paid ? earningPeriodOf(line) : paid;
}

export const boundsOf = (date: IsoDate) => [startOfPeriod(date), endOfPeriod(date)] as const;
