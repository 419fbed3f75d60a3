import {
  addDays,
  addMonths,
  asGiven,
  dayInMonth,
  defineReport,
  EXCLUDED,
  sortRules,
  weekdayOf,
  type IsoDate,
  type Month,
} from '../kit';
import { batchRules } from './batch-rules';
import { checkOf } from './checks';
import { isMember, RETIREE } from './codes';
import { COMPONENTS } from './earnable';
import { memberRules } from './member-rules';
import { BILLED, hasMoney, MEMBER_COLUMNS, monthlyEntries, WITHHELD, type Monthly } from './monthly-entries';
import { monthlyFiles } from './monthly-files';
import { monthlyRecords } from './monthly-records';
import { payRules } from './pay-rules';
import { varianceRules } from './variance-rules';

/** The guide also moves the 15th for a holiday, but shows a batch due on one, so the earlier day is the safe one. */
function fifteenthAfter(month: Month): IsoDate {
  const day = dayInMonth(addMonths(month, 1), 15);
  return addDays(day, { 6: 2, 0: 1 }[weekdayOf(day)] ?? 0);
}

export const monthly = defineReport<Monthly>({
  id: 'monthly',
  title: 'Monthly Batch',
  every: 'month',
  due: (period, _, { batches }) => batches[period]?.due ?? fifteenthAfter(period),
  takes: isMember,
  corrections: 'delta',
  compare: ['terminationDate', 'deathDate'],
  money: {
    wages: COMPONENTS,
    contributions: [...WITHHELD, ...BILLED],
    // What is earnable turns on the whole check, so `entries` gives those reasons.
    excludes: (_, line) =>
      !isMember(line) &&
      (line.plan === RETIREE ? 'A retiree, whose pay is for the retirees report' : EXCLUDED.notAMember),
    withheld: [
      { columns: MEMBER_COLUMNS.preTax, amounts: ['preTax'], per: checkOf },
      { columns: MEMBER_COLUMNS.postTax, amounts: ['postTax'], per: checkOf },
      asGiven('annuityPreTax', 'annuity_pretax'),
      asGiven('annuityPostTax', 'annuity_aftertax'),
    ],
  },
  entries: monthlyEntries,
  // With no money, only the latest news of a leaver matters. A new employer rate alone is nothing to tell NHRS.
  skips(posting, context) {
    if (hasMoney(posting)) return false;
    const { facts, told, paid, ssn } = posting;
    const isNews = facts.terminationDate !== told?.facts.terminationDate || facts.deathDate !== told?.facts.deathDate;
    return !isNews || paid !== context.historyOf(ssn).at(-1);
  },
  apart: (posting) =>
    hasMoney(posting)
      ? undefined
      : "No pay carries this change of termination. Enter it on the member's record in DRS, and delete the empty pay periods but not the member.",
  files: monthlyFiles,
  layouts: { monthly: monthlyRecords },
  rules: sortRules([...batchRules, ...memberRules, ...payRules, ...varianceRules]),
  ruleFor: { structure: 'NHRS-001', schema: 'NHRS-001', count: 'NHRS-003', total: 'NHRS-004' },
});
