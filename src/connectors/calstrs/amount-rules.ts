import {
  applyRate,
  BOTH_SHARES,
  documentedRule,
  eachEntry,
  groupBy,
  last,
  matchesRate,
  percent,
  sum,
  totalOf,
  type Balance,
  type Cents,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
  type Share,
} from '../kit';
import { isUncapped } from './cap';
import { isRetired } from './codes';
import { EARNINGS, treatmentOf } from './compensation';
import type { Contributions } from './contribution-types';
import { compensationCaps, fiscalYear } from './rates';
import type { Settings } from './settings';

type Paid = Entry<Contributions>;

const SHARES: Share[] = ['member', 'employer'];

const gapIn = ({ amounts, due }: Paid, share: Share): Cents => amounts[share] - (due?.[share] ?? 0);

const isTolerated = (gap: Cents, { lines }: Paid, { tolerance }: Settings): boolean =>
  Math.abs(gap) <= Math.max(tolerance, lines.length);

const columnOf = ({ lines }: Paid, share: Share): string | undefined =>
  BOTH_SHARES[share].find((column) => totalOf(lines, column) !== 0);

/** Whether the share is too high by just what the rate gives on the pay that does not count. */
function isOnExcludedPay(entry: Paid, share: Share, settings: Settings): boolean {
  const excluded = EARNINGS.filter((column) => treatmentOf(column, entry.facts, settings) === 'excluded');
  const extra = applyRate(totalOf(entry.lines, ...excluded), percent(entry.facts[`${share}Rate`] ?? '0'));
  const gap = gapIn(entry, share);
  return extra !== 0 && !isTolerated(gap, entry, settings) && isTolerated(gap - extra, entry, settings);
}

function isOverCap(entry: Paid, share: Share, settings: Settings): boolean {
  const [{ facts, amounts }, gap] = [entry, gapIn(entry, share)];
  return (
    facts.account !== undefined && amounts.base < amounts.earnings && gap > 0 && !isTolerated(gap, entry, settings)
  );
}

/** The kit's check of a rate, leaving out what is tolerated and what another rule explains. */
function atRate(id: string, says: string, shares: Share[]): Rule<Contributions> {
  const columns = Object.fromEntries(shares.map((share) => [share, BOTH_SHARES[share]]));
  function check(review: RuleContext<Contributions>): Iterable<Problem> {
    const { settings } = review;
    const excused = (entry: Paid, share: Share): boolean =>
      entry.facts.account === undefined ||
      (gapIn(entry, share) !== 0 && isTolerated(gapIn(entry, share), entry, settings)) ||
      isOnExcludedPay(entry, share, settings) ||
      isOverCap(entry, share, settings);
    const unless = (entry: Paid, amount: string): boolean => excused(entry, amount as Share);
    return matchesRate<Contributions>(id, says, columns, { unless }).check?.(review) ?? [];
  }
  return { ...documentedRule<Contributions>(id, 'error', says), check };
}

const onExcludedPay = eachEntry<Contributions>(
  'CALSTRS-025',
  'error',
  'Pay that is not creditable under the benefit structure is left out, and bears no contributions.',
  (entry, { settings }) => {
    const share = SHARES.find((each) => isOnExcludedPay(entry, each, settings));
    const message = 'A contribution was taken on pay that is not creditable for this member.';
    return share && { column: columnOf(entry, share), message, fix: 'Refund it, or correct settings.earnings.' };
  },
);

/** One cap covers both programs, and each report applies it only to its own pay. */
function underTheCap(otherReport: string): Rule<Contributions> {
  function* check(review: RuleContext<Contributions>): Iterable<Problem> {
    const elsewhere = groupBy(review.toldBy(otherReport) ?? [], ({ ssn }) => ssn);
    for (const entry of review.entries) {
      const { ssn, facts, amounts, lines } = entry;
      const share = SHARES.find((each) => isOverCap(entry, each, review.settings));
      if (share) {
        const message = "A contribution was taken on pay above the year's cap.";
        yield { at: entry, column: columnOf(entry, share), message, fix: 'Refund it, and stop it until 1 July.' };
      }
      const inYear = (other: Balance): boolean =>
        fiscalYear(other.facts.serviceStart ?? '') === fiscalYear(facts.serviceStart);
      const baseIn = (balances: readonly Balance[] = []): Cents => sum(balances.filter(inYear), (b) => b.amounts.base);
      const other = baseIn(elsewhere.get(ssn));
      if (other <= 0 || amounts.base <= 0 || isUncapped(last(lines), facts.tier, review)) continue;
      const cap = review.findRate(compensationCaps, 'cap', facts.serviceStart, { tier: facts.tier });
      if (cap === undefined || other + baseIn(review.historyOf(ssn)) <= cap) continue;
      const message = "Defined Benefit and Cash Balance pay together are above the year's cap.";
      yield { at: entry, message, fix: 'Ask CalSTRS how to report the excess.' };
    }
  }
  return {
    ...documentedRule<Contributions>('CALSTRS-028', 'error', "No contribution is on pay above the year's cap."),
    check,
  };
}

function noContributions(id: string, says: string, who: string, retired: boolean): Rule<Contributions> {
  return eachEntry<Contributions>(id, 'error', says, (entry) => {
    const applies = entry.facts.account === undefined && isRetired(entry.facts.plan) === retired;
    const share = SHARES.find((each) => applies && entry.amounts[each] !== 0);
    const message = `${who} has a CalSTRS contribution.`;
    return share && { column: columnOf(entry, share), message, fix: 'Refund it, or correct the plan.' };
  });
}

/** Education Code 26504. */
function unlawfulBargain({ facts }: Paid): Problem[] {
  const [member, employer] = [percent(facts.memberRate ?? '0'), percent(facts.employerRate ?? '0')];
  const faults = [
    member + employer < percent('8') && 'add up to less than 8%',
    employer < percent('4') && 'give the employer less than 4%',
    member < employer && 'give the participant less than the employer',
    [member, employer].some((rate) => rate % percent('0.25') !== 0) && 'are not in steps of 0.25%',
  ];
  const fix = 'Correct rates.cash-balance. For an agreement in force on 2014-01-01, waive this rule until it ends.';
  return faults.flatMap((fault) => (fault ? { once: true, message: `The Cash Balance rates ${fault}.`, fix } : []));
}

export const monthlyAmountRules: Rule<Contributions>[] = [
  atRate('CALSTRS-020', "The member's contribution is at the rate of the tier and the date of service.", ['member']),
  atRate('CALSTRS-021', "The employer's contribution is at the rate of the date of service.", ['employer']),
  noContributions('CALSTRS-023', 'A nonmember has no contributions.', 'A nonmember', false),
  onExcludedPay,
  underTheCap('cash-balance'),
  noContributions(
    'CALSTRS-040',
    'A retiree has no contributions, and on the F496 has Member Code 2, Assignment Code 61 and Contribution Code 0.',
    'A working retiree',
    true,
  ),
];

export const cashBalanceAmountRules: Rule<Contributions>[] = [
  onExcludedPay,
  underTheCap('contributions'),
  atRate('CALSTRS-030', "Each contribution is salary times the employer's rate for it.", SHARES),
  eachEntry('CALSTRS-031', 'error', 'Bargained rates are within what the law allows.', unlawfulBargain),
];
