import {
  BOTH_SHARES,
  dayOf,
  eachLine,
  employerIdLike,
  firstDayOf,
  inOrder,
  listed,
  matchesRate,
  noContribution,
  untreated,
  yearlyCap,
  type Problem,
  type Rule,
} from '../kit';
import { hasSalary, NOT_A_MEMBER, RETIREE_PLANS } from './codes';
import type { Orbit } from './entries';
import { limits } from './rates';
import { compensationOf } from './salary';
import { TREATMENTS, type Line } from './settings';
import { leaveIn, workedIn } from './spans';

const MANDATORY = ['last_name', 'first_name', 'birth_date', 'address_1', 'job_code'] as const;

const MOST_LEAVE_HOURS = 240_00;

const isRetiree = ({ plan = '' }: Line): boolean => RETIREE_PLANS.includes(plan);

const lacking = (line: Line, columns: readonly (keyof Line)[], message: string): Problem[] =>
  columns
    .filter((column) => line[column] === undefined && !line.unread?.includes(column))
    .map((column) => ({ column, message, fix: 'Fill it in.' }));

/** The rules on what payroll gave, before it becomes records. */
export const rowRules: Rule<Orbit>[] = [
  { ...employerIdLike<Orbit>('ORBIT-002', 'agency number', /^\d{5}$/, '5 digits'), requires: ['plan'] },
  eachLine(
    'ORBIT-002',
    'error',
    'A member has a name, birth date, address, job code and pay period, in characters that the file takes.',
    (line) =>
      line.plan !== NOT_A_MEMBER && lacking(line, [...MANDATORY, 'period_start', 'period_end'], 'ORBIT requires it.'),
  ),
  listed('ORBIT-002', 'The plan code is a known one, or one that the feed adds.', { plan: 'plan' }),
  noContribution('ORBIT-009', 'A 0.00 record has no salary and no contribution.', (line) => !hasSalary(line)),
  eachLine('ORBIT-010', 'error', 'STDIS is used only with LEAVEPAY.', (line, { settings }) => {
    const message = 'The row has salary, and STDIS is only for 0.00 records.';
    const fix = "Put pay for work on a row with the member's own plan, and disability benefits under other.";
    return line.plan === 'STDIS' && compensationOf(line, settings).length > 0 && { column: 'plan', message, fix };
  }),
  eachLine('ORBIT-012', 'warning', 'A period that is partly leave is split into two records.', (line, { settings }) => {
    const isUnsplit = hasSalary(line) && leaveIn(line) !== undefined && workedIn(line) === undefined;
    const message = 'The days worked cannot be told from the leave, so the pay is dated with the whole period.';
    const fix = 'Check the leave dates, or give each stretch of work a row with its own period.';
    return isUnsplit && compensationOf(line, settings).length > 0 && { column: 'leave_start', message, fix };
  }),
  inOrder('ORBIT-014', 'No period ends before it begins.', [
    ['period_start', 'period_end'],
    ['earned_start', 'earned_end'],
    ['leave_start', 'leave_end'],
  ]),
  eachLine('ORBIT-019', 'warning', 'An annual leave payout is at most 240 hours.', ({ leave_payout_hours = 0 }) => {
    const problem = { message: 'The payout is for over 240 hours.', fix: 'Give the excess under other.' };
    return leave_payout_hours > MOST_LEAVE_HOURS && { column: 'leave_payout_hours', ...problem };
  }),
  eachLine('ORBIT-021', 'error', 'Retirement is on the 1st of a month, after the last day worked.', (line) => {
    const { retirement_date: date, termination_date: lastDay = '' } = line;
    const message = 'Retirement must take effect on the 1st of a month, after the last day worked.';
    const fix = 'Correct it, and give the last day worked as termination_date.';
    return date !== undefined && (dayOf(date) !== 1 || date <= lastDay) && { column: 'retirement_date', message, fix };
  }),
  eachLine(
    'ORBIT-023',
    'warning',
    'Only TSERS employers pay out bonus leave, and only local ones comp time.',
    (line) => {
      const column = line.plan?.startsWith('LOC') ? 'bonus_leave_payout' : 'comp_payout';
      const message = "RSD does not take this payout from the employers of the member's system.";
      return hasSalary(line) && Boolean(line[column]) && { column, message, fix: 'Check it, or give it under other.' };
    },
  ),
  eachLine(
    'ORBIT-027',
    'error',
    'An underpayment has an adjustment code, and the dates of the period that was underreported.',
    (line) =>
      hasSalary(line) &&
      Boolean(line.retro) &&
      lacking(line, ['earned_start', 'earned_end'], 'Back pay needs the dates on which it was earned.'),
  ),
  eachLine(
    'ORBIT-030',
    'error',
    'Pay that is not compensation is left out of salary.',
    (line, { settings }) =>
      hasSalary(line) && untreated(line, settings.earnings, ['stipend', 'leave_payout'], TREATMENTS),
  ),
  eachLine('ORBIT-032', 'error', 'The member ID has up to 9 digits, and is zeros until RSD assigns one.', (line) => {
    const problem = { message: 'This is not a member ID.', fix: "Give RSD's ID, or leave it blank for a new member." };
    return !/^\d{1,9}$/.test(line.member_id ?? '0') && { column: 'member_id', ...problem };
  }),
  matchesRate('ORBIT-033', "Contributions are 6% of salary and the employer's rate.", BOTH_SHARES, {
    severity: 'warning',
    unless: ({ facts }) => RETIREE_PLANS.includes(facts.plan),
  }),
  {
    ...noContribution<Orbit>('ORBIT-034', 'A rehired retiree has salary and no contribution.', isRetiree),
    severity: 'warning',
  },
  eachLine('ORBIT-034', 'warning', 'Every rehired retiree is reported.', ({ plan, employment_type: type }) => {
    const problem = { message: 'A retiree is left out of the report.', fix: 'Give the plan STRS or LOCRS.' };
    return plan === NOT_A_MEMBER && type === 'retiree' && { column: 'plan', ...problem };
  }),
  yearlyCap('ORBIT-035', "A calendar year's salary is within the limit of IRC 401(a)(17).", {
    severity: 'warning',
    what: 'Salary',
    startMonth: () => 1,
    amountOf: ({ amounts }) => amounts.salary,
    cap({ period, facts: { membershipDate = '9' } }, review) {
      const hired = membershipDate < '1996' ? 'before-1996' : 'from-1996';
      return review.findRate(limits, 'compensation', firstDayOf(period), { hired });
    },
    fix: 'Ask RSD how to report pay above the limit.',
  }),
];
