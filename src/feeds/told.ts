import type { Report } from '../connectors/kit';
import { toldBalances, type Balance, type Posting } from '../payroll/difference';
import type { PayLine } from '../payroll/pay-line';
import type { Period } from '../payroll/periods';

/** What one report has told the agency. */
export interface Told {
  /** Oldest first, with those still in flight. */
  postings: readonly Posting[];
  /** Those with no verdict yet. Their corrections wait. */
  inFlight: readonly Posting[];
  /** Periods that were reported with nothing in them. */
  nilPeriods: readonly Period[];
}

export const NOTHING_TOLD: Told = { postings: [], inFlight: [], nilPeriods: [] };

export function filedPeriods(report: Report, { postings, nilPeriods }: Told): Set<Period> {
  return new Set(report.corrections === 'restate' ? [] : [...nilPeriods, ...postings.map(({ period }) => period)]);
}

/** What the agency holds. `lines` are under their people's latest SSNs. */
export function balancesOf(report: Report, postings: readonly Posting[], lines: readonly PayLine[]): Balance[] {
  if (report.ssnChange !== 'rename') return toldBalances(postings, report.corrections);
  const current = new Set(lines.map(({ ssn }) => ssn));
  const ssnOf = new Map(lines.map(({ employee_id, ssn }) => [employee_id, ssn]));
  const renamed = postings.map((posting) => {
    const ssn = posting.employeeId !== undefined && !current.has(posting.ssn) && ssnOf.get(posting.employeeId);
    return ssn ? { ...posting, ssn } : posting;
  });
  return toldBalances(renamed, report.corrections);
}
