import {
  last,
  NAME_FIELDS,
  recordMaker,
  sequenceSuffix,
  SSN_FIELD,
  yesOrNo,
  type Filing,
  type RecordTypes,
} from '../kit';
import type { Line, Settings } from './settings';

const NAME = {
  ssn: SSN_FIELD,
  ...NAME_FIELDS,
  middleName: { label: 'Middle Name', type: 'text', column: 'middle_name' },
  suffix: { label: 'Name Suffix', type: 'text', column: 'suffix' },
} as const;

const ADDRESS = {
  address1: { label: 'Address Line 1', type: 'text', column: 'address_1' },
  address2: { label: 'Address Line 2', type: 'text', column: 'address_2' },
  apartment: { label: 'Suite or Apartment', type: 'text', column: 'apartment' },
  city: { label: 'City', type: 'text', column: 'city' },
  state: { label: 'State', type: 'text', column: 'state' },
  zip: { label: 'Zip Code', type: 'digits', column: 'zip' },
} as const;

/** Whether these belong on the enrollment or the payroll detail is not known, so both offer them. */
const JOB = {
  wageType: { label: 'Wage Type', type: 'text', column: 'plan' },
  position: { label: 'Position Code', type: 'digits', column: 'position' },
  term: { label: 'Term of Position', type: 'digits', column: 'term_months' },
  partTime: { label: 'Part Time', type: 'text', column: 'part_time' },
  cycle: { label: 'Payroll Cycle', type: 'text', column: 'payroll_cycle' },
} as const;

const MONEY = { type: 'money', required: true, signed: true } as const;

/** The records of every OASIS file. */
export const payrollRecords = {
  header: {
    fields: {
      employerId: { label: 'Employer ID', type: 'digits', required: true },
      schoolYear: { label: 'School Year', type: 'digits' },
      reportMonth: { label: 'Report Month', type: 'date' },
      reportingType: { label: 'Reporting Type', type: 'text' },
      weekly: { label: 'Weekly Payroll Included', type: 'text' },
      biweekly: { label: 'Biweekly Included', type: 'text' },
      semiMonthly: { label: 'Semi-Monthly Included', type: 'text' },
      monthly: { label: 'Monthly Included', type: 'text' },
      other: { label: 'Other Included', type: 'text' },
    },
  },
  payrollHeader: { within: 'header', fields: {} },
  payroll: {
    within: 'payrollHeader',
    aliases: ['Payroll Detail'],
    fields: {
      ...NAME,
      ...JOB,
      gross: { ...MONEY, label: 'Gross Salary' },
      retirementSalary: { ...MONEY, label: 'Retirement Salary' },
      employer: { ...MONEY, label: 'Employer Contribution' },
      member: { ...MONEY, label: 'Employee Contribution' },
      start: { label: 'Payroll Start Date', type: 'date', column: 'period_start' },
      end: { label: 'Payroll End Date', type: 'date', column: 'period_end' },
      hours: { label: 'Hours', type: 'number', signed: true, column: 'hours' },
      annualBase: { label: 'Annual Base Salary', type: 'money', column: 'annual_base' },
      baseChange: { label: 'Base Salary Change Type', type: 'text', column: 'base_change' },
      status: { label: 'Employment Status', type: 'text' },
      statusDate: { label: 'Employment Status Date', type: 'date' },
      finalPay: { label: 'Final Pay', type: 'text' },
      careerLadder: { label: 'Career Ladder', type: 'text' },
    },
  },
} as const satisfies RecordTypes;

export const summaryRecords = {
  ...payrollRecords,
  enrollmentHeader: { within: 'header', fields: {} },
  enrollment: {
    within: 'enrollmentHeader',
    aliases: ['Enrollment Detail'],
    fields: { ...NAME, ...ADDRESS, ...JOB, hireDate: { label: 'Hire Date', type: 'date', required: true } },
  },
  demographicHeader: { within: 'header', fields: {} },
  demographic: { within: 'demographicHeader', aliases: ['Demographic Detail'], fields: { ...NAME, ...ADDRESS } },
} as const satisfies RecordTypes;

export const record = recordMaker(summaryRecords);

export type Job = ReturnType<typeof jobOf>;

export function jobOf(lines: readonly Line[], settings: Settings) {
  const { plan = '', position, term_months: months, part_time: partTime, payroll_cycle: cycle } = last(lines);
  return {
    wageType: plan,
    // A spreadsheet drops the leading zeros.
    position: position?.padStart(3, '0'),
    term: months === undefined ? undefined : String(months / 100),
    partTime: yesOrNo(partTime),
    cycle: cycle ?? settings.payrollCycle,
  };
}

export function headerOf(
  { employer, period, settings }: Filing & { settings: Settings },
  schoolYear: number,
  told: readonly { facts: Job }[],
) {
  const included = (cycle: string): string => yesOrNo(told.some(({ facts }) => facts.cycle === cycle));
  return {
    employerId: employer.id,
    schoolYear: String(schoolYear),
    reportMonth: period,
    reportingType: settings.payrollCycle,
    weekly: included('W'),
    biweekly: included('B'),
    semiMonthly: included('S'),
    monthly: included('M'),
    other: included('O'),
  };
}

/** No naming rule is known, so these follow a payroll vendor's defaults. */
export const fileName = (stem: string, schoolYear: number, { period, sequence }: Filing): string =>
  `${stem}_${period.slice(5)}_${schoolYear}${sequenceSuffix(sequence)}.csv`;
