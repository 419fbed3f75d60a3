import {
  amountOf,
  documentedRule,
  eachEntry,
  eachLine,
  groupBy,
  inOrder,
  last,
  notNegative,
  problemList,
  type Context,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { EARNED_EARLIER, paymentsOf } from './eligible-pay';
import type { Payroll } from './payroll-entries';
import { earningPeriodOf, periodBefore, reportDateOf, startOfPeriod } from './periods';
import type { Line } from './settings';

// The rules on which record, earning period and file a payment belongs to.

const isDated = ({ earned_start, earned_end }: Line): boolean => earned_start !== undefined && earned_end !== undefined;

const counts = (line: Line, column: string, { settings }: Context<Payroll>): boolean =>
  amountOf(line, column) !== 0 &&
  paymentsOf({ ...line, earned_start: undefined }, settings).some((paid) => paid.column === column);

function* periodFaults(line: Line, context: Context<Payroll>): Iterable<Problem> {
  const { period_start: start, period_end: end, earned_end: earnedEnd = '' } = line;
  if (start !== undefined && end !== undefined && start < startOfPeriod(end)) {
    const message = 'The row covers more than one semi-monthly period.';
    yield { column: 'period_start', message, fix: 'Give each half of a month its own row.' };
  }
  for (const column of ['retro', 'spread_bonus'].filter((each) => !isDated(line) && counts(line, each, context))) {
    yield {
      column,
      message: 'The row does not say when this pay was earned.',
      fix: 'Give earned_start and earned_end.',
    };
  }
  if (
    earnedEnd > reportDateOf(line, context.settings) &&
    EARNED_EARLIER.some((column) => amountOf(line, column) !== 0)
  ) {
    yield { column: 'earned_end', message: 'The date is after the period being reported.', fix: 'Correct it.' };
  }
  // The law compares it with the last twelve months, which the hub may not have, so this month's rate stands in.
  const monthsPay = 2 * (line.regular ?? 0);
  if ((line.bonus ?? 0) > monthsPay && counts(line, 'bonus', context)) {
    const message = "The bonus is more than a month's regular pay at this row's rate.";
    const fix = "If it is over a twelfth of the last twelve months' pay, give it as spread_bonus with its dates.";
    yield { column: 'bonus', severity: 'warning', message, fix };
  }
}

const ordered = inOrder<Payroll>('HIERS-005', 'Pay is in the semi-monthly period that earned it.', [
  ['period_start', 'period_end'],
  ['earned_start', 'earned_end'],
]);

/** Unlike most agencies, ERS wants a record from someone on leave, so only a termination excuses a missing member. */
function* missingMembers(review: RuleContext<Payroll>): Iterable<Problem> {
  if (!review.complete || review.supplement || review.lines.every(({ off_cycle }) => off_cycle)) return;
  const [before, now] = [periodBefore(review.period), groupBy(review.lines, ({ ssn }) => ssn)];
  const members = review.paid.filter(({ period, facts }) => period === before && facts.earned === 'current');
  for (const [ssn, entries] of groupBy(members, (entry) => entry.ssn)) {
    const line = last(now.get(ssn) ?? last(entries).lines);
    const present = review
      .historyOf(ssn)
      .some(({ period, facts }) => period === review.period && facts.earned === 'current');
    if (present || (line.termination_date ?? '') > (line.hire_date ?? '')) continue;
    const fix =
      'For unpaid leave, give a row with base_pay, fte and pay_rate and no pay. Otherwise give a termination_date.';
    yield { at: line, message: 'This member was in the last report and has no current record in this one.', fix };
  }
}

export const periodRules: Rule<Payroll>[] = [
  documentedRule('HIERS-001', 'error', 'Each record has 600 bytes, and the version is V02.'),
  documentedRule(
    'HIERS-002',
    'error',
    "The header's date is the 15th or a month's last day, and each detail repeats it.",
  ),
  {
    ...ordered,
    requires: ['period_start', 'period_end'],
    line: (line, context) => [...problemList(ordered.line?.(line, context)), ...periodFaults(line, context)],
  },
  eachEntry<Payroll>('HIERS-006', 'error', 'Current earnings are type 2.', ({ ssn, period, facts, lines }, review) => {
    const before = periodBefore(period);
    const behind = lines.some((line) => line.regular && !line.off_cycle && earningPeriodOf(line) === before);
    if (!behind || facts.earningEnd !== before || facts.earned === 'current') return undefined;
    const known = review
      .historyOf(ssn)
      .some((other) => other.facts.earned === 'current' && other.facts.earningEnd >= before);
    const message = "The member's only regular pay is for the period before, so it would all go as an adjustment.";
    const fix =
      'Set after_the_fact if the member is paid a period behind, or correct settings.payLag. Waive it for late pay.';
    return !known && { column: 'period_end', message, fix };
  }),
  documentedRule('HIERS-007', 'error', 'Pay for an earlier period is type 1, on a record of its own.'),
  documentedRule('HIERS-008', 'error', 'A member has one record for each key, with its amounts netted.'),
  documentedRule(
    'HIERS-009',
    'error',
    'Each field of a type 1 record is the correct value less all that was reported.',
  ),
  documentedRule('HIERS-010', 'error', 'Contributions are adjusted with the earnings, and an excess is negative.'),
  {
    ...notNegative<Payroll>(
      'HIERS-011',
      'A recovery does not reduce current earnings.',
      ({ facts }) => facts.earned === 'current',
    ),
    line: (line) =>
      (line.retro ?? 0) < 0 &&
      (line.regular ?? 0) > 0 &&
      (line.earned_end ?? '') >= startOfPeriod(earningPeriodOf(line)) && {
        column: 'earned_end',
        message: "The recovery reaches into the row's own period, and would reduce its earnings.",
        fix: 'Give the dates of the periods that were overpaid.',
      },
  },
  eachLine<Payroll>('HIERS-019', 'warning', 'Pay from before membership is left out.', (line) => {
    const { membership_date: from = '', period_start: start = from, earned_start: earned = from } = line;
    const early = start < from || (earned < from && EARNED_EARLIER.some((column) => amountOf(line, column) !== 0));
    const message = 'Some pay is from before membership. Whole periods are left out, but a part of one is not.';
    return (
      early && { column: 'membership_date', message, fix: 'Give the days before it a row of an ineligible class.' }
    );
  }),
  eachEntry<Payroll>('HIERS-024', 'warning', 'Pay goes under the group and class that earned it.', (entry, review) => {
    const { earned, earningEnd, job } = entry.facts;
    if (earned === 'current') return undefined;
    const then = review
      .historyOf(entry.ssn)
      .filter(({ facts }) => facts.earningEnd === earningEnd && facts.earned === 'current');
    const message = 'The earlier period was reported under another group, class or billing location.';
    const fix = 'Give this pay a row with the codes that earned it.';
    return then.length > 0 && then.every(({ facts }) => facts.job !== job) && { column: 'plan', message, fix };
  }),
  {
    ...documentedRule<Payroll>(
      'HIERS-029',
      'warning',
      'A member on unpaid leave for the whole period is still reported.',
    ),
    check: missingMembers,
  },
  eachLine<Payroll>(
    'HIERS-031',
    'warning',
    'Compensatory time goes in the periods that earned it.',
    (line, context) => {
      const message = 'The payout has no dates, so it is reported in the period that paid it.';
      const problem = { column: 'comp_time_payout', message, fix: 'Give earned_start and earned_end.' };
      return !isDated(line) && counts(line, 'comp_time_payout', context) && problem;
    },
  ),
  documentedRule(
    'HIERS-032',
    'warning',
    'An off-cycle check goes in a supplemental file or the next regular one, by its dates.',
  ),
];
