import type { Entry, Report, ReportPosting } from '../../connectors/kit';
import { isError } from '../../payroll/finding';
import type { PayLine } from '../../payroll/pay-line';
import type { Period } from '../../payroll/periods';
import { aboutOf, type Who } from '../context';
import type { Books, PrepareInput } from '../input';
import { computePostings } from '../postings';
import { isCumulative } from '../scope';

/** One member's period, or all of a member in a cumulative report. */
export interface Worked {
  ssn: string;
  employeeId?: string;
  period: Period;
  lines: PayLine[];
  entries: Entry[];
  postings: ReportPosting[];
  isBlocked: boolean;
}

const NOBODY = { lines: [], entries: [], postings: [], isBlocked: false };

/** Knows some people by SSN or employee id, so that a corrected SSN is still theirs. */
export function amongPeople(people: readonly Who[]): (ssn: string, employeeId?: string) => boolean {
  const [ssns, ids] = [new Set(people.map(({ ssn }) => ssn)), new Set(people.map((who) => who.employee_id))];
  return (ssn, employeeId) => ssns.has(ssn) || (employeeId !== undefined && ids.has(employeeId));
}

/** Tells one `Worked` from another, by an SSN or an id. */
export const workedKey = (report: Report, name: string, period: Period): string =>
  isCumulative(report) ? name : aboutOf(name, period);

/** Finds what was worked out, by member and period. */
export class Workings {
  private readonly bySsn = new Map<string, Worked>();
  private readonly byId = new Map<string, Worked[]>();

  constructor(private readonly report: Report) {}

  note(ssn: string, employeeId: string | undefined, period: Period): Worked {
    const key = workedKey(this.report, ssn, period);
    const worked = this.bySsn.get(key) ?? { ssn, period, lines: [], entries: [], postings: [], isBlocked: false };
    this.bySsn.set(key, worked);
    if (employeeId !== undefined && worked.employeeId === undefined) {
      worked.employeeId = employeeId;
      const id = workedKey(this.report, employeeId, period);
      this.byId.set(id, [...(this.byId.get(id) ?? []), worked]);
    }
    return worked;
  }

  all(): Worked[] {
    return [...this.bySsn.values()];
  }

  of({ ssn, period }: Worked): Worked {
    return this.bySsn.get(workedKey(this.report, ssn, period)) ?? { ssn, period, ...NOBODY };
  }

  /** With those under the member's other SSNs. */
  withNamesakes(worked: Worked): Worked[] {
    const { employeeId, period } = worked;
    return [
      this.of(worked),
      ...((employeeId !== undefined && this.byId.get(workedKey(this.report, employeeId, period))) || []),
    ];
  }
}

/** The same books, with only some people in them. */
export function narrowed<B extends Books>(books: B, isAmong: ReturnType<typeof amongPeople>): B {
  const runs = books.runs.map((run) => ({
    ...run,
    lines: run.lines.filter((line) => isAmong(line.ssn, line.employee_id)),
  }));
  function toldBy(report: string) {
    const told = books.toldBy(report);
    const postings = told.postings.filter(({ ssn, employeeId }) => isAmong(ssn, employeeId));
    // A period stays filed, though none of these people is in it.
    const periods = new Set([...told.nilPeriods, ...told.postings.map(({ period }) => period)]);
    return { ...told, postings, nilPeriods: [...periods] };
  }
  return { ...books, runs, toldBy };
}

export function workOut(input: PrepareInput): Workings {
  const workings = new Workings(input.report);
  const { parts, periodOf } = computePostings(input);
  for (const { part, scope, paid, postings } of parts) {
    const whenOf = (line: PayLine): Period => (isCumulative(input.report) ? scope.period : periodOf(line));
    for (const line of part.members.flat()) workings.note(line.ssn, line.employee_id, whenOf(line)).lines.push(line);
    for (const entry of paid.entries) workings.note(entry.ssn, entry.employeeId, entry.period).entries.push(entry);
    for (const each of postings) workings.note(each.ssn, each.employeeId, scope.periodOf(each)).postings.push(each);
    for (const { ssn, period, finding } of paid.raised)
      if (isError(finding) && scope.covers(period)) workings.note(ssn, undefined, period).isBlocked = true;
  }
  return workings;
}
