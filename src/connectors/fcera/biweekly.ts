import { addDays, amountOf, asGiven, defineReport, periodName, sum, type ReportPosting } from '../kit';
import { biweeklyEntries, EXTRA_HELP, offCycleDateOf, whyExcluded, type Biweekly } from './entries';
import { biweeklyFiles } from './files';
import { psbiweeklyRecords, registerRecords } from './records';
import { biweeklyRules, WITHHELD } from './rules';
import { BUCKETS, BUYBACKS, DEDUCTIONS, NOT_A_MEMBER, type Deduction } from './settings';

/** PSBiweekly names no pay period, so once a file is posted nothing in another can correct it. */
function byHand({ kind, period, amounts }: ReportPosting<Biweekly>): string | undefined {
  if (kind === 'regular') return undefined;
  const ask = `Ask FCERA to key in this change to ${periodName(period)}.`;
  return sum(DEDUCTIONS, (name) => amounts[name]) < 0 ? `${ask} It returns an overpayment through the employer.` : ask;
}

export const biweekly = defineReport<Biweekly>({
  id: 'biweekly',
  title: 'Biweekly Payroll',
  every: 'pay-date',
  dateOf: (line) => line.period_end,
  due: (period, _, { dueDaysAfter }) => addDays(period, dueDaysAfter),
  // FCERA ignores non-members but extra help. A deduction must not drop out with them, so FCERA-030 gets to see it.
  takes: (line) =>
    line.plan !== NOT_A_MEMBER ||
    line.employment_type === EXTRA_HELP ||
    WITHHELD.some((column) => amountOf(line, column) !== 0),
  corrections: 'delta',
  compare: ['plan'],
  // The next file overwrites personal data.
  ssnChange: 'rename',
  money: {
    wages: ['earnable'],
    contributions: DEDUCTIONS,
    excludes: whyExcluded,
    withheld: [
      ...Object.entries(BUCKETS).map(([name, column]) => ({
        columns: [column],
        amounts: [name as Deduction],
        per: offCycleDateOf,
      })),
      ...Object.entries(BUYBACKS).map(([name, column]) => asGiven<Biweekly>(name as Deduction, column)),
    ],
  },
  entries: biweeklyEntries,
  apart: byHand,
  files: biweeklyFiles,
  layouts: { psbiweekly: psbiweeklyRecords, register: registerRecords },
  rules: biweeklyRules,
  ruleFor: { missing: 'FCERA-001', 'too-long': 'FCERA-001', format: 'FCERA-001', structure: 'FCERA-001' },
});
