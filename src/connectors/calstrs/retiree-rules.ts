import {
  addDays,
  ageOn,
  documentedRule,
  eachEntry,
  groupBy,
  last,
  sum,
  totalOf,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { isRetired } from './codes';
import { EARNINGS } from './compensation';
import type { Contributions } from './contribution-types';
import { earningsLimits, fiscalYear } from './rates';

type Paid = Entry<Contributions>;

function tooSoon({ facts, lines }: Paid): Problem | false {
  const { retirement_date: retired, separation_exempt: exempt } = last(lines);
  if (!isRetired(facts.plan) || exempt) return false;
  const column = 'retirement_date';
  if (retired === undefined) {
    const message = 'A retiree has no retirement date, so the 180 days of separation cannot be checked.';
    return { column, once: true, message, fix: 'Fill in retirement_date.' };
  }
  // Whether the day of retirement is the first of the 180 is not known, so it is not counted.
  const within = facts.serviceStart <= addDays(retired, 180) && facts.serviceEnd >= retired;
  const message = 'The work falls within 180 days of retirement, which reduces the benefit or cancels a lump sum.';
  return within && { column, message, fix: 'Tell the retiree, or set separation_exempt if CalSTRS granted that.' };
}

function overLimit({ ssn, facts }: Paid, review: RuleContext<Contributions>): Problem | false {
  if (facts.plan !== 'RETIRED-DB') return false;
  const limit = review.findRate(earningsLimits, 'limit', facts.serviceStart) ?? Infinity;
  const year = review
    .historyOf(ssn)
    .filter((e) => e.facts.plan === facts.plan && fiscalYear(e.facts.serviceStart) === fiscalYear(facts.serviceStart));
  const message = "The retiree's earnings from this employer alone are over the year's limit.";
  const fix = 'Tell the retiree that CalSTRS withholds the excess from the benefit. The pay is still reported.';
  return sum(year, ({ amounts }) => amounts.earnings) > limit && { message, fix };
}

function* incomparable({ entries, lines }: RuleContext<Contributions>): Iterable<Problem> {
  const fix = 'Pay the retiree within the range that active employees get for comparable duties.';
  for (const entry of entries) {
    const { plan, payRate } = entry.facts;
    const { comparable_min: least = 0, comparable_max: most = Infinity } = last(entry.lines);
    if (!isRetired(plan) || payRate === undefined || (Number(payRate) >= least && Number(payRate) <= most)) continue;
    yield { at: entry, column: 'pay_rate', message: "The retiree's annualized rate is outside the range.", fix };
  }
  const retirees = lines.filter(({ plan }) => isRetired(plan));
  for (const own of groupBy(retirees, ({ ssn }) => ssn).values()) {
    const unpaid = totalOf(own, 'hours', 'days') > 0 && own.every((line) => totalOf([line], ...EARNINGS) === 0);
    if (unpaid) yield { at: last(own), message: 'A retiree worked without pay.', fix };
  }
}

function afterIncentive({ facts, lines }: Paid): Problem | false {
  const { retirement_incentive: incentive = false, retirement_date: retired = facts.serviceStart } = last(lines);
  const within = incentive && isRetired(facts.plan) && ageOn(retired, facts.serviceStart) < 5;
  const message = 'The retiree works here within five years of taking a retirement incentive from this employer.';
  return within && { column: 'retirement_incentive', message, fix: 'Tell the retiree that this ends the incentive.' };
}

/** Each of these costs the retiree and not the employer, and the pay is reported all the same. */
export const retireeRules: Rule<Contributions>[] = [
  eachEntry('CALSTRS-042', 'warning', 'A retiree earns nothing for 180 days, unless exempt.', tooSoon),
  eachEntry('CALSTRS-043', 'warning', "A Defined Benefit retiree's earnings are within the year's limit.", overLimit),
  {
    ...documentedRule<Contributions>(
      'CALSTRS-044',
      'warning',
      'A retiree is paid, within the range for comparable duties.',
    ),
    check: incomparable,
  },
  eachEntry('CALSTRS-045', 'warning', 'A retiree who took an incentive stays away for five years.', afterIncentive),
];
