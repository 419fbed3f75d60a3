import { amountOf, EXCLUDED, sum, type Cents } from '../kit';
import { NON_PENSIONABLE, REASON } from './codes';
import { contributes, isReported } from './job';
import type { Line, Settings } from './settings';

/** The earnings that are known to be pensionable or not. A feed can swap 98 and 99, which are our reading. */
const SETTLED: Record<string, string> = {
  regular: REASON.regular,
  contract_payoff: REASON.payoff,
  national_board: REASON.nationalBoard,
  overtime: REASON.overtime,
  leave_payout: '98',
  severance: '98',
  allowance: '99',
};

/** Earnings whose payment reason only the employer can give. */
export const UNSETTLED = ['bonus', 'longevity', 'stipend', 'retro', 'other'];

/** One earning of one line, under one payment reason. */
export interface Payment {
  line: Line;
  earning: string;
  reason: string;
  amount: Cents;
}

export const isPensionable = (group: string | undefined, reason: string): boolean =>
  contributes(group) && !NON_PENSIONABLE.includes(reason);

export const counts = ({ line, reason }: Payment): boolean => isPensionable(line.plan, reason);

export const totalPaid = (payments: readonly Payment[]): Cents => sum(payments, ({ amount }) => amount);

export const paymentsOf = (line: Line, { earnings }: Settings): Payment[] =>
  Object.entries({ ...SETTLED, ...earnings })
    .map(([earning, reason]) => ({ line, earning, reason, amount: amountOf(line, earning) }))
    .filter(({ amount }) => amount !== 0);

export function whyExcluded(earning: string, line: Line, context: { settings: Settings }): string | false {
  if (!isReported(line, context)) return 'A substitute who is not a retiree';
  if (!contributes(line.plan)) return 'In a group that does not participate';
  const chosen: Partial<Record<string, string>> = context.settings.earnings;
  if (!NON_PENSIONABLE.includes(chosen[earning] ?? SETTLED[earning] ?? '')) return false;
  return earning in SETTLED ? EXCLUDED.notPensionable : EXCLUDED.bySettings;
}
