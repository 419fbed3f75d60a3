import { last, totalOf, type IsoDate } from '../kit';
import { ELIGIBLE } from './codes';
import type { Line } from './settings';

/** Eligible without condition, in an eligible job. */
export const SALARY = ['regular', 'overtime', 'longevity', 'stipend', 'retro'];

export const NEVER_ELIGIBLE = ['leave_payout', 'severance', 'allowance', 'other'];

const OTHER_PAY = ['bonus', 'driver_education', ...NEVER_ELIGIBLE];

export const grossOf = (lines: readonly Line[]): number => totalOf(lines, ...SALARY, ...OTHER_PAY);

export const isEligible = (line: Line): boolean => line.plan === ELIGIBLE;

/** A spreadsheet drops the leading zero. */
export const positionOf = (line: Line): string => line.position?.padStart(2, '0') ?? '';

export const typeOf = (line: Line): string => line.employment_type?.toUpperCase() ?? '';

/** TRS has no published codes for these, so a layout translates them. */
export const payUnitOf = (line: Line): string | undefined =>
  line.pay_basis && (line.pay_basis === 'hourly' ? 'hourly' : 'salary');

/** Pay belongs to the month that paid it, and time to the month in which it was worked. */
export const reportingDate = (line: Line): IsoDate => (grossOf([line]) === 0 && line.worked_on) || line.pay_date;

/** Hundredths, rounded up to a whole hour as TRS asks. */
export const wholeHours = (hours: number): number => hours + ((100 - (hours % 100)) % 100);

/** Of several jobs on one record, the one that describes it. */
export const mainJob = (lines: readonly Line[]): Line =>
  last(
    lines.toSorted(
      (a, b) =>
        Number(!a.separate_job) - Number(!b.separate_job) ||
        Number(isEligible(a)) - Number(isEligible(b)) ||
        (a.regular ?? 0) - (b.regular ?? 0),
    ),
  );
