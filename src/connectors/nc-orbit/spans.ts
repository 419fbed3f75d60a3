import {
  addDays,
  earlierOf,
  firstDayOf,
  laterOf,
  monthOf,
  overlap,
  sortBy,
  yearOf,
  type DateSpan,
  type IsoDate,
} from '../kit';
import type { Line } from './settings';

/** ORBIT refuses a record that begins and ends on one day. */
const isReportable = ({ begin, end }: DateSpan): boolean => begin < end;

export const payPeriodOf = ({ period_start: begin = '', period_end: end = '' }: Line): DateSpan => ({ begin, end });

/** The days of the pay period that were on leave. */
export function leaveIn(line: Line): DateSpan | undefined {
  const period = payPeriodOf(line);
  const { leave_start: begin, leave_end: end = period.end } = line;
  if (begin === undefined || !overlap(period, { begin, end })) return undefined;
  return { begin: laterOf(begin, period.begin), end: earlierOf(end, period.end) };
}

/** The days worked, where leave takes one end of the period. Around a leave in the middle, the pay cannot be divided. */
export function workedIn(line: Line): DateSpan | undefined {
  const [period, leave] = [payPeriodOf(line), leaveIn(line)];
  if (!leave) return period;
  const sides = [
    { begin: period.begin, end: addDays(leave.begin, -1) },
    { begin: addDays(leave.end, 1), end: period.end },
  ].filter(({ begin, end }) => begin <= end);
  return sides.length === 1 && isReportable(leave) ? sides.find(isReportable) : undefined;
}

/** A 0.00 record may not cross a year's end. */
export function byYear({ begin, end }: DateSpan): DateSpan[] {
  const turn = `${yearOf(end)}-01-01`;
  const parts =
    begin < turn
      ? [
          { begin, end: addDays(turn, -1) },
          { begin: turn, end },
        ]
      : [{ begin, end }];
  return parts.filter(isReportable);
}

/** A leaver's payout is dated in the last period worked, up to the last day worked. */
export function payoutSpan(line: Line, lastDay: IsoDate | undefined, worked: readonly DateSpan[]): DateSpan {
  const period = payPeriodOf(line);
  if (lastDay === undefined || period.end <= lastDay) return period;
  const holding = [period, ...worked].filter(({ begin, end }) => begin < lastDay && lastDay <= end);
  const begin = sortBy(holding, (span) => span.begin).at(-1)?.begin ?? firstDayOf(monthOf(addDays(lastDay, -1)));
  return { begin, end: lastDay };
}
