import { byEarning, spreadOverPeriods, type Cents, type IsoDate } from '../kit';
import { classOf } from './codes';
import { boundsOf, earningPeriodOf } from './periods';
import { OPEN_EARNINGS, type Line, type Settings } from './settings';

export const PAY_FIELDS = ['regular', 'nonBasic', 'otherPay', 'wcPay'] as const;

export type PayField = (typeof PAY_FIELDS)[number];

const TIER_1_OTHER = { field: 'otherPay', tier1Only: true } as const;

/** Where each earning goes. */
export const PAY_TYPES = new Map<string, { field: PayField; tier1Only?: boolean }>([
  ['regular', { field: 'regular' }],
  ['shortage_differential', { field: 'nonBasic' }],
  ['differential', { field: 'nonBasic', tier1Only: true }],
  ['overtime', TIER_1_OTHER],
  ['extra_hours', TIER_1_OTHER],
  ['supplement', TIER_1_OTHER],
  ['bonus', TIER_1_OTHER],
  ['spread_bonus', TIER_1_OTHER],
  ['comp_time_payout', TIER_1_OTHER],
  ['workers_comp', { field: 'wcPay' }],
  ['injury_leave', { field: 'wcPay' }],
]);

export const EARNINGS = [...PAY_TYPES.keys(), ...OPEN_EARNINGS, 'retro'];

/** These belong to the periods from `earned_start` to `earned_end`. Any other bonus is earned when payable. */
export const EARNED_EARLIER = ['retro', 'spread_bonus', 'comp_time_payout'];

export interface Payment {
  period: IsoDate;
  column: string;
  field: PayField;
  /** Workers' compensation, whose contribution is after tax. Injury leave shares its field and is not. */
  postTax: boolean;
  amount: Cents;
  line: Line;
}

/** A row's eligible pay, by field and earning period. Periods before membership are left out. */
export function paymentsOf(line: Line, settings: Settings): Payment[] {
  const member = classOf(line, settings);
  if (typeof member !== 'object') return [];
  const treatments: Partial<Record<string, string>> = { ...settings.earnings, retro: line.retro_of ?? 'regular' };
  return Object.entries(byEarning([line], EARNINGS)).flatMap(([column, total]) => {
    const treatedAs = treatments[column] ?? column;
    const type = PAY_TYPES.get(treatedAs);
    if (!type || (type.tier1Only && member.tier !== '1')) return [];
    const { earned_start: start, earned_end: end } = line;
    const parts =
      EARNED_EARLIER.includes(column) && start !== undefined && end !== undefined
        ? spreadOverPeriods(total, [start, end], boundsOf)
        : [[earningPeriodOf(line), total] as const];
    return parts
      .filter(([period]) => period >= (line.membership_date ?? ''))
      .map(([period, amount]) => ({
        period,
        column,
        field: type.field,
        postTax: treatedAs === 'workers_comp',
        amount,
        line,
      }));
  });
}
