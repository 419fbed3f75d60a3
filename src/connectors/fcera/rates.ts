import { applyRate, percent, prorate, rateTable, type Cents, type Rate } from '../kit';

/** FCERA's tables are not at hand, so the feed gives every row. */
export const memberRates = rateTable({
  id: 'member',
  title: 'Member rates on pay above the first band, by membership and entry age',
  rule: 'FCERA-012',
  by: ['plan', 'entryAge'],
  values: { basic: 'percent', col: 'percent', supp: 'percent', suppCol: 'percent' },
  rows: [],
});

export const firstBand = rateTable({
  id: 'band',
  title: 'The first band of biweekly pay, on which a member with Social Security pays a third less',
  rule: 'FCERA-012',
  by: [],
  values: { biweekly: 'money' },
  rows: [{ from: '2011-04-21', biweekly: '162.00', source: "FCERA's request for proposals, April 2011" }],
});

const HUNDREDTH = percent('0.01');

/** Two thirds, rounded to a hundredth of a percent before it is used, as on FCERA's printouts. */
const reduced = (rate: Rate): Rate => prorate(rate, 2, 3 * HUNDREDTH) * HUNDREDTH;

/** What a rate gives on the first band, and in all. At two rates, each band is rounded by itself. */
export function banded(pay: Cents, inBand: Cents, rate: Rate, integrated: boolean): { first: Cents; total: Cents } {
  const first = applyRate(inBand, integrated ? reduced(rate) : rate);
  return { first, total: integrated ? first + applyRate(pay - inBand, rate) : applyRate(pay, rate) };
}
