import { amountOf, EXCLUDED, monthName, monthOf, spreadOverMonths, type Cents, type Month } from '../kit';
import { DC_PLANS, NOT_A_MEMBER } from './plans';
import type { Line, Settings } from './settings';

/** The Eligible Wages that go on one record. */
export interface Wages {
  kind: 'regular' | 'bonus' | 'back pay';
  month: Month;
  /** The last month in which a bonus was earned. */
  endMonth?: Month;
  byEarning: Record<string, Cents>;
  lines: readonly Line[];
}

/** From 2025 the DC plan counts a bonus in the month that pays it. */
export const countsWhenPaid = (plan: string, month: Month): boolean => DC_PLANS.includes(plan) && month >= '2025-01';

/** Whether a line has any pay that may be eligible besides base pay. Most have none. */
export const hasExtraPay = ({ stipend = 0, bonus = 0, longevity = 0, retro = 0 }: Line): boolean =>
  stipend !== 0 || bonus !== 0 || longevity !== 0 || retro !== 0;

/** The earnings of a line that belong to the months in which they were earned. Highway Patrol bonuses never count. */
export function earnedEarlier(line: Line, { earnings }: Settings): string[] {
  const hasDates = line.earned_start !== undefined || line.earned_end !== undefined;
  const longevity = earnings.longevity === undefined || (earnings.longevity === 'eligible' && hasDates);
  const bonuses = line.plan === 'HWPL' ? [] : ['bonus', ...(longevity ? ['longevity'] : [])];
  return [...bonuses, 'retro'].filter((column) => amountOf(line, column) !== 0);
}

const NEVER_ELIGIBLE = ['overtime', 'leave_payout', 'severance', 'allowance', 'other'];

export function whyExcluded(earning: string, { plan }: Line, { settings }: { settings: Settings }): string | false {
  if (plan === NOT_A_MEMBER) return EXCLUDED.notAMember;
  if (earning === 'regular') return false;
  const chosen: Partial<Record<string, string>> = settings.earnings;
  if (chosen[earning] === 'excluded') return EXCLUDED.bySettings;
  const isBonus = earning === 'bonus' || (earning === 'longevity' && chosen.longevity === undefined);
  if (isBonus) return plan === 'HWPL' && 'A Highway Patrol bonus is not pensionable';
  return NEVER_ELIGIBLE.includes(earning) && EXCLUDED.notPensionable;
}

type Place = Pick<Wages, 'kind' | 'month' | 'endMonth'>;

function addTo(records: Wages[], { kind, month, endMonth }: Place, line: Line, column: string, amount: Cents): void {
  if (amount === 0) return;
  let record = records.find((each) => each.kind === kind && each.month === month && each.endMonth === endMonth);
  if (!record) records.push((record = { kind, month, endMonth, byEarning: {}, lines: [] }));
  record.byEarning[column] = (record.byEarning[column] ?? 0) + amount;
  if (!record.lines.includes(line)) record.lines = [...record.lines, line];
}

/** Sorts one member's pay under one plan into records. The regular record comes first. */
export function eligibleWages(lines: readonly Line[], month: Month, settings: Settings): Wages[] {
  let base = 0;
  for (const line of lines) base += line.regular ?? 0;
  const regular: Wages = { kind: 'regular', month, endMonth: undefined, byEarning: { regular: base }, lines };
  const records = [regular];
  for (const line of lines) {
    if (!hasExtraPay(line)) continue;
    const add = (place: Place, column: string, amount: Cents) => addTo(records, place, line, column, amount);
    const earlier = earnedEarlier(line, settings);
    for (const column of ['stipend', 'longevity'] as const) {
      if (settings.earnings[column] === 'eligible' && !earlier.includes(column))
        add(regular, column, amountOf(line, column));
    }
    for (const column of earlier) {
      const { earned_start: start = line.pay_date, earned_end: end = line.pay_date } = line;
      const amount = amountOf(line, column);
      if (column === 'retro') {
        for (const part of spreadOverMonths(amount, start, end)) {
          add(part.month < month ? { kind: 'back pay', month: part.month } : regular, column, part.amount);
        }
      } else if (countsWhenPaid(line.plan ?? '', month)) add({ kind: 'bonus', month, endMonth: month }, column, amount);
      else add({ kind: 'bonus', month: monthOf(start), endMonth: monthOf(end) }, column, amount);
    }
  }
  return records;
}

export function describe({ kind, month, endMonth }: Place): string {
  if (kind === 'regular') return kind;
  return `${kind} earned ${endMonth ? `from ${monthName(month)} to ${monthName(endMonth)}` : `in ${monthName(month)}`}`;
}
