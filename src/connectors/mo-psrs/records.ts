import {
  field,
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
  middleName: field.text('Middle Name', { column: 'middle_name' }),
  suffix: field.text('Name Suffix', { column: 'suffix' }),
} as const;

const ADDRESS = {
  address1: field.text('Address Line 1', { column: 'address_1' }),
  address2: field.text('Address Line 2', { column: 'address_2' }),
  apartment: field.text('Suite or Apartment', { column: 'apartment' }),
  city: field.text('City', { column: 'city' }),
  state: field.text('State', { column: 'state' }),
  zip: field.digits('Zip Code', { column: 'zip' }),
} as const;

/** Whether these belong on the enrollment or the payroll detail is not known, so both offer them. */
const JOB = {
  wageType: field.text('Wage Type', { column: 'plan' }),
  position: field.digits('Position Code', { column: 'position' }),
  term: field.digits('Term of Position', { column: 'term_months' }),
  partTime: field.text('Part Time', { column: 'part_time' }),
  cycle: field.text('Payroll Cycle', { column: 'payroll_cycle' }),
} as const;

/** The records of every OASIS file. */
export const payrollRecords = {
  header: {
    fields: {
      employerId: field.digits('Employer ID', { required: true }),
      schoolYear: field.digits('School Year'),
      reportMonth: field.date('Report Month'),
      reportingType: field.text('Reporting Type'),
      weekly: field.text('Weekly Payroll Included'),
      biweekly: field.text('Biweekly Included'),
      semiMonthly: field.text('Semi-Monthly Included'),
      monthly: field.text('Monthly Included'),
      other: field.text('Other Included'),
    },
  },
  payrollHeader: { within: 'header', fields: {} },
  payroll: {
    within: 'payrollHeader',
    aliases: ['Payroll Detail'],
    fields: {
      ...NAME,
      ...JOB,
      gross: field.amount('Gross Salary'),
      retirementSalary: field.amount('Retirement Salary'),
      employer: field.amount('Employer Contribution'),
      member: field.amount('Employee Contribution'),
      start: field.date('Payroll Start Date', { column: 'period_start' }),
      end: field.date('Payroll End Date', { column: 'period_end' }),
      hours: field.number('Hours', { signed: true, column: 'hours' }),
      annualBase: field.money('Annual Base Salary', { column: 'annual_base' }),
      baseChange: field.text('Base Salary Change Type', { column: 'base_change' }),
      status: field.text('Employment Status'),
      statusDate: field.date('Employment Status Date'),
      finalPay: field.text('Final Pay'),
      careerLadder: field.text('Career Ladder'),
    },
  },
} as const satisfies RecordTypes;

export const summaryRecords = {
  ...payrollRecords,
  enrollmentHeader: { within: 'header', fields: {} },
  enrollment: {
    within: 'enrollmentHeader',
    aliases: ['Enrollment Detail'],
    fields: { ...NAME, ...ADDRESS, ...JOB, hireDate: field.date('Hire Date', { required: true }) },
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
