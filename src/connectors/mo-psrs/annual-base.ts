import {
  defineReport,
  eachEntry,
  eachLine,
  groupBy,
  periodEnd,
  quoteCode,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { baseOf, needsBase, PEERS_LEAST_HOURS } from './base-salary';
import { personOf } from './notices';
import { fileName, headerOf, jobOf, payrollRecords, record, type Job } from './records';
import type { Line, Settings } from './settings';
import { RULE_FOR, sharedRules } from './shared-rules';
import type { Person } from './summary-types';
import { planOf, schoolYearOf } from './wage-types';

interface AnnualBase {
  settings: Settings;
  line: Line;
  facts: Person & Job & { schoolYear: string; base: string; change?: string };
  amount: never;
}

/** An HR file has no period, and may name someone who starts in the next school year. */
const yearOfLine = ({ period_end, pay_date, hire_date = '' }: Line): number =>
  schoolYearOf(period_end ?? (hire_date > pay_date ? hire_date : pay_date));

export const baseKey = (line: Line): string => `${planOf(line.plan)} base for ${yearOfLine(line)}`;

export const baseDueDate = (date: IsoDate): IsoDate => `${schoolYearOf(date) - 1}-09-30`;

/** The first base of a school year stands, since added duties must not raise it, until a row says why it changed. */
function baseEntries(lines: readonly Line[], { settings }: EntryContext<AnnualBase>): NewEntry<AnnualBase>[] {
  const priced = lines.filter((line) => baseOf(line, settings) !== undefined);
  return [...groupBy(priced, baseKey)].map(([key, own]) => {
    const line = own.reduce((standing, next) => (next.base_change === undefined ? standing : next));
    const base = {
      schoolYear: String(yearOfLine(line)),
      base: String(baseOf(line, settings)),
      change: line.base_change,
    };
    return { key, facts: { ...personOf(lines), ...jobOf([line], settings), ...base }, amounts: {}, lines: [line] };
  });
}

const changeRule = eachLine<AnnualBase>('OASIS-014', 'error', 'A change of base is new or corrected.', (line) => {
  const { base_change: change = 'new' } = line;
  const message = `${quoteCode(change)} is not a reason to change a base.`;
  const fix = 'Use new for a cut in terms, or corrected for an error.';
  return !['new', 'corrected'].includes(change) && { column: 'base_change', message, fix };
});

const fullTimeRule = eachEntry<AnnualBase>(
  'OASIS-015',
  'warning',
  'A PSRS base is for full time, and a PEERS base for at least 20 hours a week.',
  ({ lines }, { settings }) =>
    lines.flatMap((line) => {
      const least = baseOf({ ...line, annual_base: undefined }, settings) ?? 0;
      const partial = planOf(line.plan) !== 'PEERS' || (line.weekly_hours ?? Infinity) < PEERS_LEAST_HOURS;
      const message = 'The base is less than the hourly rate gives for the hours that a base must assume.';
      const fix = 'Base it on full time for PSRS and at least 20 hours a week for PEERS, or leave it blank.';
      return partial && line.annual_base && line.annual_base < least ? [{ column: 'annual_base', message, fix }] : [];
    }),
);

export const annualBase = defineReport<AnnualBase>({
  id: 'annual-base',
  title: 'Annual Base Salary',
  every: 'month',
  // After September a base is wanted whenever it changes, with no date.
  due(period) {
    const due = baseDueDate(periodEnd(period));
    return periodEnd(period) <= due ? due : undefined;
  },
  takes: (line) => needsBase(line) || line.annual_base !== undefined,
  enrolls: true,
  corrections: 'restate',
  compare: ['base', 'change'],
  entries: baseEntries,
  apart: ({ kind, key }) =>
    kind === 'withdrawn' ? `Payroll no longer has the ${key}. Ask Employer Services to remove it.` : undefined,
  files: (postings, context) =>
    [...groupBy(postings, ({ facts }) => Number(facts.schoolYear))].map(([year, own]) => {
      const details = own.map((posting) => {
        const { ssn, facts, told } = posting;
        // With no reason given, a base changes only when its own row is sent again, which is a correction.
        const base = { annualBase: Number(facts.base), baseChange: facts.change ?? (told ? 'corrected' : 'new') };
        const noPay = { gross: 0, retirementSalary: 0, employer: 0, member: 0, finalPay: 'N', careerLadder: 'N' };
        return record('payroll', { ssn, ...facts, ...base, ...noPay }, { postings: [posting] });
      });
      const children = [record('payrollHeader', {}, { children: details })];
      const records = [record('header', headerOf(context, year, own), { children })];
      return { name: fileName('EmployeReportingAnnBas', year, context), layout: 'annual-base', records };
    }),
  layouts: { 'annual-base': payrollRecords },
  rules: [...sharedRules<AnnualBase>(), changeRule, fullTimeRule],
  ruleFor: RULE_FOR,
});
