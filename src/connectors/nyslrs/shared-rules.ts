import {
  documentedRule,
  eachLine,
  employerIdLike,
  inOrder,
  listed,
  onTime,
  required,
  type ReportTypes,
  type Rule,
} from '../kit';
import { NEW } from './codes';
import { idOf, instanceOf } from './job-numbers';
import type { Line } from './settings';

function instanceFault(line: Line): string | false {
  const instance = instanceOf(line);
  if (instance === NEW) return false;
  if (!/^\d\d?$/.test(instance)) return 'An employment instance is a number from 0 to 99.';
  if (idOf(line) === NEW) return 'The row has an employment instance and no NYSLRS ID.';
  const system = Number(instance) < 50 ? 'ERS' : 'PFRS';
  return (line.plan ?? system) !== system && `The instance is one of ${system}, which is not the row's plan.`;
}

/** The rules that NYSLRS has for every transaction. */
export function sharedRules<T extends ReportTypes & { line: Line }>(): Rule<T>[] {
  const fromNyslrs = 'Copy it from Retirement Online.';
  return [
    employerIdLike('NYSLRS-001', 'location code', /^\d{5}$/, '5 digits'),
    required('NYSLRS-002', 'Required fields are present, and none holds a pipe or a line break.', [
      'ssn',
      'first_name',
    ]),
    inOrder('NYSLRS-002', 'No start is after its end.', [
      ['period_start', 'period_end'],
      ['earned_start', 'earned_end'],
      ['leave_start', 'leave_end'],
    ]),
    eachLine<T>('NYSLRS-003', 'error', 'A NYSLRS ID is R and 8 digits.', (line) => {
      const problem = { column: 'nyslrs_id', message: 'The ID is not R and 8 digits.', fix: fromNyslrs };
      return idOf(line) !== NEW && !/^R\d{8}$/.test(idOf(line)) && problem;
    }),
    listed('NYSLRS-004', 'The plan is ERS or PFRS.', { plan: 'plan' }),
    eachLine<T>('NYSLRS-004', 'error', 'An instance is 0 to 49 for ERS, and 50 to 99 for PFRS.', (line) => {
      const message = instanceFault(line);
      return message !== false && { column: 'employment_instance', message, fix: fromNyslrs };
    }),
    documentedRule(
      'NYSLRS-007',
      'error',
      'The last four digits and the three letters are those of the SSN and first name.',
    ),
    eachLine<T>('NYSLRS-009', 'error', 'The standard work day is 6 to 8 hours.', ({ standard_work_day: hours }) => {
      const message = 'The standard work day is not from 6 to 8 hours.';
      const fix = 'Give the full day that the employer set for the job, even for a part-timer.';
      return hours !== undefined && (hours < 6_00 || hours > 8_00) && { column: 'standard_work_day', message, fix };
    }),
    onTime('NYSLRS-030', 'The report goes by the 7th of the next month.'),
  ];
}

export const RULE_FOR = { missing: 'NYSLRS-002', character: 'NYSLRS-002', structure: 'NYSLRS-002' };
