import { applyRate, BOTH_SHARES, groupBy, shareWithheld, sum, type Cents, type EntryContext, type Share } from '../kit';
import type { Contribution } from './contribution-types';
import { contributionRates, rateKeys } from './rates';
import type { Line } from './settings';
import { counts, totalPaid, type Payment } from './wages';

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

/** One share for each record of a check. */
export function sharesOf(records: readonly Payment[][], lines: readonly Line[], share: Share, context: Context) {
  const duesFor = (some: readonly Line[]) =>
    records
      .map((payments) => payments.filter(({ line }) => some.includes(line)))
      .map((payments) => dueOn(payments, share, context));
  const wages = records.map((payments) => totalPaid(payments.filter(counts)));
  const amounts = shareWithheld(lines, BOTH_SHARES[share], duesFor, { wages });
  return duesFor(lines).map((due, index) => ({ due, amount: amounts[index] ?? 0 }));
}
