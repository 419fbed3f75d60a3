import { cellOf } from '../../payroll/pay-line';
import {
  amountOf,
  applyRate,
  byEarning,
  contribution,
  groupBy,
  isZero,
  lastWithColumn,
  prorate,
  sum,
  totalOf,
  type Amounts,
  type Cents,
  type EntryContext,
  type NewEntry,
  type PayLine,
  type RateTable,
} from '../kit';
import type { ReportSpec } from './schema';

export const amountsOf = ({ pensionable, contributions, amounts }: ReportSpec): string[] => [
  ...(pensionable ? ['pensionable'] : []),
  ...Object.keys(contributions),
  ...Object.keys(amounts),
];

function textOf(line: PayLine | undefined, column: string): string | undefined {
  const cell = line && cellOf(line, column);
  return typeof cell === 'boolean' ? (cell ? 'Y' : 'N') : cell?.toString();
}

export const dateOf = (spec: ReportSpec, line: PayLine): string => textOf(line, spec.dateOf) ?? line.pay_date;

export const keysOf = ({ by }: RateTable, line: PayLine) =>
  Object.fromEntries(by.map((column) => [column, textOf(line, column)]));

function total(lines: readonly PayLine[], { columns, times, percent, round }: ReportSpec['amounts'][string]): Cents {
  // A quantity is in hundredths.
  const exact = sum(lines, (line) =>
    prorate(
      totalOf([line], ...columns),
      (times ? amountOf(line, times) : 100) * (percent ? amountOf(line, percent) : 100_00),
      100 * 100_00,
    ),
  );
  return round ? prorate(exact, 1, 100) * 100 : exact;
}

function moneyOf(spec: ReportSpec, lines: readonly PayLine[], context: EntryContext) {
  const { pensionable = [] } = spec;
  const payOf = (some: readonly PayLine[]): Cents => totalOf(some, ...pensionable);
  const amounts: Amounts = spec.pensionable ? { pensionable: payOf(lines) } : {};
  const due: Amounts = {};
  for (const [name, { columns, rate }] of Object.entries(spec.contributions)) {
    const rateOn = (line: PayLine): number =>
      (rate && context.rate(rate.table, rate.value, dateOf(spec, line), keysOf(rate.table, line))) ?? 0;
    // Rounded once for each rate in force, and not for each row.
    const dueOn = (some: readonly PayLine[]): Cents =>
      sum(groupBy(some, rateOn), ([share, own]) => applyRate(payOf(own), share));
    amounts[name] = contribution(lines, columns, dueOn);
    if (rate) due[name] = dueOn(lines);
  }
  for (const [name, amount] of Object.entries(spec.amounts)) amounts[name] = total(lines, amount);
  // With nothing to count, a record that came late or went away would make no difference.
  if (amountsOf(spec).length === 0 && spec.corrections !== 'restate') amounts.records = 1_00;
  return { amounts, due, pensionable: byEarning(lines, pensionable) };
}

export const keyOf = (spec: ReportSpec, line: PayLine): string =>
  spec.by.map((column) => `${column} ${textOf(line, column) ?? 'blank'}`).join(', ') || 'member';

/** One entry for each combination of the report's `by` columns. */
export function entriesOf(spec: ReportSpec, facts: readonly string[], all: readonly PayLine[], context: EntryContext) {
  return [...groupBy(all, (line) => keyOf(spec, line))]
    .map(([key, lines]): NewEntry => ({
      key,
      lines,
      facts: Object.fromEntries(facts.map((column) => [column, textOf(lastWithColumn(lines, column), column)])),
      ...moneyOf(spec, lines, context),
    }))
    .filter(({ amounts }) => !(spec.omitZero && isZero(amounts)));
}
