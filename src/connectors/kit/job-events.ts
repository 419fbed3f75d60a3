import { addDays, type IsoDate } from '../../payroll/dates';
import { sortBy } from '../../payroll/lists';
import type { PayLine } from '../../payroll/pay-line';

/** The end of the employment from `hired`. Many payrolls keep the old termination beside the date of rehire. */
export const terminationOf = (line: PayLine, hired = line.hire_date ?? ''): IsoDate | undefined =>
  (line.termination_date ?? '') >= hired ? line.termination_date : undefined;

export interface JobEvent<L extends PayLine> {
  kind: 'hired' | 'leave-started' | 'leave-ended' | 'terminated';
  /** For `leave-ended`, the first day back; for `terminated`, the last day employed. */
  date: IsoDate;
  /** The start of the employment or leave that it belongs to, which stays when `date` is corrected. */
  since?: IsoDate;
  /** The first line to give this date. */
  line: L;
}

/** What one member's lines, in date order, say has happened: each event once, oldest first. */
export function jobEvents<L extends PayLine>(
  lines: readonly L[],
  startOf: (line: L) => IsoDate | undefined = (line) => line.hire_date,
): JobEvent<L>[] {
  const events = new Map<string, JobEvent<L>>();
  let start: IsoDate | undefined;
  for (const line of lines) {
    const note = (kind: JobEvent<L>['kind'], since?: IsoDate, date?: IsoDate): void => {
      const id = `${kind} ${since ?? ''}`;
      if (date !== undefined && events.get(id)?.date !== date) events.set(id, { kind, date, since, line });
    };
    start = startOf(line) ?? start;
    note('hired', start, start);
    note('leave-started', line.leave_start, line.leave_start);
    note('leave-ended', line.leave_start, line.leave_end && addDays(line.leave_end, 1));
    note('terminated', start, terminationOf(line, start ?? ''));
  }
  return sortBy(events.values(), ({ date }) => date);
}
