import { byEarning, EXCLUDED, spreadOverPeriods, type Cents, type IsoDate } from '../kit';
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

/** The column that an earning is treated as, or `excluded`. */
function treatmentOf(column: string, line: Line, settings: Settings): string {
  const chosen: Partial<Record<string, string>> = settings.earnings;
  return column === 'retro' ? (line.retro_of ?? 'regular') : (chosen[column] ?? column);
}

export function whyExcluded(earning: string, line: Line, { settings }: { settings: Settings }): string | false {
  const member = classOf(line, settings);
  if (typeof member !== 'object') return member === 'ineligible' && 'The class is not eligible for ERS';
  const treatedAs = treatmentOf(earning, line, settings);
  if (treatedAs === 'excluded') return EXCLUDED.bySettings;
  return (
    member.tier !== '1' && PAY_TYPES.get(treatedAs)?.tier1Only === true && 'This kind of pay counts only in Tier 1'
  );
}

/** A row's pay of the kinds that count, by field and earning period. */
function earnedOn(line: Line, settings: Settings): Payment[] {
  const member = classOf(line, settings);
  if (typeof member !== 'object') return [];
  return Object.entries(byEarning([line], EARNINGS)).flatMap(([column, total]) => {
    const treatedAs = treatmentOf(column, line, settings);
    const type = PAY_TYPES.get(treatedAs);
    if (!type || (type.tier1Only && member.tier !== '1')) return [];
    const { earned_start: start, earned_end: end } = line;
    const parts =
      EARNED_EARLIER.includes(column) && start !== undefined && end !== undefined
        ? spreadOverPeriods(total, [start, end], boundsOf)
        : [[earningPeriodOf(line), total] as const];
    return parts.map(([period, amount]) => ({
      period,
      column,
      field: type.field,
      postTax: treatedAs === 'workers_comp',
      amount,
      line,
    }));
  });
}

const isAsMember = ({ period, line }: Payment): boolean => period >= (line.membership_date ?? '');

/** A row's eligible pay. Periods before membership are left out. */
export const paymentsOf = (line: Line, settings: Settings): Payment[] => earnedOn(line, settings).filter(isAsMember);

export const beforeMembership = (line: Line, settings: Settings): Payment[] =>
  line.membership_date === undefined ? [] : earnedOn(line, settings).filter((payment) => !isAsMember(payment));
