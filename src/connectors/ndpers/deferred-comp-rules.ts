import {
  daysBetween,
  eachEntry,
  eachLine,
  groupBy,
  last,
  listed,
  notNegative,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { withinDeferralLimits } from './deferral-limits';
import { deferralsOf, type DeferredComp } from './deferred-comp-entries';
import { currentPeriod } from './deferred-comp-files';
import { daysIn, frequencyOf, usualStart } from './pay-periods';
import { PAIRS } from './settings';
import { adjustableRules, sharedRules } from './shared-rules';

function* datedAsHeader(review: RuleContext<DeferredComp>): Iterable<Problem> {
  const { start, end } = currentPeriod(review.postings, review);
  for (const posting of review.postings) {
    const other = posting.paid?.lines.find(({ period_start }) => period_start !== start);
    if (posting.kind === 'regular' && other) {
      const message = `The pay period starts on ${start ?? ''} for the others, and a report has only one.`;
      yield { at: other, column: 'period_start', message, fix: 'Give the whole pay period, even if part was worked.' };
    } else if (posting.kind !== 'regular' && posting.period === end) {
      const message = "An adjustment is for its header's own pay period.";
      yield { at: posting, severity: 'warning', once: true, message, fix: 'Check that NDPERS posts it.' };
    }
  }
}

function* unchanged(review: RuleContext<DeferredComp>): Iterable<Problem> {
  const { entries, period, supplement } = review;
  const describe = (some: readonly Entry<DeferredComp>[]): string =>
    some
      .map(({ key, amounts }) => `${key} ${amounts.deferral} ${amounts.roth}`)
      .sort()
      .join();
  const regular = entries.filter((entry) => entry.period === period && !supplement);
  for (const [ssn, now] of groupBy(regular, (entry) => entry.ssn)) {
    const earlier = review.historyOf(ssn).filter((entry) => entry.period < period);
    const before = earlier.filter((entry) => entry.period === last(earlier).period);
    if (before.length === 0 || describe(before) === describe(now)) continue;
    const message = "An amount or a provider differs from the member's last deferral.";
    yield { at: last(now), column: 'deferral', message, fix: 'Check it against the Benefit Enrollment Report.' };
  }
}

function* inCycle({ lines, paid, period: end, supplement }: RuleContext<DeferredComp>): Iterable<Problem> {
  const start = usualStart(lines);
  if (start === undefined || supplement) return;
  const where = { at: lines.find(({ period_start }) => period_start === start), column: 'period_start' };
  const fix = 'Check the dates against the reporting frequency that NDPERS has for the employer.';
  const frequency = frequencyOf({ start, end });
  const before = paid.reduce((latest, { period }) => (period < end && period > latest ? period : latest), '');
  if (frequency === undefined) {
    yield { ...where, message: 'The pay period is not a calendar month, a half month, two weeks or a week.', fix };
  } else if (
    before >= start ||
    (before && frequency.endsWith('weekly') && daysBetween(before, end) % daysIn({ start, end }) !== 0)
  ) {
    yield { ...where, message: `The pay period is out of step with the one that ended on ${before}.`, fix };
  }
}

export const deferredCompRules: Rule<DeferredComp>[] = [
  ...sharedRules<DeferredComp>(),
  ...adjustableRules<DeferredComp>('deferred-comp', 'detail.roth'),
  notNegative('NDPERS-007', 'Amounts have no sign.'),
  listed('NDPERS-050', 'The plan is DECM or ODCM, and the record type is 1, 2 or 4.', {
    deferral_plan: 'deferralPlan',
  }),
  {
    id: 'NDPERS-051',
    severity: 'error',
    says: "A regular record has its header's dates. An adjustment for the same dates only warns.",
    requires: ['period_start', 'period_end'],
    check: datedAsHeader,
  },
  eachLine('NDPERS-052', 'error', 'Every amount has a provider, and a record has at most 7.', (line) =>
    deferralsOf(line)
      .filter(({ provider, providerColumn }) => provider === undefined && !line.unread?.includes(providerColumn))
      .map(({ providerColumn: column }) => ({
        column,
        message: 'The deferral has no provider.',
        fix: `Give NDPERS's code for it, in the extract or under mapping.columns.${column}.`,
      })),
  ),
  listed(
    'NDPERS-053',
    'The provider is a known code.',
    Object.fromEntries(PAIRS.map(({ provider }) => [provider, 'provider'])),
    'warning',
  ),
  {
    id: 'NDPERS-055',
    severity: 'warning',
    says: "Amounts and providers are those of the member's last deferral.",
    check: unchanged,
  },
  {
    id: 'NDPERS-056',
    severity: 'warning',
    says: 'The pay period fits a reporting frequency, and follows the one before.',
    check: inCycle,
  },
  eachLine('NDPERS-057', 'warning', 'The pay period begins on or after the start of the enrollment.', (line) => {
    const { period_start: start = '9', deferral_start: enrolled = '' } = line;
    const message = "The pay period begins before the member's enrollment starts.";
    return start < enrolled && { column: 'deferral_start', message, fix: 'Refund the deferral, or correct the date.' };
  }),
  {
    id: 'NDPERS-058',
    severity: 'warning',
    says: "Deferrals to the NDPERS plan are within the year's limit, and at least 25.00 a month.",
    check: withinDeferralLimits,
  },
  eachEntry('NDPERS-059', 'error', 'A Roth deferral or a match has a field in the layout.', ({ amounts }, review) =>
    (['roth', 'match'] as const)
      .filter((name) => amounts[name] !== 0 && !review.places('deferred-comp', `detail.${name}`))
      .map((name) => ({
        column: `deferral_${name}`,
        message: `The layout has no field for ${name === 'roth' ? 'a Roth deferral' : 'a match'}.`,
        fix: 'Name a current layout under layouts.deferred-comp, or waive this rule and key those amounts into ESS.',
      })),
  ),
];
