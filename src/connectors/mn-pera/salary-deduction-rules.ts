import {
  amountOf,
  BOTH_SHARES,
  documentedRule,
  dollars,
  eachEntry,
  eachLine,
  enrolledFirst,
  inOrder,
  matchesRate,
  monthOf,
  noContribution,
  notNegative,
  onTime,
  together,
  untreated,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { isDcp, isMember, PAY_TYPE } from './codes';
import { eligibleEarnings, payTypesOf, type SalaryDeduction } from './salary-deduction-entries';
import { TREATMENTS, UNSETTLED } from './settings';
import { sharedRules } from './shared-rules';

const MONTHLY_THRESHOLD = dollars('425.00');

function* overThreshold(review: RuleContext<SalaryDeduction>): Iterable<Problem> {
  for (const entry of review.paid.filter(({ facts, period }) => !isMember(facts) && period === review.period)) {
    const lines = review
      .historyOf(entry.ssn)
      .filter(({ facts, period }) => !isMember(facts) && monthOf(period) === monthOf(review.period))
      .flatMap((each) => each.lines);
    if (eligibleEarnings(lines, review.settings) <= MONTHLY_THRESHOLD) continue;
    const message = "This employee is in no plan, and the month's pay is over PERA's threshold for membership.";
    yield { at: entry, column: 'plan', message, fix: 'Enroll the employee, or give the exclusion_code that applies.' };
  }
}

export const salaryDeductionRules: Rule<SalaryDeduction>[] = [
  ...sharedRules<SalaryDeduction>(),
  noContribution('MNPERA-002', 'Someone in no plan has no contribution.', (line) => !isMember(line)),
  {
    ...documentedRule<SalaryDeduction>(
      'MNPERA-013',
      'warning',
      'Anyone paid over 425.00 in a month is enrolled or excluded.',
    ),
    check: overThreshold,
  },
  documentedRule('MNPERA-014', 'error', 'The header comes first, and the file has one paid date.'),
  documentedRule('MNPERA-015', 'error', 'Each plan has one summary.'),
  documentedRule('MNPERA-016', 'error', "A plan's total is its member, employer and additional amounts."),
  documentedRule('MNPERA-017', 'error', "The header's total is the net of all plans."),
  notNegative('MNPERA-019', 'A DCP plan has no negative amount and no adjustment.', ({ facts }) => isDcp(facts.plan)),
  {
    ...enrolledFirst<SalaryDeduction>(
      'MNPERA-020',
      'The member is enrolled in the plan. PERA holds the line until then.',
      'demographic',
      ({ facts }, told) => told.facts.event === 'enrollment' && told.facts.plan === facts.plan,
    ),
    severity: 'warning',
  },
  matchesRate('MNPERA-021', "Contributions are what the plan's rates give.", BOTH_SHARES, { severity: 'warning' }),
  {
    ...inOrder<SalaryDeduction>('MNPERA-022', 'Coverage dates are in order.', [
      ['period_start', 'period_end'],
      ['earned_start', 'earned_end'],
    ]),
    requires: ['period_start', 'period_end'],
  },
  together('MNPERA-022', 'Earned dates come as a pair.', ['earned_start', 'earned_end']),
  eachLine(
    'MNPERA-022',
    'error',
    'All pay has a pay type, and retroactive pay its own dates.',
    (line, { settings }) => {
      if (!isMember(line)) return false;
      const isUndated = ([earning, payType]: [string, string]): boolean =>
        payType === PAY_TYPE.retroactive && amountOf(line, earning) !== 0 && line.earned_start === undefined;
      const message = 'Retroactive pay has no dates.';
      const undated = { column: 'earned_start', message, fix: 'Give earned_start and earned_end.' };
      return [
        ...untreated(line, settings.earnings, UNSETTLED, TREATMENTS),
        ...(payTypesOf(settings).some(isUndated) ? [undated] : []),
      ];
    },
  ),
  eachEntry(
    'MNPERA-023',
    'warning',
    'PERA is asked before grievance pay is reported.',
    ({ facts }) =>
      facts.payType === PAY_TYPE.grievance && {
        message: 'The row has grievance pay.',
        fix: 'Ask PERA before sending.',
      },
  ),
  onTime('MNPERA-024', 'The report reaches PERA within 14 days of the pay date.'),
];
