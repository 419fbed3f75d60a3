import { addMonths, dayInMonth, type IsoDate, type Month } from '../kit';

/** Whether the 7th moves for a weekend is not known. Retirement Online is a website, so it is taken not to. */
export const due = (month: Month): IsoDate => dayInMonth(addMonths(month, 1), 7);
