import {
  BOTH_SHARES,
  documentedRule,
  eachEntry,
  inOrder,
  matchesRate,
  totalOf,
  untreated,
  type Context,
  type Problem,
  type Rule,
} from '../kit';
import { isPay } from './notices';
import { OPEN_EARNINGS, TREATMENTS, type Line } from './settings';
import { needsAdjustmentSummary } from './summary-files';
import type { Summary } from './summary-types';
import { isMember, NON_MEMBER, planOf, schoolYearOf } from './wage-types';

const hours = (id: string, says: string, blank: boolean): Rule<Summary> =>
  eachEntry<Summary>(id, 'error', says, ({ facts, amounts, lines }) => {
    const lacking = isPay(facts) && !isMember(facts.wageType) && amounts.hours === 0;
    const message = `The hours of a retiree or non-member are ${blank ? 'blank' : 'zero'}.`;
    const problem = { column: 'hours', message, fix: 'Give the hours worked.' };
    return lacking && lines.every((line) => line.hours === undefined) === blank && problem;
  });

/** What the employer must say before retirement salary can be worked out. */
export function unsettledPay(line: Line, { settings }: Context<Summary>): Problem[] {
  if (planOf(line.plan) === NON_MEMBER) return [];
  const problems = untreated(line, settings.earnings, OPEN_EARNINGS, TREATMENTS);
  const premiums = planOf(line.plan) === 'PEERS' && totalOf([line], 'health_premium', 'drug_premium') !== 0;
  if (!premiums || settings.peersPremiums !== undefined) return problems;
  const message = "Whether a PEERS member's premiums are retirement salary is not built in, and the feed does not say.";
  const fix = 'Set settings.peersPremiums to eligible or excluded.';
  return [...problems, { column: 'health_premium', once: true, message, fix }];
}

export const payRules: Rule<Summary>[] = [
  hours('OASIS-003', 'A retiree or non-member has hours.', true),
  hours('OASIS-004', 'Those hours are not zero.', false),
  {
    ...inOrder<Summary>(
      'OASIS-009',
      'Payroll dates are the period worked, in order. Back pay without its own only warns.',
      [
        ['period_start', 'period_end'],
        ['earned_start', 'earned_end'],
      ],
    ),
    requires: ['period_start', 'period_end'],
    check: ({ entries }) =>
      entries
        .filter(({ facts, pensionable }) => facts.part === 'pay' && isMember(facts.wageType) && pensionable?.retro)
        .map((at) => ({
          at,
          column: 'retro',
          severity: 'warning',
          message: 'The back pay has no dates, so it is reported as worked in this pay period.',
          fix: 'Give earned_start and earned_end.',
        })),
  },
  eachEntry<Summary>(
    'OASIS-016',
    'warning',
    'A contributory wage type has retirement salary.',
    ({ facts, amounts }) => {
      const none = planOf(facts.wageType) !== NON_MEMBER && amounts.earnings + amounts.premiums === 0;
      const message = 'The record has no retirement salary, and OASIS will warn of it.';
      const fix = 'In OASIS, add a comment that says what the record is for, and suppress the warning.';
      return none && (isPay(facts) || facts.alone !== undefined) && { message, fix };
    },
  ),
  eachEntry<Summary>('OASIS-018', 'warning', "A member's records for one period differ in gross.", (entry, review) => {
    const { key, period, facts, amounts } = entry;
    const twin = review
      .historyOf(entry.ssn)
      .filter((other) => other.facts.start === facts.start && other.facts.end === facts.end)
      .some((other) => other.amounts.gross === amounts.gross && other.period + other.key < period + key);
    const message = 'Another record of this member has the same dates and gross salary.';
    return twin && amounts.gross !== 0 && { message, fix: 'Check that the pay is not there twice.' };
  }),
  eachEntry<Summary>('OASIS-019', 'warning', 'No pay follows the final pay.', ({ ssn, period, facts }, review) => {
    const follows = review
      .historyOf(ssn)
      .filter((other) => other.facts.finalPay === 'Y' && other.facts.hireDate === facts.hireDate)
      .some((other) => other.period < period && planOf(other.facts.wageType) === planOf(facts.wageType));
    const message = 'An earlier month was marked as the final pay under this plan.';
    return follows && isPay(facts) && { message, fix: 'Send that month again without final_pay.' };
  }),
  {
    ...documentedRule<Summary>(
      'OASIS-020',
      'error',
      'An earlier year or a closed account is corrected in an Adjustment Summary.',
    ),
    line: ({ retro, earned_start: start, earned_end: end }) =>
      Boolean(retro && start && end && schoolYearOf(start) < schoolYearOf(end)) && {
        column: 'earned_start',
        message: 'The back pay was earned in more than one school year.',
        fix: 'Give each school year a row.',
      },
    check(review): Problem[] {
      const stale = review.postings.some(
        (posting) =>
          needsAdjustmentSummary(posting, review, review.sendingOn) && !needsAdjustmentSummary(posting, review),
      );
      const message = 'The school year has ended, so an ER Summary can no longer correct it.';
      const fix = "Leave the correction to the current month's report, which puts it in an Adjustment Summary.";
      return stale && review.supplement ? [{ message, fix }] : [];
    },
  },
  matchesRate<Summary>('OASIS-022', 'Each contribution is the rate times retirement salary.', BOTH_SHARES, {
    severity: 'warning',
  }),
  eachEntry<Summary>('OASIS-023', 'warning', "The employer matches a member's contribution.", ({ facts, amounts }) => {
    const message = "The employer's contribution is not the same as the member's.";
    const problem = { column: 'employer_contribution', message, fix: 'Correct one of the two.' };
    return isMember(facts.wageType) && amounts.member !== amounts.employer && problem;
  }),
];
