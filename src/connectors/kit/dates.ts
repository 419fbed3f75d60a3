import { daysBetween, type IsoDate } from '../../payroll/dates';

export const laterOf = (a: IsoDate, b: IsoDate): IsoDate => (a > b ? a : b);

export const earlierOf = (a: IsoDate, b: IsoDate): IsoDate => (a < b ? a : b);

/** The length of a period, counting both its first day and its last. */
export const daysCovered = (start: IsoDate, end: IsoDate): number => daysBetween(start, end) + 1;

/** The days from one date to another, counting both. */
export interface DateSpan {
  begin: IsoDate;
  end: IsoDate;
}

/** Whether two spans share a day. */
export const overlap = (a: DateSpan, b: DateSpan): boolean => a.begin <= b.end && b.begin <= a.end;
