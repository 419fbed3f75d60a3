import {
  addMonths,
  amountOf,
  asGiven,
  businessDayOnOrBefore,
  dayInMonth,
  defineReport,
  field,
  formatDate,
  last,
  monthOf,
  NAME_FIELDS,
  periodName,
  recordMaker,
  sortBy,
  SSN_FIELD,
  totalOf,
  type IsoDate,
  type NewEntry,
  type RecordTypes,
} from '../kit';
import { PAYMENT_CLASSES, servicePurchaseRules, type ServicePurchase } from './service-purchase-rules';
import type { Line } from './settings';
import { RULE_FOR } from './shared-rules';

const records = {
  header: { fields: { orgCode: field.text('Org Code ID', { required: true }) } },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      paymentClass: field.digits('Payment Class', { required: true }),
      amount: field.money('Amount', { required: true }),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(records);

function installments(lines: readonly Line[]): NewEntry<ServicePurchase>[] {
  const { last_name: lastName, first_name: firstName } = last(lines);
  return PAYMENT_CLASSES.map(({ code, name, column }) => ({
    key: name,
    facts: { lastName, firstName, paymentClass: code },
    amounts: { amount: totalOf(lines, column) },
    lines: lines.filter((line) => amountOf(line, column) !== 0),
  })).filter(({ amounts }) => amounts.amount !== 0);
}

/** The guide wants the file "by the 8th of each month", so the first after the check is the safe one. */
function due(payDate: IsoDate): IsoDate {
  const eighth = (months: number): IsoDate => businessDayOnOrBefore(dayInMonth(addMonths(monthOf(payDate), months), 8));
  return eighth(0) > payDate ? eighth(0) : eighth(1);
}

export const servicePurchase = defineReport<ServicePurchase>({
  id: 'service-purchase',
  title: 'Service Purchase',
  every: 'pay-date',
  due,
  takes: (line) => PAYMENT_CLASSES.some(({ column }) => amountOf(line, column) !== 0),
  corrections: 'delta',
  money: { contributions: ['amount'], withheld: [asGiven('amount', ...PAYMENT_CLASSES.map(({ column }) => column))] },
  entries: installments,
  // The file has no sign, record type or date with which to correct anything.
  apart: ({ kind, key, period }) =>
    kind === 'regular' ? undefined : `Ask NDPERS how to correct and settle the ${key} of ${periodName(period)}.`,
  files(postings, { employer, period }) {
    const children = sortBy(postings, ({ ssn, facts }) => `${ssn} ${facts.paymentClass}`).map((posting) =>
      record('detail', { ssn: posting.ssn, ...posting.facts, ...posting.amounts }, { postings: [posting] }),
    );
    const name = `Purchase_${employer.id}_${formatDate(period, 'MMDDYYYY')}.txt`;
    return [{ name, layout: 'service-purchase', records: [record('header', { orgCode: employer.id }, { children })] }];
  },
  layouts: { 'service-purchase': records },
  rules: servicePurchaseRules,
  ruleFor: RULE_FOR,
});
