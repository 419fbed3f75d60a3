import { asGiven, bothShares, defineReport, numberOf, periodName, recordMaker, sum, type ReportPosting } from '../kit';
import { contributionEntries } from './contribution-entries';
import { contributionRules, deductionOf } from './contribution-rules';
import { MONEY, type Contribution } from './contribution-types';
import { enrollmentOf } from './enrolled';
import { beginOf, classOf, isReported } from './job';
import { contributionRecords, fileName } from './records';
import { RULE_FOR } from './shared-rules';
import { whyExcluded } from './wages';

const record = recordMaker(contributionRecords);

/** Whether the file can carry a negative amount or an earlier pay date is not known, so no correction goes in it. */
function inPortal({ kind, period, amounts }: ReportPosting<Contribution>): string | undefined {
  if (kind === 'regular') return undefined;
  return sum(MONEY, (name) => amounts[name]) < 0
    ? `Take the credit for ${periodName(period)} in Employer Self-Service.`
    : `Ask RSA how to enter this correction of ${periodName(period)}.`;
}

export const contribution = defineReport<Contribution>({
  id: 'contribution',
  title: 'Contribution',
  every: 'pay-date',
  due: () => undefined,
  after: ['enrollment'],
  // A deduction must not drop out with a substitute's row, so RSA-049 gets to see it.
  takes: (line, context) => isReported(line, context) || deductionOf(line) !== undefined,
  corrections: 'delta',
  money: {
    wages: ['pensionable'],
    contributions: MONEY,
    excludes: whyExcluded,
    withheld: [
      ...bothShares<Contribution>({ per: (line) => `${classOf(line)} ${beginOf(line)}` }),
      asGiven('rsa1PreTax', 'rsa1_pretax'),
      asGiven('rsa1PostTax', 'rsa1_posttax'),
    ],
  },
  entries: contributionEntries,
  apart: inPortal,
  files(postings, context) {
    const children = postings.map((posting) => {
      const { ssn, facts, amounts, paid } = posting;
      const derived = {
        // With no rate and no amount from payroll, the employer's share is unknown, which is not zero.
        employer: amounts.employer === 0 && paid?.due?.employer === undefined ? undefined : amounts.employer,
        begin: enrollmentOf(posting, context)?.facts.begin ?? facts.begin ?? facts.hired,
        rsa1: amounts.rsa1PreTax + amounts.rsa1PostTax,
        payRate: numberOf(facts.payRate),
        units: numberOf(facts.units),
        expectedUnits: numberOf(facts.expectedUnits),
        fullTimeUnits: numberOf(facts.fullTimeUnits),
        annualUnits: numberOf(facts.annualUnits),
      };
      return record('detail', { ssn, ...facts, ...amounts, ...derived }, { postings: [posting] });
    });
    const header = record('header', { employerCode: context.employer.id, payDate: context.period }, { children });
    return [{ name: fileName(context, 'CONT'), layout: 'contribution', records: [header] }];
  },
  layouts: { contribution: contributionRecords },
  rules: contributionRules,
  ruleFor: RULE_FOR,
});
