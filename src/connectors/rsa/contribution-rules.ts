import {
  amountOf,
  BOTH_SHARES,
  documentedRule,
  eachEntry,
  eachLine,
  enrolledFirst,
  groupBy,
  inOrder,
  last,
  matchesRate,
  mergeLines,
  periodName,
  unique,
  untreated,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { NON_PENSIONABLE, NOT_ON_LEAVE, REASON } from './codes';
import type { Contribution } from './contribution-types';
import { belongsTo, enrollmentOf } from './enrolled';
import { isReported } from './job';
import type { Line, Settings } from './settings';
import { sharedRules } from './shared-rules';
import { isPensionable, UNSETTLED } from './wages';

const NOT_REGULAR = ['01', '03', '04', ...NON_PENSIONABLE];

/** The payment reasons that an earning can be set to, where not all will do. */
const ALLOWED: Record<string, string[] | undefined> = {
  bonus: NOT_REGULAR,
  longevity: NOT_REGULAR,
  leave_payout: NON_PENSIONABLE,
  severance: NON_PENSIONABLE,
  allowance: NON_PENSIONABLE,
};

const allowedFor = (column: string): string[] => ALLOWED[column] ?? [REASON.regular, ...NOT_REGULAR];

function paymentReasons(line: Line, { earnings }: Settings): Problem[] {
  const misplaced = Object.entries(earnings)
    .filter(([column, reason]) => amountOf(line, column) !== 0 && !allowedFor(column).includes(reason))
    .map(([column, reason]) => ({
      column,
      once: true,
      message: `RSA does not take ${column} pay under reason ${reason}.`,
      fix: `Set settings.earnings.${column} to ${allowedFor(column).join(' or ')}.`,
    }));
  return [...UNSETTLED.flatMap((column) => untreated(line, earnings, [column], allowedFor(column))), ...misplaced];
}

/** One finding for them all, since an off-cycle pay date leaves out nearly everyone. */
function* missing(review: RuleContext<Contribution>): Iterable<Problem> {
  if (!review.complete || review.supplement) return;
  const { period, paid, lines } = review;
  const listed = new Set(lines.map(({ ssn }) => ssn));
  const through = lines.reduce((end, line) => ((line.period_end ?? '') > end ? (line.period_end ?? '') : end), '');
  const enrolled = review
    .toldBy('enrollment')
    ?.filter(({ facts: { begin = '', end = '9' } }) => begin <= through && end >= through);
  const stayed = () =>
    paid.filter(({ ssn }) => mergeLines(last(review.historyOf(ssn)).lines).termination_date === undefined);
  const absent = unique((enrolled ?? stayed()).map(({ ssn }) => ssn)).filter((ssn) => !listed.has(ssn));
  if (absent.length === 0) return;
  yield {
    at: absent.map((ssn) => review.historyOf(ssn).at(-1)).find((entry) => entry !== undefined),
    message: `The pay of ${periodName(period)} has no row for ${absent.length} of the current employees.`,
    fix: 'RSA wants unpaid employees too. Add a row with no pay, or give a termination_date.',
  };
}

function* twice(review: RuleContext<Contribution>): Iterable<Problem> {
  const records = groupBy(review.entries, (entry) =>
    [entry.ssn, entry.period, enrollmentOf(entry, review)?.key ?? entry.key, entry.facts.reason].join(),
  );
  for (const same of records.values()) {
    const message = 'The enrollment has two records with this payment reason.';
    if (same.length > 1)
      yield { at: last(same), message, fix: 'Give its rows the same hire_date and enrollment_begin.' };
  }
}

function* outsideEnrollment(review: RuleContext<Contribution>): Iterable<Problem> {
  for (const entry of review.entries) {
    const { reason, periodEnd, periodStart = periodEnd } = entry.facts;
    if (reason !== REASON.regular || entry.amounts.wages <= 0) continue;
    const { termination_date, leave_start = '9', leave_end = '9' } = mergeLines(entry.lines);
    const {
      end = termination_date ?? '9',
      loaStatus = NOT_ON_LEAVE,
      loaDate = '9',
    } = enrollmentOf(entry, review)?.facts ?? {};
    const hasEnded = end < periodStart && end >= (entry.facts.hired ?? '');
    const onLeave =
      (leave_start <= periodStart && leave_end >= periodEnd) || (loaStatus !== NOT_ON_LEAVE && loaDate <= periodStart);
    const message = `Regular pay is for a period ${hasEnded ? 'after the enrollment ended' : 'of unpaid leave'}.`;
    if (hasEnded || onLeave) yield { at: entry, column: 'regular', message, fix: 'Check the pay and the dates.' };
  }
}

const isRefund = (line: Line): boolean =>
  (line.regular ?? 0) >= 0 && Object.values(BOTH_SHARES).some((columns) => columns.some((c) => amountOf(line, c) < 0));

const isNegative = ({ amounts }: Entry<Contribution>): boolean => Object.values(amounts).some((amount) => amount < 0);

/** A refund row that a void does not explain, since it leaves the contribution under what the rate gives. */
const isCutByRefund = ({ lines, amounts, due }: Entry<Contribution>): boolean =>
  lines.some(isRefund) && amounts.member + amounts.employer + lines.length < (due?.member ?? 0) + (due?.employer ?? 0);

export const deductionOf = (line: Line): string | undefined =>
  [...Object.values(BOTH_SHARES).flat(), 'rsa1_pretax', 'rsa1_posttax'].find((column) => amountOf(line, column) !== 0);

const owesNothing = ({ facts }: Entry<Contribution>): boolean => !isPensionable(facts.group, facts.reason);

export const contributionRules: Rule<Contribution>[] = [
  ...sharedRules<Contribution>(),
  { id: 'RSA-007', severity: 'warning', says: 'Every employee is reported, paid or not.', check: missing },
  enrolledFirst('RSA-040', 'Each record matches an enrollment that RSA has accepted.', 'enrollment', belongsTo),
  eachLine('RSA-041', 'error', 'All pay has a payment reason, and only regular pay has 00.', (line, { settings }) =>
    paymentReasons(line, settings),
  ),
  { id: 'RSA-042', severity: 'warning', says: 'An enrollment has one record for each reason.', check: twice },
  eachEntry('RSA-043', 'warning', 'Regular pay and a contract payoff have a yearly rate of pay.', ({ facts }) => {
    const wantsYearly =
      facts.reason === REASON.payoff || (facts.reason === REASON.regular && facts.summerPosition === 'N');
    const message = 'Regular pay or a contract payoff has a rate of pay that is not yearly.';
    const fix = 'Give the annual rate, mark a summer_position, or confirm with RSA that it takes this type.';
    return wantsYearly && (facts.rateType ?? '03') !== '03' && { column: 'pay_basis', once: true, message, fix };
  }),
  matchesRate(
    'RSA-044',
    'Each contribution is pensionable wages times its rate, within a cent for each pay line.',
    BOTH_SHARES,
    { unless: (entry) => owesNothing(entry) || isNegative(entry) || isCutByRefund(entry) },
  ),
  eachEntry('RSA-045', 'error', 'Reasons 98 and 99, and NONP groups, carry no retirement contribution.', (entry) => {
    const share = (['member', 'employer'] as const).find((name) => owesNothing(entry) && entry.amounts[name] > 0);
    return (
      share && {
        column: BOTH_SHARES[share].find((column) => entry.lines.some((line) => amountOf(line, column) !== 0)),
        message: 'A retirement contribution was taken, and none of this pay is pensionable.',
        fix: 'Refund it, or correct the group or the payment reason.',
      }
    );
  }),
  documentedRule('RSA-046', 'warning', 'The rate of pay is written as 0 for reasons 98 and 99.'),
  documentedRule(
    'RSA-047',
    'warning',
    'With overtime, pensionable pay is at most 120% of base pay, or 125% in Tier 2.',
  ),
  documentedRule('RSA-048', 'warning', 'Pensionable pay is within the federal limit, unless the member is exempt.'),
  eachLine('RSA-049', 'error', 'Every retirement and RSA-1 deduction of the extract is reported.', (line, context) => {
    const message = 'A substitute has a deduction, and substitutes are left out of the file.';
    const fix = 'Refund it, correct employment_type, or set settings.substitutes to all.';
    return !isReported(line, context) && { column: deductionOf(line), message, fix };
  }),
  eachEntry('RSA-051', 'error', 'A refund of earlier contributions does not lower those of this pay date.', (entry) => {
    const message = 'A refund or a void lowers this pay date, and the file cannot carry one.';
    const fix = 'Leave it out and send the earlier pay run again as it should have been, which gives a credit.';
    return (isNegative(entry) || isCutByRefund(entry)) && { message, fix };
  }),
  {
    ...inOrder<Contribution>(
      'RSA-052',
      'The pay period has an end, for which the member rate and any limit in reach are known. A missing employer rate only warns.',
      [['period_start', 'period_end']],
    ),
    requires: ['period_end'],
  },
  {
    id: 'RSA-053',
    severity: 'warning',
    says: 'A pay date is reported once.',
    check: ({ postings }) =>
      postings
        .filter(({ kind, amounts }) => kind !== 'regular' && amounts.wages > 0)
        .map((posting) => ({
          at: posting,
          message: `Pay was added to ${periodName(posting.period)}, which RSA already has. It is in no file.`,
          fix: 'Ask RSA how to report it. The reconciliation lists it, and the amount to pay includes it.',
        })),
  },
  {
    id: 'RSA-054',
    severity: 'warning',
    says: 'No regular pay is for a period after the enrollment ended, or wholly within unpaid leave.',
    check: outsideEnrollment,
  },
];
