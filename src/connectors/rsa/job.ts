import { yesOrNo, type IsoDate } from '../kit';
import { BUS_DRIVERS, SUPPORT_GROUPS, UNITS } from './codes';
import type { Line, Settings } from './settings';

const STATUS_OF_TYPE = new Map([
  ['regular', '01'],
  ['permanent', '01'],
  ['seasonal', '03'],
  ['irregular', '03'],
  ['temporary', '04'],
  ['adjunct', '05'],
  ['substitute', '06'],
]);

const RATE_TYPE_OF_BASIS = new Map([
  ['hourly', '00'],
  ['shift', '01'],
  ['monthly', '02'],
  ['annual', '03'],
  ['yearly', '03'],
]);

export const EMPLOYMENT_TYPES = [...STATUS_OF_TYPE.keys()];
export const PAY_BASES = [...RATE_TYPE_OF_BASIS.keys()];

export const groupNumber = (group = ''): string => group.replace(/(CONT|NONP)$/, '');

export const contributes = (group = ''): boolean => !group.endsWith('NONP');

export const statusOf = (line: Line): string | undefined =>
  line.position_status ?? STATUS_OF_TYPE.get(line.employment_type ?? '');

/** Payrolls write Tier 1 as `1`, and RSA as `01`. */
export const tierOf = (line: Line): string | undefined => line.tier?.padStart(2, '0');

export const rateTypeOf = (line: Line): string | undefined =>
  line.rate_type ?? RATE_TYPE_OF_BASIS.get(line.pay_basis ?? '');

/** The type of units that RSA fixes for a group, if it does. */
export function unitTypeOfGroup(group?: string): string | undefined {
  if (groupNumber(group) === BUS_DRIVERS) return UNITS.shifts;
  return SUPPORT_GROUPS.includes(groupNumber(group)) ? UNITS.hours : undefined;
}

export const unitTypeOf = (line: Line): string | undefined => line.unit_type ?? unitTypeOfGroup(line.plan);

/** The two key fields that say what kind of job an enrollment is for. */
export const classOf = (line: Line): string => `${line.plan ?? ''} status ${statusOf(line) ?? ''}`;

/** What tells apart two enrollments of one class. */
export const beginOf = (line: Line): string => line.enrollment_begin ?? line.hire_date ?? '';

/** The first day that a line speaks for. */
export const startOf = (line: Line): IsoDate => line.period_start ?? line.period_end ?? line.pay_date;

/** RSA wants every employee but a substitute who is not a retiree. */
export const isReported = (line: Line, { settings }: { settings: Settings }): boolean =>
  settings.substitutes === 'all' || line.employment_type !== 'substitute' || line.retiree === true;

/** What both files may say about a job. */
export const jobFacts = (line: Line) => ({
  group: line.plan,
  positionStatus: statusOf(line),
  job: line.job_number,
  tier: tierOf(line),
  rateType: rateTypeOf(line),
  unitType: unitTypeOf(line),
  payrollFrequency: line.payroll_frequency,
  summerPosition: yesOrNo(line.summer_position),
  fullTimeUnits: line.full_time_units?.toString(),
  annualUnits: line.annual_units?.toString(),
});

export type JobFacts = ReturnType<typeof jobFacts>;
