import { amountOf, monthName, monthOf, spreadOverMonths, type Cents, type Month } from '../kit';
import { DC_PLANS } from './plans';
import type { Line, Settings } from './settings';

/** The Eligible Wages that go on one record. */
export interface Wages {
  kind: 'regular' | 'bonus' | 'back pay';
  month: Month;
  /** The last month in which a bonus was earned. */
  endMonth?: Month;
  byEarning: Record<string, Cents>;
  lines: Line[];
}

/** From 2025 the DC plan counts a bonus in the month that pays it. */
export const countsWhenPaid = (plan: string, month: Month): boolean => DC_PLANS.includes(plan) && month >= '2025-01';

/** The earnings of a line that belong to the months in which they were earned. Highway Patrol bonuses never count. */
export function earnedEarlier(line: Line, { earnings }: Settings): string[] {
  const hasDates = line.earned_start !== undefined || line.earned_end !== undefined;
  const longevity = earnings.longevity === undefined || (earnings.longevity === 'eligible' && hasDates);
  const bonuses = line.plan === 'HWPL' ? [] : ['bonus', ...(longevity ? ['longevity'] : [])];
  return [...bonuses, 'retro'].filter((column) => amountOf(line, column) !== 0);
}

/** Sorts one member's pay under one plan into records. The regular record comes first. */
export function eligibleWages(lines: readonly Line[], month: Month, settings: Settings): Wages[] {
  const regular: Wages = { kind: 'regular', month, byEarning: {}, lines: [...lines] };
  const records = new Map<string, Wages>([[describe(regular), regular]]);
  function add(where: Pick<Wages, 'kind' | 'month' | 'endMonth'>, line: Line, column: string, amount: Cents): void {
    if (amount === 0) return;
    const record = records.get(describe(where)) ?? { ...where, byEarning: {}, lines: [] };
    records.set(describe(where), record);
    record.byEarning[column] = (record.byEarning[column] ?? 0) + amount;
    if (!record.lines.includes(line)) record.lines.push(line);
  }

  for (const line of lines) {
    const earlier = earnedEarlier(line, settings);
    const settled = (['stipend', 'longevity'] as const).filter((column) => settings.earnings[column] === 'eligible');
    for (const column of ['regular', ...settled]) {
      if (!earlier.includes(column)) add(regular, line, column, amountOf(line, column));
    }
    for (const column of earlier) {
      const { earned_start: start = line.pay_date, earned_end: end = line.pay_date } = line;
      const amount = amountOf(line, column);
      if (column === 'retro') {
        for (const part of spreadOverMonths(amount, start, end)) {
          add(part.month < month ? { kind: 'back pay', month: part.month } : regular, line, column, part.amount);
        }
      } else if (countsWhenPaid(line.plan ?? '', month))
        add({ kind: 'bonus', month, endMonth: month }, line, column, amount);
      else add({ kind: 'bonus', month: monthOf(start), endMonth: monthOf(end) }, line, column, amount);
    }
  }
  return [...records.values()];
}

export function describe({ kind, month, endMonth }: Pick<Wages, 'kind' | 'month' | 'endMonth'>): string {
  if (kind === 'regular') return kind;
  return `${kind} earned ${endMonth ? `from ${monthName(month)} to ${monthName(endMonth)}` : `in ${monthName(month)}`}`;
}
