import { daysBetween, type IsoDate } from '../../payroll/dates';

export const laterOf = (a: IsoDate, b: IsoDate): IsoDate => (a > b ? a : b);

export const earlierOf = (a: IsoDate, b: IsoDate): IsoDate => (a < b ? a : b);

/** The length of a period, counting both its first day and its last. */
export const daysCovered = (start: IsoDate, end: IsoDate): number => daysBetween(start, end) + 1;
