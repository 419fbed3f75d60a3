import { amountOf, asGiven, BOTH_SHARES, defineReport } from '../kit';
import { due } from './due-date';
import { instanceOf } from './job-numbers';
import { monthlyEntries } from './monthly-entries';
import { byHand, monthlyFiles } from './monthly-files';
import { monthlyRules } from './monthly-rules';
import { DEDUCTIONS, type Monthly } from './monthly-types';
import { whyExcluded } from './pensionable';
import { transactions } from './records';
import { EARNINGS } from './settings';
import { RULE_FOR } from './shared-rules';

const REPORTED = [
  ...EARNINGS,
  ...BOTH_SHARES.member,
  'hours',
  'days',
  'loan_payment',
  'purchase_pretax',
  'purchase_aftertax',
];

export const monthly = defineReport<Monthly>({
  id: 'monthly',
  title: 'Monthly',
  every: 'month',
  dateOf: (line, { monthBy }) => line[monthBy],
  due,
  // A hire who has not been paid yet needs no ID.
  takes: (line) => REPORTED.some((column) => amountOf(line, column) !== 0),
  corrections: 'delta',
  compare: ['nyslrsId', 'payCycles'],
  // NYSLRS knows people by its own ID, so a corrected SSN moves no money.
  ssnChange: 'rename',
  money: {
    wages: ['pensionable'],
    contributions: DEDUCTIONS,
    // No money goes with an adjustment.
    payable: (_, kind) => kind !== 'adjustment',
    excludes: whyExcluded,
    withheld: [
      { columns: BOTH_SHARES.member, amounts: ['preTax', 'postTax'], per: instanceOf },
      asGiven('loan', 'loan_payment'),
      asGiven('preTaxScp', 'purchase_pretax'),
      asGiven('postTaxScp', 'purchase_aftertax'),
    ],
  },
  entries: monthlyEntries,
  apart: byHand,
  files: monthlyFiles,
  layouts: { enhanced: transactions },
  rules: monthlyRules,
  ruleFor: RULE_FOR,
});
