import { ageOn, groupBy, last, sum, yearOf, type Cents, type Entry, type Problem, type RuleContext } from '../kit';
import { deferralLimits } from './deferral-rates';
import type { DeferredComp } from './deferred-comp-entries';
import { frequencyOf } from './pay-periods';
import { NDPERS_457 } from './providers';
import type { Line } from './settings';

const MONTHLY_MINIMUM = 25_00;
const PERIODS_A_MONTH = { monthly: 1, 'semi-monthly': 2, 'bi-weekly': 2, weekly: 4 };

const inPlan = ({ facts }: Entry<DeferredComp>): boolean => facts.plan === NDPERS_457;

const deferred = (entries: readonly Entry<DeferredComp>[]): Cents =>
  sum(entries, ({ amounts }) => amounts.deferral + amounts.roth);

/** A catch-up goes by the age reached in the year. The one for ages 60 to 63 began in 2025. */
function catchUpOf({ birth_date, three_year_catch_up }: Line, year: number): string {
  if (three_year_catch_up) return 'three-year';
  const age = birth_date === undefined ? 0 : ageOn(birth_date, `${year}-12-31`);
  if (year >= 2025 && age >= 60 && age <= 63) return 'age-60-to-63';
  return age >= 50 ? 'age-50' : 'none';
}

/** The year is that of the check, so December's period can count in January. */
function overLimit(
  entry: Entry<DeferredComp>,
  history: readonly Entry<DeferredComp>[],
  review: RuleContext<DeferredComp>,
): Problem[] {
  const year = yearOf(entry.facts.checkDate);
  const catchUp = catchUpOf(last(entry.lines), year);
  const limit = review.findRate(deferralLimits, 'limit', entry.facts.checkDate, { catchUp });
  if (limit === undefined) {
    const message = `The deferral limit (catchUp: ${catchUp}) is not known for ${year}, so it is not checked.`;
    const fix = `Add it under rates.deferral, as { catchUp: ${catchUp}, from: ${year}-01-01, to: ${year}-12-31, limit: ... }.`;
    return [{ once: true, message, fix }];
  }
  if (deferred(history.filter(({ facts }) => yearOf(facts.checkDate) === year)) <= limit) return [];
  const fix =
    'Stop the deduction and ask NDPERS about a refund. For a catch-up, give birth_date or three_year_catch_up.';
  return [{ at: entry, column: 'deferral', message: `Deferrals for ${year} are over the member's limit.`, fix }];
}

/** Judged by one period's pace, so that it does not wait for the month's end. */
function underMinimum(entry: Entry<DeferredComp>, history: readonly Entry<DeferredComp>[]): Problem[] {
  const frequency = frequencyOf({ start: entry.facts.start, end: entry.period });
  const amount = deferred(history.filter(({ period }) => period === entry.period));
  if (!frequency || amount <= 0 || amount * PERIODS_A_MONTH[frequency] >= MONTHLY_MINIMUM) return [];
  const message = 'The deferral comes to less than the minimum of 25.00 a month.';
  return [{ at: entry, column: 'deferral', message, fix: 'Check it against the Benefit Enrollment Report.' }];
}

export function* withinDeferralLimits(review: RuleContext<DeferredComp>): Iterable<Problem> {
  for (const same of groupBy(review.entries.filter(inPlan), ({ ssn, period }) => `${ssn} ${period}`).values()) {
    const entry = last(same);
    const history = review.historyOf(entry.ssn).filter(inPlan);
    yield* overLimit(entry, history, review);
    yield* underMinimum(entry, history);
  }
}
