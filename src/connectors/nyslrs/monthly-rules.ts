import {
  amountOf,
  BOTH_SHARES,
  documentedRule,
  eachEntry,
  eachLine,
  groupBy,
  lastDayOf,
  listed,
  matchesRate,
  monthName,
  notNegative,
  together,
  unique,
  untreated,
  type Context,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { NEW, NOT_A_MEMBER } from './codes';
import { idOf, instanceOf } from './job-numbers';
import { codeOf, rateOf } from './monthly-entries';
import { hasNewId } from './monthly-files';
import type { Monthly } from './monthly-types';
import { BANDS, memberRates } from './rates';
import { EARNINGS, UNSETTLED, type Line } from './settings';
import { sharedRules } from './shared-rules';

function earningsCodes(line: Line, { settings }: Context<Monthly>): Problem[] {
  return EARNINGS.filter((column) => amountOf(line, column) !== 0).flatMap((column) => {
    const code = codeOf(line, column, settings);
    if (code !== undefined && code.toUpperCase() !== 'ADJ') return [];
    const message = code ? '"ADJ" is not an earnings code.' : `The feed gives no earnings code for ${column} pay.`;
    return {
      column,
      once: true,
      message,
      fix: `Give the code agreed with NYSLRS in settings.earningsCodes.${column}.`,
    };
  });
}

function timeIsGiven(line: Line): Problem | false {
  if (line.days !== undefined || line.school_days !== undefined) return false;
  const fix = 'Give hours and standard_work_day, or days.';
  const message = 'The days worked cannot be worked out.';
  if (line.hours === undefined) return amountOf(line, 'regular') !== 0 && { column: 'hours', message, fix };
  return line.hours !== 0 && line.standard_work_day === undefined && { column: 'standard_work_day', message, fix };
}

function notifiedRate(line: Line, context: Context<Monthly>): Problem | false {
  const { plan, tier } = line;
  const known = BANDS.flatMap(
    (band) => context.findRate(memberRates, 'member', lastDayOf(context.period), { plan, tier, band }) ?? [],
  );
  const rate = rateOf(line);
  const message = "The rate is not one that the member's tier has.";
  const fix = "Compare it with NYSLRS's notice, which decides. If the rates have changed, set rates.member.";
  return rate !== undefined && known.length > 0 && !known.includes(rate) && { column: 'member_rate', message, fix };
}

const rateRule = matchesRate<Monthly>(
  'NYSLRS-025',
  'The contribution is the notified rate times pensionable pay.',
  { preTax: BOTH_SHARES.member },
  { severity: 'warning' },
);

/** Corrected pay can leave a contribution wrong that has not itself changed. */
const withWholeMonths = (review: RuleContext<Monthly>): RuleContext<Monthly> => ({
  ...review,
  entries: unique(
    review.entries.flatMap(({ ssn, period }) => review.historyOf(ssn).filter((entry) => entry.period === period)),
  ),
});

function* unmatched({ postings, told, period }: RuleContext<Monthly>): Iterable<Problem> {
  const reported = groupBy(
    [...told, ...postings].filter(({ facts }) => facts.part === 'days'),
    ({ ssn }) => ssn,
  );
  for (const posting of postings) {
    const { instance, month, payCycles, part } = posting.facts;
    if (part === 'days' && hasNewId(posting)) {
      const message = `${monthName(month)} was reported under another NYSLRS ID.`;
      yield {
        at: posting,
        column: 'nyslrs_id',
        message,
        fix: 'Correct the ID. If the new one is right, waive this rule and ask NYSLRS to move the month.',
      };
    }
    if (month === posting.period || posting.period !== period) continue;
    if (reported.get(posting.ssn)?.some(({ facts }) => facts.month === month && facts.instance === instance)) continue;
    const message = `The lump sum was earned in ${monthName(month)}, which the hub has not reported for this job.`;
    yield payCycles === undefined
      ? {
          at: posting,
          column: 'earned_start',
          severity: 'warning',
          message,
          fix: 'It is left out of the file: enter it in Retirement Online.',
        }
      : { at: posting, column: 'earned_start', message, fix: 'Report that month first.' };
  }
}

function joined({ ssn, facts, lines, period }: Entry<Monthly>, review: RuleContext<Monthly>): Problem | false {
  if (facts.part !== 'days' || lines.at(-1)?.tier === NOT_A_MEMBER) return false;
  const before = review
    .historyOf(ssn)
    .findLast(
      (entry) => entry.period < period && entry.facts.part === 'days' && entry.facts.instance === facts.instance,
    );
  const message = 'The employee has become a member, which no file tells NYSLRS.';
  const fix = 'Enroll them in the Enrollment Dashboard, with their signed application.';
  return (
    [before?.lines.at(-1), ...lines].some((line) => line?.tier === NOT_A_MEMBER) && { column: 'tier', message, fix }
  );
}

export const monthlyRules: Rule<Monthly>[] = [
  ...sharedRules<Monthly>(),
  {
    ...listed<Monthly>('NYSLRS-002', 'Pay has a plan, a tier and a pay period.', { tier: 'tier' }),
    requires: ['plan', 'tier', 'period_start', 'period_end'],
  },
  eachLine('NYSLRS-002', 'error', 'Regular pay comes with its hours or days.', timeIsGiven),
  together('NYSLRS-002', 'A lump sum has both earned dates or neither.', ['earned_start', 'earned_end']),
  eachLine('NYSLRS-003', 'error', 'Pay goes under the ID and instance that NYSLRS assigned.', (line) => {
    const column = idOf(line) === NEW ? 'nyslrs_id' : 'employment_instance';
    const fix =
      'File the employment report, copy the ID and instance from the New Hire Summary, and send the pay again.';
    return instanceOf(line) === NEW && { column, message: 'NYSLRS has not numbered this job yet.', fix };
  }),
  documentedRule(
    'NYSLRS-011',
    'error',
    'A regular month has one transaction 3 and at least one transaction 4 for each job.',
  ),
  documentedRule('NYSLRS-012', 'warning', 'Each earnings code has one transaction 4.'),
  documentedRule('NYSLRS-013', 'error', 'The payroll end date is the last day of a month.'),
  eachEntry('NYSLRS-014', 'error', 'A month has 1 to 5 pay cycles.', ({ facts }) => {
    const message = 'The number of pay cycles is not from 1 to 5.';
    const fix = "Correct the pay periods, or give the month's number in pay_cycles.";
    return facts.part === 'days' && !/^[1-5]00$/.test(facts.payCycles ?? '') && { column: 'pay_cycles', message, fix };
  }),
  eachLine('NYSLRS-015', 'error', 'Each earning has a code, which is not ADJ.', earningsCodes),
  documentedRule('NYSLRS-016', 'warning', 'Days are capped in each pay period before they are added up.'),
  together('NYSLRS-002', 'A school year has both its days and its pay periods.', ['school_days', 'school_pay_periods']),
  {
    ...documentedRule<Monthly>('NYSLRS-017', 'error', 'An adjustment is for a job and month already reported.'),
    check: unmatched,
  },
  documentedRule('NYSLRS-018', 'error', "An adjusting transaction 4 has a transaction 3 with that month's pay cycles."),
  documentedRule('NYSLRS-019', 'error', 'An adjusting transaction 3 has no contribution, loan or SCP amount.'),
  notNegative(
    'NYSLRS-020',
    "Adjustments are differences, and take no month's total below zero.",
    ({ adjustment }) => !adjustment,
  ),
  documentedRule('NYSLRS-021', 'warning', 'A job and month get regular rows once.'),
  documentedRule('NYSLRS-022', 'warning', 'In Tiers 5 and 6, overtime above the limit bears no contribution.'),
  documentedRule(
    'NYSLRS-023',
    'warning',
    "In Tier 6, pay above the Governor's salary is reported and bears no contribution.",
  ),
  documentedRule('NYSLRS-024', 'warning', 'Pay above the limit of IRC 401(a)(17) bears no contribution.'),
  { ...rateRule, check: (review) => rateRule.check?.(withWholeMonths(review)) ?? [] },
  eachLine('NYSLRS-025', 'warning', 'The notified rate is one that the tier has.', notifiedRate),
  eachLine(
    'NYSLRS-015',
    'error',
    'The feed says whether each doubtful earning is pensionable.',
    (line, { settings }) =>
      line.tier !== NOT_A_MEMBER && untreated(line, settings.earnings, UNSETTLED, ['pensionable', 'excluded']),
  ),
  documentedRule('NYSLRS-026', 'warning', 'In the month that an optional member joins, all days and pay are reported.'),
  eachEntry('NYSLRS-027', 'warning', 'An optional member who joins is enrolled in Retirement Online.', joined),
  eachLine('NYSLRS-029', 'warning', 'NYSLRS reviews a settlement before it is reported.', (line) => {
    const fix = 'Have NYSLRS review it before this report goes.';
    return amountOf(line, 'settlement') !== 0 && { column: 'settlement', message: 'The row pays a settlement.', fix };
  }),
];
