import {
  daysInMonth,
  documentedRule,
  eachEntry,
  eachLine,
  employerIdLike,
  listed,
  monthOf,
  notNegative,
  totalOf,
  type Problem,
  type ReportTypes,
  type Rule,
} from '../kit';
import { onTimeRule } from './late-fees';
import { positionOf, reportingDate, typeOf } from './lines';
import type { Line, Settings } from './settings';

interface Texas extends ReportTypes {
  settings: Settings;
  line: Line;
}

export const RULE_FOR = { count: 'TXTRS-002', total: 'TXTRS-002', structure: 'TXTRS-003' };

/** The rules that TRS has for every report. `tables` and `requires` name the report's own coded columns. */
export function sharedRules<T extends Texas>(tables: Record<string, string>, requires: string[] = []): Rule<T>[] {
  const coded = listed<T>('TXTRS-005', 'Coded fields hold listed values.', {
    plan: 'plan',
    position: 'position',
    ...tables,
  });
  return [
    employerIdLike('TXTRS-001', 'RE number', /^\d{4}$/, '4 digits'),
    documentedRule('TXTRS-002', 'error', "The header's count and totals are those of the details."),
    documentedRule('TXTRS-003', 'error', "A file holds only its own report's records."),
    {
      ...eachLine<T>('TXTRS-004', 'error', 'The SSN, birth date, gender and last name are present.', ({ sex }) => {
        return sex === 'X' && { column: 'sex', message: 'TRS takes only F or M.', fix: 'Give the one that TRS has.' };
      }),
      requires: ['ssn', 'birth_date', 'sex', 'last_name'],
    },
    {
      ...coded,
      requires: ['plan', 'position', ...requires],
      line: (line, context) =>
        coded.line?.(
          { ...line, position: positionOf(line) || undefined, employment_type: typeOf(line) || undefined },
          context,
        ),
    },
  ];
}

function workedInMonth(line: Line): Problem | false {
  if (!line.hours && !line.days) return false;
  const month = monthOf(reportingDate(line));
  const fix = 'Put the time on a row with no pay, and give that row a worked_on date.';
  if (line.worked_on !== undefined) {
    const message = 'The row has pay for one month and time for another.';
    return monthOf(line.worked_on) !== month && { column: 'worked_on', message, fix };
  }
  const message = 'The pay period ends before the month that pays it, and its time is reported in the month paid.';
  const inArrears = line.period_end !== undefined && monthOf(line.period_end) < month;
  return inArrears && { column: 'period_end', severity: 'warning', once: true, message, fix };
}

interface Monthly extends Texas {
  facts: { zeroDaysReason?: string };
}

/** The rules of the two reports that carry time and money: RP and ER. */
export function monthlyRules<T extends Monthly>(): Rule<T>[] {
  return [
    eachEntry<T>('TXTRS-014', 'error', 'A month with no days worked has a reason.', ({ lines, facts }) => {
      const unexplained = lines.some(({ days }) => days !== undefined) && totalOf(lines, 'days') === 0;
      const problem = { column: 'zero_days_reason', message: 'The month has no days worked.', fix: 'Give the reason.' };
      return unexplained && facts.zeroDaysReason === undefined && problem;
    }),
    eachEntry<T>('TXTRS-015', 'error', 'Days worked are no more than the days in the month.', ({ lines, period }) => {
      const message = `The rows add up to more than the month's ${daysInMonth(period)} days.`;
      const over = totalOf(lines, 'days') > daysInMonth(period) * 100;
      return over && { column: 'days', message, fix: 'Count each day on one row only.' };
    }),
    notNegative('TXTRS-041', 'No total is below zero, before or after an adjustment.'),
    onTimeRule(),
    documentedRule('TXTRS-046', 'error', 'A rate is known or set for the month. An unconfirmed one only warns.'),
    eachLine<T>('TXTRS-047', 'error', 'Time is reported in the month in which it was worked.', workedInMonth),
  ];
}

/** Whole days, and one of the columns for hours. */
export function timeProblem(lines: readonly Line[], hours: readonly (keyof Line)[]): Problem | false {
  const lacks = (columns: readonly (keyof Line)[]) =>
    lines.every((line) => columns.every((c) => line[c] === undefined));
  if (lacks(['days']))
    return { column: 'days', message: 'The month has no days worked.', fix: 'Give them, even if 0.' };
  if (totalOf(lines, 'days') % 100 !== 0) {
    return { column: 'days', message: 'The days worked are not a whole number.', fix: 'Give whole days.' };
  }
  return lacks(hours) && { column: 'hours', message: 'The month has no hours.', fix: `Give ${hours.join(' or ')}.` };
}
