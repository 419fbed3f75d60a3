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
  /** The period of each submission that was not rejected. */
  submissions: readonly Period[];
}

export const NOTHING_TOLD: Told = { postings: [], inFlight: [], nilPeriods: [], submissions: [] };

export type Fate = 'accepted' | 'rejected' | 'in flight';

/** What each of a feed's reports has told, submission by submission. */
export class ToldByReport {
  private readonly told = new Map<string, Told>();

  readonly of = (report: string): Told => this.told.get(report) ?? NOTHING_TOLD;

  /** `fates` are the postings' own, in order. With none, all were accepted. */
  add(report: string, period: Period, postings: readonly Posting[], fates: readonly Fate[] = []): void {
    const before = this.of(report);
    const isNil = !postings.some((posting) => posting.period === period);
    this.told.set(report, {
      postings: before.postings.concat(postings.filter((_, at) => fates[at] !== 'rejected')),
      inFlight: before.inFlight.concat(postings.filter((_, at) => fates[at] === 'in flight')),
      nilPeriods: isNil ? [...before.nilPeriods, period] : before.nilPeriods,
      submissions: [...before.submissions, period],
    });
  }
}

/** 1 for a period's first submission, 2 for the next that the agency did not reject, and so on. */
export const sequenceOf = (period: Period, { submissions }: Told): number =>
  1 + submissions.filter((other) => other === period).length;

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
