// There are two kinds of report. One of pay has records for each period. A cumulative one, such as of enrollments,
// holds each member's standing so far, and its latest period speaks for all.
import type { Report } from '../connectors/kit';
import { balanceId, type Balance } from '../payroll/difference';
import type { Period } from '../payroll/periods';
import { aboutOf } from './context';
import type { PrepareInput } from './input';
import type { Told } from './told';

export const isCumulative = ({ corrections }: Pick<Report, 'corrections'>): boolean => corrections === 'restate';

/** What is left as filed, or changed, as one: a member's period or, in a cumulative report, one record. */
export const unitOf = (report: Report, balance: Balance): string =>
  isCumulative(report) ? balanceId(balance, report.corrections) : aboutOf(balance.ssn, balance.period);

/** The periods that the agency has, so that anything new in them is a correction. */
export function filedPeriods(report: Report, { postings, nilPeriods }: Told): Set<Period> {
  return new Set(isCumulative(report) ? [] : [...nilPeriods, ...postings.map(({ period }) => period)]);
}

/** What one period's report speaks for. */
export interface Scope {
  period: Period;
  filed: ReadonlySet<Period>;
  /** The period's own pay is going for the first time. */
  isOriginal: boolean;
  covers(period: Period): boolean;
  includes(balance: Balance): boolean;
  /** The period under which a balance was worked out. */
  periodOf(balance: Balance): Period;
}

type Limits = Pick<PrepareInput, 'settledThrough' | 'leaves'>;

/** An earlier period that was never filed has its own report, and one in flight must wait for its verdict. */
function scopeOfPay(
  period: Period,
  told: Told,
  filed: ReadonlySet<Period>,
  { settledThrough = '', leaves = [] }: Limits,
): Scope {
  const inFlight = new Set([...told.inFlight.map((posting) => posting.period), ...leaves]);
  const covers = (when: Period): boolean =>
    (when === period || (when < period && when > settledThrough && filed.has(when))) && !inFlight.has(when);
  return {
    period,
    filed,
    isOriginal: !filed.has(period),
    covers,
    includes: (balance) => covers(balance.period),
    periodOf: (balance) => balance.period,
  };
}

/** A member in flight must wait for the verdict, and an earlier period would take back what a later one told. */
function cumulativeScope(period: Period, told: Told): Scope {
  const inFlight = new Set(told.inFlight.map(({ ssn }) => ssn));
  const isOvertaken = told.postings.some((posting) => posting.period > period);
  return {
    period,
    filed: new Set(),
    isOriginal: false,
    covers: (when) => when === period && !isOvertaken,
    includes: ({ ssn }) => !isOvertaken && !inFlight.has(ssn),
    periodOf: () => period,
  };
}

/** The scope of each period, when they are filed one after another. A cumulative report needs only the last. */
export function scopesOf(report: Report, periods: readonly Period[], told: Told, limits: Limits = {}): Scope[] {
  if (isCumulative(report)) return periods.slice(-1).map((period) => cumulativeScope(period, told));
  const filed = filedPeriods(report, told);
  return periods.map((period, at) => scopeOfPay(period, told, new Set([...filed, ...periods.slice(0, at)]), limits));
}
