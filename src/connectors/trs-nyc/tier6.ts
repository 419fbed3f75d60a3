import {
  applyRate,
  documentedRule,
  periodStart,
  rateTable,
  withinRounding,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import type { Salary } from './spans';

const BANDS = [
  { band: '1', over: '0', member: '3.00' },
  { band: '2', over: '45000.00', member: '3.50' },
  { band: '3', over: '55000.00', member: '4.50' },
  { band: '4', over: '75000.00', member: '5.75' },
  { band: '5', over: '100000.00', member: '6.00' },
];

export const tier6Bands = rateTable({
  id: 'tier6',
  title: 'Tier VI member rates by annual wages, used only as a check',
  rule: 'NYCTRS-035',
  by: ['band'],
  values: { over: 'money', member: 'percent' },
  rows: BANDS.map((band) => ({ ...band, from: '2023-11-01', source: 'TRSNYC Employer Manual, November 2023' })),
});

function* check(review: RuleContext<Salary>): Iterable<Problem> {
  for (const line of review.lines) {
    const { pay_date: date, band_wages: annual, pensionable_wages: wages, member_pretax: withheld } = line;
    if (!['VI', '6'].includes(line.tier ?? '') || date < periodStart(review.period)) continue;
    if (annual === undefined || wages === undefined || withheld === undefined) continue;
    // The bands are not marginal: one rate applies to all wages.
    const found = BANDS.findLast(
      ({ band }) => annual > (review.findRate(tier6Bands, 'over', date, { band }) ?? annual),
    );
    const rate = found && review.findRate(tier6Bands, 'member', date, { band: found.band });
    if (rate === undefined || withinRounding({ lines: [line] }, withheld - applyRate(wages, rate))) continue;
    yield {
      at: line,
      column: 'member_pretax',
      message: "The contribution is not what the member's Tier VI band gives.",
      fix: "Compare it with TRSNYC's deduction instruction, which decides. If the bands have changed, set rates.tier6.",
    };
  }
}

export const tier6Rule: Rule<Salary> = {
  ...documentedRule<Salary>('NYCTRS-035', 'warning', "A Tier VI member's contribution matches the band."),
  check,
};
