import { addMonths, businessDayOnOrBefore, dayInMonth, monthNumberOf, type IsoDate, type Month } from '../kit';

const dueOn = (day: number, month: Month): IsoDate => businessDayOnOrBefore(dayInMonth(addMonths(month, 1), day));

export const rpDue = (month: Month): IsoDate => dueOn(6, month);

export const erDue = (month: Month): IsoDate => dueOn(monthNumberOf(month) === 8 ? 6 : 10, month);
