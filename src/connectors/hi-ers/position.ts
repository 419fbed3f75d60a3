import { groupBy, last, prorate, sortBy, sum, totalOf } from '../kit';
import { EARNINGS } from './eligible-pay';
import type { Line } from './settings';

/** The fields that describe the job and not a payment. ERS corrects these by differences too. */
export const LEVELS = ['basePay', 'fte', 'payRate', 'straightPay'] as const;

export type Levels = Record<(typeof LEVELS)[number], number>;

/** A void or refund says nothing about the job. */
export const takesBack = (line: Line): boolean => totalOf([line], ...EARNINGS) < 0;

/** A row for each position held at the end of one earning period. */
export function positionsHeld(lines: readonly Line[]): Line[] {
  const describing = lines.filter((line) => line.base_pay !== undefined && !takesBack(line));
  const rows = sortBy(describing, (line) => `${line.period_end ?? ''} ${line.period_start ?? ''}`);
  const atEnd = rows.filter(({ period_end }) => period_end === last(rows).period_end);
  return [...groupBy(atEnd, ({ position }) => position).values()].map(last);
}

/** After a change in mid-period, the new figures. Positions under one key add their FTE, which weights their base pay. */
export function levelsOf(lines: readonly Line[]): Partial<Levels> {
  const held = positionsHeld(lines);
  if (held.length === 0) return {};
  const total = (column: 'fte' | 'straight_pay') =>
    held.some((line) => line[column] !== undefined) ? totalOf(held, column) : undefined;
  const fte = total('fte');
  const weighted = sum(held, (line) => (line.base_pay ?? 0) * (line.fte ?? 0));
  const { base_pay, pay_rate } = last(held);
  return {
    basePay: fte ? prorate(weighted, 1, fte) : base_pay,
    fte,
    payRate: pay_rate,
    straightPay: total('straight_pay'),
  };
}
