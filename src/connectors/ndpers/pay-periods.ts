import {
  addDays,
  addMonths,
  businessDayOnOrBefore,
  dayInMonth,
  dayOf,
  daysCovered,
  earlierOf,
  lastDayOf,
  monthOf,
  type IsoDate,
} from '../kit';

interface PayPeriod {
  start: IsoDate;
  end: IsoDate;
}

type Frequency = 'monthly' | 'semi-monthly' | 'bi-weekly' | 'weekly';

export const daysIn = ({ start, end }: PayPeriod): number => daysCovered(start, end);

/** Undefined for dates that fit none of the frequencies that NDPERS takes. */
export function frequencyOf(period: PayPeriod): Frequency | undefined {
  const month = monthOf(period.end);
  const runs = (from: number, to: IsoDate): boolean => period.start === dayInMonth(month, from) && period.end === to;
  if (runs(1, lastDayOf(month))) return 'monthly';
  if (runs(1, dayInMonth(month, 15)) || runs(16, lastDayOf(month))) return 'semi-monthly';
  return daysIn(period) === 14 ? 'bi-weekly' : daysIn(period) === 7 ? 'weekly' : undefined;
}

/** The start that most rows give, and of those the earliest. */
export function usualStart(lines: readonly { period_start?: IsoDate }[]): IsoDate | undefined {
  const counts = new Map<IsoDate, number>();
  for (const { period_start: start } of lines) if (start) counts.set(start, (counts.get(start) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || a.localeCompare(b))[0]?.[0];
}

/** The earlier of the guide's date and the ten days that N.D. Admin. Code 71-04-05-02 allows. */
export function deferralsDue(end: IsoDate, start?: IsoDate): IsoDate {
  const isThird = start !== undefined && frequencyOf({ start, end }) === 'bi-weekly' && dayOf(end) > 28;
  const guide =
    dayOf(end) <= 15 ? dayInMonth(monthOf(end), 20) : dayInMonth(addMonths(monthOf(end), 1), isThird ? 10 : 5);
  const rule = addDays(end, 10);
  return businessDayOnOrBefore(earlierOf(guide, rule));
}
