import { daysCovered, daysInMonth, groupBy, last, prorate, sum, totalOf, underCap, type Month } from '../kit';
import type { Line } from './settings';

/** A job's month, with days and hours in hundredths. */
interface TimeWorked {
  days: number;
  hours: number;
  payCycles: number;
  /** Whether more was worked than can be credited. */
  capped: boolean;
}

const lengthOf = ({ period_start = '', period_end = '' }: Line): number => daysCovered(period_start, period_end);

const monthlyMost = (month: Month): number => (daysInMonth(month) === 31 ? 22_00 : 21_00);

/** By the length of the pay period, since NYSLRS's codes for pay frequency are not known. */
function mostDays(length: number, month: Month): number {
  if (length <= 14) return length <= 7 ? 5_00 : 10_00;
  if (length <= 31) return monthlyMost(month);
  return length <= 92 ? 65_00 : length <= 184 ? 130_00 : 260_00;
}

const workDayOf = (lines: readonly Line[]) => lines.findLast((line) => line.standard_work_day)?.standard_work_day;

/** One pay period, before its cap. Days that payroll gives come first, then a school year's share, then hours. */
function uncapped(lines: readonly Line[]): { days: number; hours: number } {
  const [hours, workDay] = [totalOf(lines, 'hours'), workDayOf(lines)];
  if (lines.some(({ days }) => days !== undefined)) return { days: totalOf(lines, 'days'), hours };
  const { school_days, school_pay_periods } = lines.findLast((line) => line.school_days) ?? {};
  if (school_days === undefined || !school_pay_periods)
    return { days: workDay ? prorate(hours, 100, workDay) : 0, hours };
  // NYSLRS rounds the share of one pay period, and then adds the periods.
  const share = totalOf(lines, 'regular') > 0 ? prorate(school_days, 100, school_pay_periods) : 0;
  const days = Math.max(share - totalOf(lines, 'unpaid_days'), 0);
  return { days, hours: workDay ? prorate(days, workDay, 100) : hours };
}

/** `earlier` is the job's lines of earlier months: a late check shares the cap of the pay period that it is for. */
export function timeWorked(lines: readonly Line[], earlier: readonly Line[], month: Month): TimeWorked {
  const periods = [...groupBy(lines, ({ period_end }) => period_end)].map(([end, own]) => {
    const paidBefore = earlier.filter(({ period_end }) => period_end === end);
    const [before, all] = [uncapped(paidBefore), uncapped([...paidBefore, ...own])];
    const length = Math.max(...own.map(lengthOf));
    const [days, hours] = [all.days - before.days, all.hours - before.hours];
    const credited = underCap(days, before.days, mostDays(length, month));
    return {
      days,
      hours,
      credited,
      length,
      isCycle: paidBefore.length === 0 && (days > 0 || totalOf(own, 'regular') > 0),
    };
  });
  // Two halves of a month share the month's maximum.
  const longest = Math.max(...periods.map(({ length }) => length));
  const days = Math.min(
    sum(periods, ({ credited }) => credited),
    longest > 14 ? mostDays(longest, month) : Infinity,
  );

  const capped = days < sum(periods, (period) => period.days);
  const [hours, workDay] = [sum(periods, (period) => period.hours), workDayOf(lines)];
  const cycles = Math.max(periods.filter(({ isCycle }) => isCycle).length, 1);
  return {
    days,
    // NYSLRS's example leaves out the hours that earn no credit.
    hours: capped && workDay ? Math.min(hours, prorate(days, workDay, 100)) : hours,
    payCycles: last(lines).pay_cycles ?? cycles * 100,
    capped,
  };
}
