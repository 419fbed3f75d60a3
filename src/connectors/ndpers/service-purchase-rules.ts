import { documentedRule, eachEntry, monthOf, notNegative, type Entry, type Problem, type Rule } from '../kit';
import type { Line, Settings } from './settings';
import { sharedRules } from './shared-rules';

export interface ServicePurchase {
  settings: Settings;
  line: Line;
  facts: { lastName?: string; firstName?: string; paymentClass: string };
  amount: 'amount';
}

const PRE_TAX = { code: '02', name: 'pre-tax installment', column: 'purchase_pretax' };

export const PAYMENT_CLASSES = [PRE_TAX, { code: '03', name: 'post-tax installment', column: 'purchase_aftertax' }];

type Installment = Entry<ServicePurchase>;

const isPreTax = ({ facts }: Installment): boolean => facts.paymentClass === PRE_TAX.code;

/** A rule on each pre-tax installment in the file. `before` is the member's last one. */
function eachPreTax(
  id: string,
  says: string,
  test: (entry: Installment, before?: Installment) => Problem | false,
): Rule<ServicePurchase> {
  return eachEntry<ServicePurchase>(id, 'error', says, (entry, review) => {
    if (!isPreTax(entry) || entry.period !== review.period || entry.amounts.amount < 0) return false;
    const before = review.historyOf(entry.ssn).findLast((other) => isPreTax(other) && other.period < entry.period);
    return test(entry, before);
  });
}

export const servicePurchaseRules: Rule<ServicePurchase>[] = [
  ...sharedRules<ServicePurchase>(),
  notNegative('NDPERS-007', 'Amounts have no sign.'),
  documentedRule('NDPERS-014', 'error', 'An installment is sent once. A correction is listed apart from the file.'),
  documentedRule('NDPERS-070', 'error', 'The payment class is 02 or 03. The column of the amount decides which.'),
  eachPreTax('NDPERS-072', 'A pre-tax installment is the same every month.', ({ amounts }, before) => {
    const message = "The pre-tax installment differs from the member's last one.";
    const fix = 'A missed one cannot be made up. If NDPERS has set a new or final amount, waive this rule.';
    return before !== undefined && before.amounts.amount !== amounts.amount && { column: PRE_TAX.column, message, fix };
  }),
  eachPreTax(
    'NDPERS-073',
    'A pre-tax installment is monthly, and follows the signed agreement.',
    ({ lines, period }, before) => {
      if (lines.some(({ purchase_agreement_date: signed = '' }) => period < signed)) {
        const message = 'A pre-tax installment was taken before the agreement was signed.';
        return { column: 'purchase_agreement_date', message, fix: 'Refund it, or correct the date.' };
      }
      const message = 'The member already has a pre-tax installment in this month.';
      const isSecond = before !== undefined && monthOf(before.period) === monthOf(period);
      return isSecond && { column: PRE_TAX.column, message, fix: 'Refund it, and take one installment a month.' };
    },
  ),
  eachEntry('NDPERS-074', 'error', 'No installment is taken after the date of death.', ({ lines, period }) => {
    const message = 'An installment was taken after the date of death.';
    const dead = lines.some(({ death_date: date = '9' }) => date < period);
    return dead && { column: 'death_date', message, fix: 'Refund it: the purchase ended on that date.' };
  }),
];
