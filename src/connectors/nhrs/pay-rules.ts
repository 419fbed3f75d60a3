import {
  allOf,
  amountOf,
  documentedRule,
  eachEntry,
  eachLine,
  inOrder,
  listed,
  matchesRate,
  overlap,
  required,
  sum,
  untreated,
  withinRounding,
  type Entry,
  type Rule,
  type RuleContext,
} from '../kit';
import { eachRecord } from './batch-rules';
import type { Told } from './batches';
import { samePayPeriod, type PayPeriod } from './checks';
import { isGroupII, subGroupOf, TEACHER } from './codes';
import { COMPONENTS } from './earnable';
import { tierOf } from './membership';
import { MEMBER_COLUMNS, WITHHELD, type Monthly } from './monthly-entries';
import { taxBasisOn, TREATMENTS, UNLISTED } from './settings';

/** A pay period's Normal record and all its adjustments. */
const wholePeriod = (
  { ssn, facts }: { ssn: string; facts: PayPeriod },
  review: RuleContext<Monthly>,
): Entry<Monthly>[] => review.historyOf(ssn).filter((entry) => samePayPeriod(entry.facts, facts));

/** One check may make up for what another withheld, since NHRS tests them together. */
function evensOut(entries: readonly Entry<Monthly>[]): boolean {
  const gap = sum(
    entries,
    ({ amounts, due }) => amounts.preTax + amounts.postTax - (due?.preTax ?? 0) - (due?.postTax ?? 0),
  );
  return entries.length > 1 && withinRounding({ lines: entries.flatMap(({ lines }) => lines) }, gap);
}

function wrongBasis({ facts, amounts }: Entry<Monthly>, { settings }: RuleContext<Monthly>) {
  const basis = taxBasisOn(facts.end, facts.subGroup, settings);
  const other = basis === 'pre-tax' ? 'postTax' : 'preTax';
  const message = `NHRS has this plan as ${basis ?? ''}, and the contribution was not withheld that way.`;
  const fix = 'Correct the deduction or settings.taxBasis, and tell NHRS if payroll was wrong.';
  return amounts[other] !== 0 && { column: MEMBER_COLUMNS[other][0], message, fix };
}

export const payRules: Rule<Monthly>[] = [
  required('NHRS-050', 'A pay period has begin, end and pay dates.', ['period_start', 'period_end']),
  documentedRule('NHRS-051', 'error', 'A record is Normal or a Pay Period Adjustment.'),
  inOrder('NHRS-052', 'A pay period does not end before it begins.', [['period_start', 'period_end']]),
  eachRecord('NHRS-053', 'error', 'A pay period ends on or after the hire date.', ({ posting }, { facts }) => {
    const message = 'The pay period ends before the hire date.';
    const fix = 'Correct the date. Pay for an earlier employment needs a batch of its own: ask NHRS.';
    return posting.facts.end < facts.hireDate && { column: 'hire_date', message, fix };
  }),
  eachRecord('NHRS-054', 'error', 'A Normal record has an annual base salary above zero.', ({ posting, normal }) => {
    const message = 'The row gives no annual base salary above zero.';
    const fix = 'Fill it in; or give pay_rate and pay_basis, with weekly_hours for hourly 12-month staff.';
    return normal && Number(posting.facts.annualBase ?? 0) <= 0 && { column: 'annual_base_salary', message, fix };
  }),
  allOf(
    eachRecord('NHRS-055', 'error', 'A Normal record has a known employment type.', ({ posting, normal }) => {
      const problem = {
        column: 'employment_type',
        message: 'The row has no employment type.',
        fix: 'Give FT10 or FT12.',
      };
      return normal && posting.facts.employmentType === undefined && problem;
    }),
    listed('', '', { employment_type: 'employmentType' }),
  ),
  eachEntry('NHRS-056', 'error', 'A teacher is FT10, from May 31, 2024.', ({ facts }) => {
    const wrong = facts.subGroup === TEACHER && facts.employmentType === 'FT12' && facts.payDate >= '2024-05-31';
    const message = 'NHRS takes everyone in the Teacher sub group as FT10, even a 12-month administrator.';
    return wrong && { column: 'employment_type', message, fix: 'Change it to FT10.' };
  }),
  eachRecord(
    'NHRS-057',
    'error',
    "A member's Normal records do not overlap.",
    ({ posting, normal }, { told }, review) => {
      const { subGroup } = posting.facts;
      const history = review.historyOf(posting.ssn);
      const earlier = history.slice(0, posting.paid ? history.indexOf(posting.paid) : 0);
      const other = [...told, ...earlier].find(
        ({ facts }) => facts.record === 'normal' && facts.subGroup === subGroup && overlap(facts, posting.facts),
      );
      if (!normal || !other) return false;
      const message = `The pay period overlaps that of ${other.facts.begin} to ${other.facts.end}.`;
      return {
        column: 'period_start',
        message,
        fix: 'Give a second check the same dates, and it goes as an adjustment.',
      };
    },
  ),
  eachRecord('NHRS-058', 'error', 'Pay after a termination ends in a final pay period.', (record, member) => {
    const { begin, final } = record.posting.facts;
    if (!record.normal || final || begin <= (member.facts.terminationDate ?? '9')) return false;
    const isLast = member.records.every(({ posting }) => posting.facts.begin <= begin);
    const message = 'The pay period begins after the termination, and is not marked as the final one.';
    return isLast
      ? { column: 'final_pay', message, fix: 'Mark it as final, or correct the termination date.' }
      : { severity: 'warning', message, fix: 'Only the last is marked. If DRS objects to this one, ask NHRS.' };
  }),
  eachRecord('NHRS-059', 'warning', 'A final pay period comes with a termination date.', ({ posting }, { facts }) => {
    const message = 'The pay is marked as final, and the member has no termination date.';
    const problem = { column: 'termination_date', message, fix: 'Fill it in, or clear final_pay.' };
    return posting.facts.final !== undefined && facts.terminationDate === undefined && problem;
  }),
  eachRecord('NHRS-060', 'error', 'An adjustment has the dates of a Normal record.', ({ posting }, member) => {
    const sending = member.records.map((each) => each.posting).filter(({ facts }) => facts.record === 'normal');
    const message = 'No batch of this feed has a Normal record with these dates.';
    const fix = 'Correct the dates, or file that month first. If it was reported before this feed, waive this rule.';
    const anchored = [...member.told, ...sending].some(({ facts }) => samePayPeriod(facts, posting.facts));
    return !anchored && { column: 'period_start', message, fix };
  }),
  eachRecord('NHRS-061', 'warning', "An adjustment repeats its Normal record's terms.", ({ posting }, member) => {
    const { annualBase, employmentType } = posting.facts;
    const original = [...member.told, ...member.records.map((each) => each.posting)].find(
      ({ facts }) => facts.record === 'normal' && samePayPeriod(facts, posting.facts),
    )?.facts;
    const message = 'The annual base salary or employment type differs from the Normal record, and will overwrite it.';
    const differs = original && (original.annualBase !== annualBase || original.employmentType !== employmentType);
    return differs && { message, fix: 'Repeat the values of the Normal record, unless they were wrong.' };
  }),
  documentedRule('NHRS-062', 'error', 'A record has each salary component at most once, and none of zero.'),
  eachRecord(
    'NHRS-063',
    'error',
    'Only an adjustment is negative, and by no more than was paid.',
    (record, _, review) => {
      const { posting, normal } = record;
      const entries: readonly Told[] = normal ? [posting] : wholePeriod(posting, review);
      // Where the Normal record is older than the feed, what it held is not known.
      const negative =
        entries.some(({ facts }) => facts.record === 'normal') &&
        [...COMPONENTS, ...WITHHELD].some((name) => sum(entries, ({ amounts }) => amounts[name]) < 0);
      const message = 'A salary component or contribution of the pay period is below zero.';
      return negative && { message, fix: 'Put money that is taken back on a row with the period dates that paid it.' };
    },
  ),
  eachLine('NHRS-064', 'error', 'Extra Duty Pay is only for Group II: Tier A, and Tier B from 2026.', (line) => {
    const message = 'Only police and fire members have Extra Duty Pay.';
    const wrong = amountOf(line, 'extra_duty') !== 0 && line.plan !== undefined && !isGroupII(line.plan);
    return wrong && { column: 'extra_duty', message, fix: 'Correct the plan, or map the pay to another earning.' };
  }),
  eachEntry(
    'NHRS-065',
    'warning',
    'A Tier A member of Group I has only Base Pay.',
    ({ facts, amounts, lines }, review) => {
      const tierA = !isGroupII(facts.subGroup) && lines.some((line) => tierOf(line, review) === 'A');
      const message =
        'A Tier A member of Group I has Comp Over Base Pay, as HB 282 asks. DRS refused that before 2026.';
      const fix = 'If it still does, set settings.splitTierAFrom to a later date.';
      return tierA && amounts.compOverBase !== 0 && { column: 'tier', message, fix };
    },
  ),
  eachLine('NHRS-066', 'error', "Only pay that is earnable in the member's tier is reported.", (line, { settings }) =>
    untreated(line, settings.earnings, UNLISTED, TREATMENTS),
  ),
  documentedRule('NHRS-067', 'error', 'A record has each of the contribution types 501 and 503 at most once.'),
  allOf(eachEntry('NHRS-068', 'error', "The contribution has the plan's tax basis.", wrongBasis), {
    line: (line, { settings }) =>
      taxBasisOn(line.period_end ?? line.pay_date, subGroupOf(line), settings) === undefined && {
        once: true,
        message: "The feed does not say whether this plan's contributions are pre-tax or post-tax.",
        fix: 'Set settings.taxBasis to pre-tax or post-tax, as NHRS has it for the employer.',
      },
  }),
  {
    ...documentedRule<Monthly>(
      'NHRS-069',
      'warning',
      "A pay period's contribution is its salary times a known member rate.",
    ),
    check(review) {
      const unless = (entry: Entry<Monthly>) => !!wrongBasis(entry, review) || evensOut(wholePeriod(entry, review));
      return matchesRate<Monthly>('', '', MEMBER_COLUMNS, { unless }).check?.(review) ?? [];
    },
  },
  eachRecord('NHRS-072', 'warning', 'NHRS hears of a change to a posted pay period first.', ({ posting }, { told }) => {
    const posted = told.some(({ facts }) => facts.record === 'normal' && samePayPeriod(facts, posting.facts));
    const message = `The batch adjusts the pay period ${posting.facts.begin} to ${posting.facts.end}, which was reported before.`;
    return (
      posted && { message, fix: 'Talk to NHRS before uploading. It makes refunds and moves between components itself.' }
    );
  }),
];
