import { prorate, type Cents } from '../kit';
import type { Line, Settings } from './settings';
import { isMember, planOf } from './wage-types';

/** In hundredths. */
export const PEERS_LEAST_HOURS = 20_00;

/** Members and working PSRS retirees. */
export const needsBase = ({ plan = '', peers_retiree }: Line): boolean =>
  isMember(plan) || (['C', 'R', 'T'].includes(plan) && !peers_retiree);

/** The hours of the year that a base stands for, in ten-thousandths: full time for PSRS, the schedule for PEERS. */
function yearlyHours(line: Line, { fullTimeTeacher: teacher }: Settings): number | undefined {
  if (planOf(line.plan) !== 'PEERS') return teacher && teacher.weeklyHours * teacher.weeks;
  return line.weekly_hours && line.weeks && Math.max(line.weekly_hours, PEERS_LEAST_HOURS) * line.weeks;
}

/** The row's annual base salary: as given, or else worked out from what an hour pays. */
export function baseOf(line: Line, settings: Settings): Cents | undefined {
  if (line.annual_base) return line.annual_base;
  const hours = yearlyHours(line, settings);
  if (!hours) return undefined;
  if (line.expected_pay && line.expected_hours) return prorate(line.expected_pay, hours, line.expected_hours * 100);
  return line.pay_basis === 'hourly' && line.pay_rate ? prorate(line.pay_rate, hours, 100_00) : undefined;
}
