import { asGiven, bothShares, defineReport, sortRules } from '../kit';
import { baseRules } from './base-rules';
import { membershipRules } from './membership-rules';
import { payRules } from './pay-rules';
import { payrollRecords, summaryRecords } from './records';
import { PREMIUMS, whyExcluded } from './salary';
import { RULE_FOR, sharedRules } from './shared-rules';
import { checkOf, summaryEntries } from './summary-entries';
import { byHand, summaryFiles } from './summary-files';
import type { Summary } from './summary-types';

export const erSummary = defineReport<Summary>({
  id: 'er-summary',
  title: 'ER Summary',
  every: 'month',
  due: () => undefined,
  // OASIS wants one file at a time.
  after: ['annual-base'],
  corrections: 'delta',
  compare: ['person', 'finalPay'],
  money: {
    wages: ['earnings'],
    contributions: ['member', 'employer'],
    excludes: (earning, _, { settings }) => whyExcluded(earning, settings),
    withheld: [...bothShares<Summary>({ per: checkOf }), asGiven('premiums', ...PREMIUMS)],
  },
  entries: summaryEntries,
  apart: byHand,
  files: summaryFiles,
  layouts: { 'er-summary': summaryRecords, 'adjustment-summary': payrollRecords },
  rules: sortRules([...sharedRules<Summary>(), ...payRules, ...membershipRules, ...baseRules]),
  ruleFor: RULE_FOR,
});
