import { asGiven, defineReport, sortRules } from '../kit';
import { RETIREE } from './codes';
import { erDue, rpDue } from './due-dates';
import { edEntries, type EmployeeData } from './ed-entries';
import { edFiles, waits } from './ed-files';
import { edRecords } from './ed-records';
import { edRules } from './ed-rules';
import { whyExcluded } from './eligible-pay';
import { erEntries, lacksCareSurcharge, SURCHARGE_COLUMNS, type AfterRetirement } from './er-entries';
import { erFiles, erRecords } from './er-files';
import { erRules } from './er-rules';
import { positionOf, reportingDate } from './lines';
import { rpEntries } from './rp-entries';
import { rpFiles, rpRecords } from './rp-files';
import { jobRules } from './rp-job-rules';
import { payRules } from './rp-pay-rules';
import { CONTRIBUTION_COLUMNS, CONTRIBUTIONS, type RegularPayroll } from './rp-types';
import { monthlyRules, RULE_FOR, sharedRules } from './shared-rules';

const monthly = { every: 'month', dateOf: reportingDate, ruleFor: RULE_FOR } as const;

export const ed = defineReport<EmployeeData>({
  ...monthly,
  id: 'ed',
  title: 'Employee Data',
  // It has no date of its own, but must post before the RP report can.
  due: rpDue,
  takes: ({ plan }) => plan !== RETIREE,
  enrolls: true,
  corrections: 'restate',
  ssnChange: 'rename',
  entries: edEntries,
  skips: waits,
  apart: ({ kind, facts }) =>
    kind === 'withdrawn' && facts.kind === 'termination' ? 'No record withdraws an ED90, so ask TRS to.' : undefined,
  files: edFiles,
  layouts: { ed: edRecords },
  rules: edRules,
});

export const rp = defineReport<RegularPayroll>({
  ...monthly,
  id: 'rp',
  title: 'Regular Payroll',
  due: rpDue,
  after: ['ed'],
  takes: ({ plan }) => plan !== RETIREE,
  corrections: 'delta',
  compare: ['zeroDaysReason'],
  // An ED25 corrects the SSN, and the money stays with the person.
  ssnChange: 'rename',
  money: {
    wages: ['eligible', 'performance'],
    contributions: [...CONTRIBUTIONS, 'servicePurchase'],
    excludes: whyExcluded,
    withheld: [
      ...CONTRIBUTIONS.map((name) => ({ columns: CONTRIBUTION_COLUMNS[name], amounts: [name], per: positionOf })),
      asGiven('servicePurchase', 'service_purchase'),
    ],
  },
  entries: rpEntries,
  files: rpFiles,
  layouts: { rp: rpRecords },
  rules: sortRules([
    ...sharedRules<RegularPayroll>({ zero_days_reason: 'zeroDaysReason' }),
    ...monthlyRules<RegularPayroll>(),
    ...jobRules,
    ...payRules,
  ]),
});

export const er = defineReport<AfterRetirement>({
  ...monthly,
  id: 'er',
  title: 'Employment After Retirement',
  due: erDue,
  takes: ({ plan }) => plan === RETIREE,
  corrections: 'delta',
  compare: ['position', 'employmentType', 'zeroDaysReason', 'thirdParty', 'begin', 'end'],
  money: {
    contributions: ['pensionSurcharge', 'careSurcharge'],
    withheld: [
      { columns: SURCHARGE_COLUMNS.pensionSurcharge, amounts: ['pensionSurcharge'] },
      { columns: SURCHARGE_COLUMNS.careSurcharge, amounts: ['careSurcharge'], isCalculated: lacksCareSurcharge },
    ],
  },
  entries: erEntries,
  files: erFiles,
  layouts: { er: erRecords },
  rules: sortRules(erRules),
});
