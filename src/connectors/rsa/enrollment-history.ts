import { addDays, groupBy, last, mergeLines, sortBy, unique, type IsoDate } from '../kit';
import { END_REASON } from './codes';
import { classOf, startOf } from './job';
import type { Line } from './settings';

/** One enrollment of one job, as the lines so far show it. */
export interface Span {
  begin: IsoDate;
  /** The row that opened it, where no row has said on which day its group or status began. */
  undated?: Line;
  termination?: { date: IsoDate; reason?: string };
  /** Oldest first. */
  leaves: { start: IsoDate; end?: IsoDate; status?: string }[];
  unitsSince?: IsoDate;
  /** Its rows as one. */
  job: Line;
  lines: Line[];
}

/** True where the file has the column and the cell is blank, which says more than a file without it does. */
const isBlank = (row: Line, column: 'termination_date' | 'leave_start'): boolean =>
  row[column] === undefined && column in row.source.headers;

/** A change of group or status ends the old enrollment on the day before the new one. */
export function endOf(span: Span, next?: Span): Span['termination'] {
  if (!next || span.termination) return span.termination;
  const reason = span.job.plan === next.job.plan ? END_REASON.status : END_REASON.group;
  return { date: addDays(next.begin, -1), reason };
}

/** Pay can arrive late for an enrollment that a later one has replaced. */
function earlierSpan(spans: readonly Span[], row: Line): Span | undefined {
  return spans.findLast((span, index) => {
    const next = spans[index + 1];
    if (!next || classOf(span.job) !== classOf(row) || row.hire_date !== span.job.hire_date) return false;
    if (row.enrollment_begin !== undefined) return row.enrollment_begin === span.begin;
    const fitsLatest = classOf(last(spans).job) === classOf(row) && row.hire_date === last(spans).job.hire_date;
    return fitsLatest ? (row.period_end ?? row.pay_date) < next.begin : startOf(row) < next.begin;
  });
}

/** Finds or opens the row's enrollment. A key field that changes with no new start corrects the one that is there. */
function spanFor(spans: Span[], row: Line): Span {
  const open = (begin: IsoDate, undated?: Line): Span => {
    spans.push({ begin, undated, leaves: [], job: row, lines: [] });
    return last(spans);
  };
  const current = spans.at(-1);
  if (!current) return open(row.enrollment_begin ?? row.hire_date ?? startOf(row));
  const earlier = earlierSpan(spans, row);
  if (earlier) return earlier;

  const stated = row.enrollment_begin ?? (row.hire_date === current.job.hire_date ? undefined : row.hire_date);
  const changed = classOf(row) !== classOf(current.job);
  const begin = stated ?? (changed ? startOf(row) : current.begin);
  // Many payrolls keep the old termination beside the date of rehire.
  const ended = [current.termination?.date, row.termination_date].some((date) => date !== undefined && date < begin);
  if (begin > current.begin && (changed || ended)) return open(begin, stated === undefined ? row : undefined);
  if (stated !== undefined) Object.assign(current, { begin: stated, undated: undefined });
  return current;
}

function noteTermination(spans: readonly Span[], span: Span, row: Line): void {
  const { termination_date: date, termination_reason: reason } = row;
  if (date !== undefined) {
    const ended = spans.findLast(({ begin }) => begin <= date) ?? span;
    ended.termination = { date, reason };
  } else if (span.termination && isBlank(row, 'termination_date')) {
    const worksOn = (row.regular ?? 0) > 0 && startOf(row) > span.termination.date;
    if (row.memberOnly || worksOn || span.termination.date < span.begin) span.termination = undefined;
  }
}

function noteLeave(span: Span, row: Line): void {
  const { leave_start: start, leave_end: end, loa_status: status } = row;
  const leave = span.leaves.at(-1);
  if (start !== undefined) {
    // A new start for the same open leave corrects it. Any other leave stands until this one begins.
    const before = span.leaves.filter((old) => old.start < start && (old.end !== undefined || old.status !== status));
    span.leaves = [...before, { start, end, status }];
  } else if (leave && leave.end === undefined && isBlank(row, 'leave_start') && startOf(row) > leave.start) {
    leave.end = end ?? addDays(startOf(row), -1);
  }
}

function noteUnits(span: Span, row: Line): void {
  const before = span.job.scheduled_units;
  if (row.scheduled_units_date !== undefined) span.unitsSince = row.scheduled_units_date;
  else if (before !== undefined && (row.scheduled_units ?? before) !== before) span.unitsSince = startOf(row);
}

/** Rows of one job and day, in groups that no date tells apart. */
export const undatedTogether = (lines: readonly Line[]): Line[][] => [
  ...groupBy(lines, (line) =>
    [line.pay_date, line.job_number, startOf(line), line.enrollment_begin, line.hire_date].join(' '),
  ).values(),
];

export const isAmbiguous = (rows: readonly Line[]): boolean => unique(rows.map(classOf)).length > 1;

/** The enrollments of one job, oldest first. */
export function spansOf(lines: readonly Line[]): Span[] {
  const spans: Span[] = [];
  const order = (row: Line): string => `${row.pay_date} ${row.enrollment_begin ?? row.hire_date ?? ''} ${startOf(row)}`;
  for (const rows of sortBy(undatedTogether(lines), (group) => order(last(group)))) {
    if (isAmbiguous(rows)) continue;
    const row = mergeLines(rows);
    const span = spanFor(spans, row);
    noteTermination(spans, span, row);
    noteLeave(span, row);
    noteUnits(span, row);
    span.job = mergeLines([span.job, row]);
    span.lines.push(...rows);
  }
  return spans;
}
