import { bothShares, defineReport, EXCLUDED, sortRules, type Context, type EntryContext, type Report } from '../kit';
import { cashBalanceAmountRules, monthlyAmountRules } from './amount-rules';
import { isRetired, NOT_CREDITABLE } from './codes';
import { whyNeverCreditable } from './compensation';
import { checkOf, COMPARED, contributionEntries } from './contribution-entries';
import { contributionFileRecords, contributionFiles, f496Records, vdfRecords } from './contribution-files';
import { cashBalanceFilingRules, monthlyFilingRules } from './contribution-rules';
import type { Contributions } from './contribution-types';
import { coverageRules, nonmemberRules } from './coverage-rules';
import { cashBalanceDue, monthlyDates } from './due-dates';
import { formatOf } from './formats';
import { planOf } from './membership';
import { retireeRules } from './retiree-rules';
import { serviceRules } from './service-rules';
import type { Line } from './settings';
import { awaitsEnrollment } from './wrong-enrollment';

const shared = {
  after: ['employment'],
  // Neither format's rules for an adjustment are known. A reversal and a new line can also correct a rate or a code.
  corrections: 'reverse-and-replace',
  compare: COMPARED,
  ruleFor: { draft: 'CALSTRS-010' },
} as const satisfies Partial<Report<Contributions>>;

/** A trustee counts only under Cash Balance, and union office is no retired activity. */
function isReportable({ plan, employment_type: type }: Line, { settings }: Context<Contributions>): boolean {
  if (plan === NOT_CREDITABLE || (type === 'union-officer' && isRetired(plan))) return false;
  if (type !== 'trustee') return true;
  // A trustee under DB, or with no plan where one could be elected, is taken so that a rule can say so.
  return plan === undefined ? settings.offersCashBalance : ['CB', 'RETIRED-CB', 'DB'].includes(plan);
}

function whyExcluded(
  program: 'DB' | 'CB',
  earning: string,
  line: Line,
  context: Context<Contributions>,
): string | false {
  const plan = planOf(line, context);
  if (plan === 'CB' && program === 'DB') return 'For the cash-balance report';
  if (plan === program) return whyNeverCreditable(earning, context.settings);
  if (plan === NOT_CREDITABLE) return 'The work is not creditable, or is covered by CalPERS';
  return isRetired(plan) ? 'Paid to a retiree' : EXCLUDED.notAMember;
}

const moneyOf = (program: 'DB' | 'CB'): Report<Contributions>['money'] => ({
  wages: ['base'],
  contributions: ['member', 'employer'],
  excludes: (earning, line, context) => whyExcluded(program, earning, line, context),
  // What a participant's check withheld goes only in the Cash Balance report.
  withheld: bothShares<Contributions>({ from: ({ plan }) => program === 'CB' || plan !== 'CB', per: checkOf }),
});

/** Only the F496 repeats a Cash Balance participant's pay, and never a trustee's. */
function monthlyEntries(lines: readonly Line[], context: EntryContext<Contributions>) {
  const isRepeated = (line: Line): boolean => formatOf(context) === 'old' && line.employment_type !== 'trustee';
  return contributionEntries(
    lines.filter((line) => line.plan !== 'CB' || isRepeated(line)),
    'DB',
    context,
  );
}

export const contributions = defineReport<Contributions>({
  ...shared,
  id: 'contributions',
  title: 'Contributions',
  every: 'month',
  dateOf: ({ period_end }) => period_end,
  due: (month) => monthlyDates(month).report,
  takes: isReportable,
  money: moneyOf('DB'),
  entries: monthlyEntries,
  skips: (posting, context) =>
    (posting.facts.plan === 'CB' && formatOf(context) === 'new') || awaitsEnrollment(posting, context),
  files: (postings, context) => contributionFiles('f496', postings, context),
  layouts: { f496: f496Records, 'contribution-file': contributionFileRecords },
  rules: sortRules([
    ...monthlyFilingRules,
    ...serviceRules,
    ...monthlyAmountRules,
    ...coverageRules,
    ...nonmemberRules,
    ...retireeRules,
  ]),
});

export const cashBalance = defineReport<Contributions>({
  ...shared,
  id: 'cash-balance',
  title: 'Cash Balance',
  every: 'pay-date',
  due: cashBalanceDue,
  takes: ({ plan }) => plan === 'CB',
  money: moneyOf('CB'),
  entries: (lines, context) => contributionEntries(lines, 'CB', context),
  skips: awaitsEnrollment,
  files: (postings, context) => contributionFiles('vdf', postings, context),
  layouts: { vdf: vdfRecords, 'contribution-file': contributionFileRecords },
  rules: sortRules([...cashBalanceFilingRules, ...serviceRules, ...cashBalanceAmountRules, ...coverageRules]),
});
