import {
  addDays,
  allocate,
  dayInMonth,
  dayOf,
  daysCovered,
  earlierOf,
  monthOf,
  prorate,
  type Cents,
  type IsoDate,
} from '../kit';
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

/** Whole periods get equal parts and the others go by their days. The parts add up. */
export function spreadOverPeriods(amount: Cents, start: IsoDate, end: IsoDate): [period: IsoDate, amount: Cents][] {
  const weights = new Map<IsoDate, number>();
  for (let day = start; day <= end; day = addDays(endOfPeriod(day), 1)) {
    const period = endOfPeriod(day);
    weights.set(
      period,
      prorate(1_000_000, daysCovered(day, earlierOf(period, end)), daysCovered(startOfPeriod(day), period)),
    );
  }
  const parts = allocate(amount, [...weights.values()]);
  return [...weights.keys()].map((period, index) => [period, parts[index] ?? 0]);
}
