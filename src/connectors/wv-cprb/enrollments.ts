import { addDays, groupBy, last, lastGiven, terminationOf, type EntryContext, type IsoDate } from '../kit';
import type { Enco, Enrollment } from './enco-types';
import type { Line } from './settings';

export const classificationOf = (line: Line): string =>
  [line.plan, line.job_position, line.position_status, line.contract_length].filter(Boolean).join(' ');

/** The enrollments that a pay date's lines are under, and those that they replace, now ended. */
export function enrollmentsOf(lines: readonly Line[], context: EntryContext<Enco>) {
  const known = new Map<string, Enrollment>(context.earlier.map(({ facts }) => [facts.classification, facts]));
  const rows = groupBy(lines, classificationOf);
  const absent = [...known.values()].filter(({ classification, end }) => !rows.has(classification) && !end);

  function beginOf(own: readonly Line[]): IsoDate {
    const row = last(own);
    const { hire_date: hired = '', period_start: start = '' } = row;
    const stated = lastGiven(own, 'enrollment_begin');
    if (stated !== undefined) return stated;
    const same = known.get(classificationOf(row));
    const isChange = absent.some((old) => old.hired === hired && old.lastPaidFrom < start);
    if (same?.hired === hired && !(same.end && isChange)) return same.begin;
    if (!isChange) return hired;
    context.flag('WVCPRB-017', {
      at: row,
      column: 'enrollment_begin',
      message: 'The classification changed with no date, so the new enrollment begins when this pay period does.',
      fix: 'If it began on another day, give that as enrollment_begin.',
    });
    return start;
  }

  const current = [...rows].map(([classification, own]): Enrollment => {
    const row = last(own);
    const ended = own.findLast((line) => terminationOf(line) !== undefined);
    return {
      classification,
      group: row.plan ?? '',
      jobPosition: row.job_position,
      positionStatus: row.position_status,
      contractLength: row.contract_length,
      hired: row.hire_date,
      begin: beginOf(own),
      end: ended?.termination_date,
      endReason: ended?.termination_reason,
      lastPaidFrom: row.period_start ?? '',
    };
  });
  // A second job that merely went unpaid began beside the others, and none of them replaces it.
  const replaced = absent.flatMap((old): Enrollment[] => {
    const next = current.find(({ begin }) => begin > old.lastPaidFrom && begin > old.begin);
    return next ? [{ ...old, end: addDays(next.begin, -1) }] : [];
  });
  return { current, replaced };
}
