import {
  addDays,
  BOTH_SHARES,
  businessDayOnOrBefore,
  defineReport,
  EXCLUDED,
  groupBy,
  periodName,
  recordMaker,
  sortBy,
  yesOrNo,
  type ReportPosting,
} from '../kit';
import { isDcp, isMember } from './codes';
import { fileName, salaryDeductionRecords } from './records';
import { salaryDeductionEntries, type SalaryDeduction } from './salary-deduction-entries';
import { salaryDeductionRules } from './salary-deduction-rules';

const record = recordMaker(salaryDeductionRecords);

const pricing = { from: isMember, per: ({ plan }: { plan?: string }) => plan };

function detailOf(posting: ReportPosting<SalaryDeduction>) {
  const { kind, ssn, facts, amounts } = posting;
  const adjustment = yesOrNo(kind !== 'regular' || amounts.earnings < 0);
  return record('detail', { ssn, ...facts, ...amounts, adjustment }, { postings: [posting] });
}

export const salaryDeduction = defineReport<SalaryDeduction>({
  id: 'salary-deduction',
  title: 'Salary Deduction',
  every: 'pay-date',
  // Whether the 14th day moves for a weekend is not known, so the earlier day is the safe one.
  due: (period) => businessDayOnOrBefore(addDays(period, 14)),
  after: ['demographic'],
  corrections: 'delta',
  money: {
    wages: ['earnings'],
    contributions: ['member', 'employer', 'additional'],
    excludes: (earning, line, { settings }) =>
      isMember(line) ? settings.earnings[earning] === 'excluded' && EXCLUDED.bySettings : EXCLUDED.notAMember,
    withheld: [
      { ...pricing, columns: BOTH_SHARES.member, amounts: ['member'] },
      { ...pricing, columns: BOTH_SHARES.employer, amounts: ['employer', 'additional'] },
    ],
  },
  entries: salaryDeductionEntries,
  skips: ({ facts }) => !isMember(facts),
  apart: ({ kind, facts, period }) =>
    kind !== 'regular' && isDcp(facts.plan)
      ? `A DCP plan takes no adjustment. Ask PERA how to settle this correction of ${periodName(period)}.`
      : undefined,
  files(postings, context) {
    const byPlan = groupBy(postings, ({ facts }) => facts.plan);
    const children = sortBy(byPlan, ([plan]) => plan).map(([plan, own]) =>
      record('summary', { plan }, { children: own.map(detailOf) }),
    );
    const header = record('header', { employerNumber: context.employer.id, paidDate: context.period }, { children });
    return [{ name: fileName('PERAC', context), layout: 'salary-deduction', records: [header] }];
  },
  layouts: { 'salary-deduction': salaryDeductionRecords },
  rules: salaryDeductionRules,
  ruleFor: { structure: 'MNPERA-014', count: 'MNPERA-015', total: 'MNPERA-016' },
});
