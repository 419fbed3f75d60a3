import { amountOf, EXCLUDED, monthOf, type DateSpan, type IsoDate, type Month, type Payment } from '../kit';
import { hasSalary, NOT_A_MEMBER } from './codes';
import type { Line, Settings } from './settings';
import { payoutSpan, payPeriodOf, workedIn } from './spans';

/** What tells one of a member's records from another. */
export interface Slot extends DateSpan {
  key: string;
  plan: string;
  payType: string;
  /** Why it is an adjustment even in the month that paid it. */
  late?: 'back pay' | 'payout after leaving';
}

/** What is known of a member beyond one row. */
export interface Situation {
  month: Month;
  settings: Settings;
  lastDayOf(line: Line): IsoDate | undefined;
  worked: readonly DateSpan[];
}

const PAY_TYPES = {
  regular: 'REG',
  installment: 'REG',
  overtime: 'OVERTIME',
  bonus: 'BONUS',
  longevity: 'ANNLONG',
  summer_pay: 'SUMMERPAY',
  bonus_leave_payout: 'BONUS',
  comp_payout: 'ANNLEAVE',
  holiday_comp: 'REG',
  retro: 'REG',
};

const NOT_REPORTED = ['severance', 'allowance', 'other', 'sick_payout', 'workers_comp'];

export const slotOf = ({ plan = '' }: Line, payType: string, { begin, end }: DateSpan, late?: Slot['late']): Slot => ({
  key: `${plan} ${payType}, ${begin} to ${end}`,
  plan,
  payType,
  begin,
  end,
  late,
});

export const daysWorked = (line: Line): DateSpan => workedIn(line) ?? payPeriodOf(line);

/** The earnings of a line that RSD counts as compensation, each with its pay type. */
export const compensationOf = (line: Line, { earnings }: Settings): [earning: string, payType: string][] =>
  Object.entries({ ...PAY_TYPES, ...earnings }).filter(
    ([earning, payType]) => payType !== 'excluded' && amountOf(line, earning) !== 0,
  );

export function whyExcluded(earning: string, line: Line, { settings }: { settings: Settings }): string | false {
  if (line.plan === NOT_A_MEMBER) return EXCLUDED.notAMember;
  if (!hasSalary(line)) return 'The plan is reported only as 0.00';
  const chosen: Partial<Record<string, string>> = settings.earnings;
  if (chosen[earning] === 'excluded') return EXCLUDED.bySettings;
  return NOT_REPORTED.includes(earning) && EXCLUDED.notPensionable;
}

function slotFor(line: Line, earning: string, usual: string, situation: Situation): Slot {
  const { earned_start: begin = '', earned_end: end = '' } = line;
  if (earning === 'retro') return slotOf(line, usual, { begin, end }, 'back pay');
  const lastDay = situation.lastDayOf(line);
  const hasLeft = lastDay !== undefined && lastDay < line.pay_date;
  const payType = earning === 'holiday_comp' && hasLeft ? 'ANNLEAVE' : usual;
  const isPayout = payType === 'ANNLEAVE' || payType === 'ANNLONG' || earning === 'bonus_leave_payout';
  if (!isPayout) return slotOf(line, payType, daysWorked(line));
  const isLate = lastDay !== undefined && monthOf(lastDay) < situation.month;
  return slotOf(
    line,
    payType,
    payoutSpan(line, lastDay, situation.worked),
    isLate ? 'payout after leaving' : undefined,
  );
}

export const paymentsOf = (line: Line, situation: Situation): Payment<Slot>[] =>
  compensationOf(line, situation.settings).map(([earning, payType]) => ({
    on: slotFor(line, earning, payType, situation),
    earning,
    amount: amountOf(line, earning),
  }));
