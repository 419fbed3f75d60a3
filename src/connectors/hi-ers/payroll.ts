import { defineReport, sortRules } from '../kit';
import { amountRules } from './amount-rules';
import { PAY_FIELDS, whyExcluded } from './eligible-pay';
import { checkOf, CONTRIBUTION_COLUMNS, payrollEntries, type Payroll } from './payroll-entries';
import { awaitsRegularFile, payrollFiles, payrollRecords } from './payroll-files';
import { periodRules } from './period-rules';
import { reportDateOf } from './periods';
import { sharedRules } from './shared-rules';

export const payroll = defineReport<Payroll>({
  id: 'payroll',
  title: 'Payroll',
  every: 'pay-date',
  dateOf: reportDateOf,
  due: () => undefined,
  corrections: 'delta',
  money: {
    wages: PAY_FIELDS,
    contributions: ['contribution'],
    excludes: whyExcluded,
    withheld: [{ columns: CONTRIBUTION_COLUMNS, amounts: ['contribution'], per: checkOf }],
  },
  entries: payrollEntries,
  skips: awaitsRegularFile,
  files: payrollFiles,
  layouts: { payroll: payrollRecords },
  rules: sortRules([...sharedRules<Payroll>(), ...periodRules, ...amountRules]),
  ruleFor: { structure: 'HIERS-001' },
});
