import { applyRate, contribution, groupBy, prorate, sum, type Cents, type EntryContext } from '../kit';
import type { Contribution } from './contribution-entries';
import { contributionRates, rateKeys } from './rates';
import type { Line } from './settings';
import { counts, totalPaid, type Payment } from './wages';

export const SHARE_COLUMNS = {
  member: ['member_pretax', 'member_aftertax', 'member_pickup'],
  employer: ['employer_contribution'],
};

type Share = keyof typeof SHARE_COLUMNS;
type Context = EntryContext<Contribution>;

/** RSA picks a rate by the pay period's last day. */
function rateOf(line: Line, share: Share, context: Context) {
  const keys = rateKeys(line, context.settings);
  const options = { optional: share === 'employer' };
  return context.rate(contributionRates, share, line.period_end ?? line.pay_date, keys, options);
}

/** What the rates give on some payments, rounded once for each rate. Undefined where a rate is not known. */
function dueOn(payments: readonly Payment[], share: Share, context: Context): Cents | undefined {
  const byRate = groupBy(payments.filter(counts), ({ line }) => rateOf(line, share, context));
  return byRate.has(undefined) ? undefined : sum(byRate, ([rate = 0, some]) => applyRate(totalPaid(some), rate));
}

/** Parts in proportion to each record's pensionable pay, which add up to the amount. */
function byPay(amount: Cents, records: readonly Payment[][]): Cents[] {
  const payOf = (count: number): Cents => totalPaid(records.slice(0, count).flat().filter(counts));
  const whole = payOf(records.length);
  const upTo = (count: number): Cents => (count === 0 ? 0 : whole > 0 ? prorate(amount, payOf(count), whole) : amount);
  return records.map((_, index) => upTo(index + 1) - upTo(index));
}

/** Payroll withholds on the whole check. Rounding is shared out a cent each, and a larger gap goes to the first. */
function byRate(amount: Cents, dues: readonly Cents[]): Cents[] {
  const gap = amount - sum(dues, (due) => due);
  const isRounding = Math.abs(gap) <= dues.filter((due) => due !== 0).length;
  const part = (index: number): Cents =>
    isRounding ? (index < Math.abs(gap) ? Math.sign(gap) : 0) : index === 0 ? gap : 0;
  return dues.map((due, index) => due + part(index));
}

/** One share for each record of a check. The records with pensionable pay come first. */
export function sharesOf(records: readonly Payment[][], lines: readonly Line[], share: Share, context: Context) {
  const duesFor = (some: readonly Line[]) =>
    records
      .map((payments) => payments.filter(({ line }) => some.includes(line)))
      .map((payments) => dueOn(payments, share, context));
  const withheld = contribution(lines, SHARE_COLUMNS[share], (some) => sum(duesFor(some), (due) => due));
  const dues = duesFor(lines);
  const amounts = dues.every((due) => due !== undefined) ? byRate(withheld, dues) : byPay(withheld, records);
  return dues.map((due, index) => ({ due, amount: amounts[index] ?? 0 }));
}
