import {
  addDays,
  groupBy,
  last,
  laterOf,
  personFacts,
  sortBy,
  type EntryContext,
  type IsoDate,
  type NewEntry,
  type PersonFacts,
} from '../kit';
import { NOT_ON_LEAVE } from './codes';
import { endOf, isAmbiguous, spansOf, undatedTogether, type Span } from './enrollment-history';
import { classOf, jobFacts, type JobFacts } from './job';
import type { Line, Settings } from './settings';

export interface Enrollment {
  settings: Settings;
  line: Line;
  facts: JobFacts &
    PersonFacts & {
      begin: IsoDate;
      end?: IsoDate;
      endReason?: string;
      loaStatus: string;
      loaDate: IsoDate;
      scheduledUnits?: string;
      scheduledUnitsDate?: IsoDate;
    };
  amount: never;
}

function leaveOn(day: IsoDate, { begin, leaves }: Span): { loaStatus: string; loaDate: IsoDate } {
  const leave = leaves.findLast(({ start }) => start <= day);
  if (!leave) return { loaStatus: NOT_ON_LEAVE, loaDate: begin };
  if (leave.end !== undefined && leave.end < day) {
    return { loaStatus: NOT_ON_LEAVE, loaDate: laterOf(begin, addDays(leave.end, 1)) };
  }
  return { loaStatus: leave.status ?? NOT_ON_LEAVE, loaDate: laterOf(begin, leave.start) };
}

/** An ended enrollment keeps the name and address that it ended with, so that a later move does not send it again. */
function entryOf(span: Span, next: Span | undefined, all: readonly Line[], today: IsoDate): NewEntry<Enrollment> {
  const { begin, job, lines, unitsSince = begin } = span;
  const end = endOf(span, next);
  const known = next ? all.filter(({ pay_date }) => pay_date <= last(lines).pay_date) : all;
  return {
    key: `${classOf(job)} from ${begin}`,
    facts: {
      ...personFacts(known),
      ...jobFacts(job),
      ...leaveOn(end && end.date < today ? end.date : today, span),
      begin,
      end: end?.date,
      endReason: end?.reason,
      scheduledUnits: job.scheduled_units?.toString(),
      scheduledUnitsDate: job.scheduled_units === undefined ? undefined : laterOf(begin, unitsSince),
    },
    amounts: {},
    lines,
  };
}

export function enrollmentEntries(lines: readonly Line[], context: EntryContext<Enrollment>): NewEntry<Enrollment>[] {
  const latest = last(lines).pay_date;
  for (const rows of undatedTogether(lines.filter(({ pay_date }) => pay_date === latest)).filter(isAmbiguous)) {
    context.flag('RSA-020', {
      at: last(rows),
      column: 'plan',
      message: 'The employee has two groups or statuses at once, and nothing says how they relate.',
      fix: 'Give a second job its job_number, or a change of group or status its enrollment_begin.',
    });
  }

  const jobs = sortBy(
    groupBy(lines, (line) => line.job_number ?? ''),
    ([job]) => job.padStart(9, '0'),
  );
  const entries = jobs.flatMap(([, own]) =>
    spansOf(own).map((span, index, spans) => {
      if (span.undated?.pay_date === latest) {
        context.flag('RSA-022', {
          at: span.undated,
          column: 'enrollment_begin',
          severity: 'warning',
          message: 'The group or status changed with no date, so the new enrollment begins when this row does.',
          fix: 'If it began on another day, give that as enrollment_begin.',
        });
      }
      return entryOf(span, spans[index + 1], lines, laterOf(latest, context.period));
    }),
  );
  // Jobs that share all four key fields are one enrollment, which lasts as long as any of them.
  return [...groupBy(entries, ({ key }) => key).values()].map((same) =>
    last(sortBy(same.toReversed(), ({ facts }) => facts.end ?? '9')),
  );
}
