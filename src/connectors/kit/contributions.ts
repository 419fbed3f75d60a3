import { z } from 'zod';
import { addDays, daysBetween, firstDayOf, lastDayOf, monthOf, type IsoDate, type Month } from '../../payroll/dates';
import { mapAmounts, type Amounts, type Posting } from '../../payroll/difference';
import { allocate, prorate, type Cents } from '../../payroll/money';
import { cellOf, totalOf, type PayLine } from '../../payroll/pay-line';
import { runKeyOf } from '../../payroll/pay-runs';

/** The lines of the pay runs for which the extract gives none of the columns. */
export function linesWithout<L extends PayLine>(lines: readonly L[], columns: readonly string[]): readonly L[] {
  const given = lines.filter((line) => columns.some((column) => cellOf(line, column) !== undefined));
  if (given.length === 0) return lines;
  const runs = new Set(given.map(runKeyOf));
  return lines.filter((line) => !runs.has(runKeyOf(line)));
}

/** What payroll withheld in these columns, plus what `dueOn` gives for the pay runs where the extract does not say. */
export function contribution<L extends PayLine>(
  lines: readonly L[],
  columns: readonly string[],
  dueOn: (lines: readonly L[]) => Cents,
): Cents {
  const leftOut = linesWithout(lines, columns);
  return totalOf(lines, ...columns) + (leftOut.length > 0 ? dueOn(leftOut) : 0);
}

/** Each column's total, leaving out the zeros: the form of an entry's `pensionable`. */
export function byEarning(lines: readonly PayLine[], columns: readonly string[]): Record<string, Cents> {
  const totals: Record<string, Cents> = {};
  for (const column of columns) {
    const total = totalOf(lines, column);
    if (total !== 0) totals[column] = total;
  }
  return totals;
}

export function totalAmount(amounts: Readonly<Record<string, Cents>>): Cents {
  let total = 0;
  for (const name in amounts) total += amounts[name] ?? 0;
  return total;
}

/** The part of an amount that fits under a cap, given what came before. A refund gives back only what was counted. */
export const underCap = (amount: Cents, soFar: Cents, cap: Cents | undefined): Cents =>
  cap === undefined ? amount : Math.min(soFar + amount, cap) - Math.min(soFar, cap);

/**
 * Spreads an amount over the periods between two dates, by each one's last day. Whole periods get equal parts, and the
 * parts add up. `boundsOf` gives the first and last day of the period that holds a date.
 */
export function spreadOverPeriods(
  amount: Cents,
  [start, end]: readonly [IsoDate, IsoDate],
  boundsOf: (day: IsoDate) => readonly [IsoDate, IsoDate],
): [lastDay: IsoDate, amount: Cents][] {
  const weights = new Map<IsoDate, number>();
  for (let day = start; day <= end;) {
    const [first, last] = boundsOf(day);
    weights.set(last, prorate(1_000_000, daysBetween(day, last < end ? last : end) + 1, daysBetween(first, last) + 1));
    day = addDays(last, 1);
  }
  const parts = allocate(amount, [...weights.values()]);
  return [...weights.keys()].map((last, index) => [last, parts[index] ?? 0]);
}

export function spreadOverMonths(amount: Cents, start: IsoDate, end: IsoDate): { month: Month; amount: Cents }[] {
  const parts = spreadOverPeriods(amount, [start, end], (day) => [firstDayOf(monthOf(day)), lastDayOf(monthOf(day))]);
  return parts.map(([last, part]) => ({ month: monthOf(last), amount: part }));
}

/** Cuts a posting into equal parts that add up, for an agency that wants it on several records. */
export function splitPosting<P extends Posting>(posting: P, count: number): P[] {
  const weights = Array.from({ length: count }, () => 1);
  const part = (index: number): Amounts =>
    mapAmounts(posting.amounts, (amount) => allocate(amount, weights)[index] ?? 0);
  return weights.map((_, index) => ({ ...posting, amounts: part(index) }));
}

/** A setting by which the employer says how to treat earnings that the agency's guide leaves open. */
export function treatmentSetting<const C extends string, const T extends string>(
  columns: C[],
  treatments: T[],
): z.ZodType<Partial<Record<C, T>>> {
  return z.partialRecord(z.enum(columns), z.enum(treatments)).prefault({} as Partial<Record<C, T>>);
}
