import {
  amountOf,
  byEarning,
  EXCLUDED,
  sum,
  totalAmount,
  totalOf,
  type Cents,
  type EntryContext,
  type IsoDate,
} from '../kit';
import { OPEN_EARNINGS, type Line, type Settings } from './settings';
import { isMember, planOf } from './wage-types';

const ELIGIBLE = ['regular', 'overtime', 'stipend', 'retro', 'career_ladder'];
const NEVER_ELIGIBLE = ['leave_payout', 'severance'];
const EARNINGS = [...ELIGIBLE, ...OPEN_EARNINGS, ...NEVER_ELIGIBLE];
export const PREMIUMS = ['health_premium', 'drug_premium'];
const DRUG_COVER_FROM = '2017-07-01';

export interface Dates {
  start: IsoDate;
  end: IsoDate;
}

/** The pay that goes on one payroll detail. */
export interface Salary extends Dates {
  part: 'pay' | 'career ladder' | 'back pay' | 'gross only';
  gross: Cents;
  eligible: Record<string, Cents>;
  premiums: Cents;
  lines: readonly Line[];
}

export const enrolledOn = (line: Line): IsoDate | undefined => line.plan_start ?? line.hire_date;

/** The period worked: the pay period, less any days before the plan began or after it ended. */
export function payrollDates(line: Line): Dates {
  const { period_start: first = line.pay_date, period_end: final = line.pay_date, termination_date: left } = line;
  const began = enrolledOn(line) ?? first;
  const start = first < began && began <= final ? began : first;
  return { start, end: left !== undefined && start <= left && left < final ? left : final };
}

export const retirementSalary = ({ eligible, premiums }: Salary): Cents => totalAmount(eligible) + premiums;

export function whyExcluded(earning: string, settings: Settings): string | false {
  const chosen: Partial<Record<string, string>> = settings.earnings;
  if (chosen[earning] === 'excluded') return EXCLUDED.bySettings;
  return NEVER_ELIGIBLE.includes(earning) && 'This kind of pay is not retirement salary';
}

function whyNotSalary(premium: string, line: Line, settings: Settings): string | false {
  if (planOf(line.plan) === 'PEERS' && settings.peersPremiums !== 'eligible')
    return 'Excluded by settings.peersPremiums';
  return (
    premium === 'drug_premium' && payrollDates(line).end < DRUG_COVER_FROM && 'Drug cover counts only from July 2017'
  );
}

const premiumsOf = (line: Line, settings: Settings): Cents =>
  sum(PREMIUMS, (premium) => (whyNotSalary(premium, line, settings) ? 0 : amountOf(line, premium)));

/** Gives the reasons that `whyExcluded` cannot: whether a wage type contributes turns on the rates. */
export function explainRest(
  lines: readonly Line[],
  contributes: boolean,
  context: Pick<EntryContext, 'exclude'> & { settings: Settings },
): void {
  const { settings } = context;
  for (const line of lines) {
    for (const premium of PREMIUMS) {
      const reason = contributes ? whyNotSalary(premium, line, settings) : EXCLUDED.notAMember;
      if (reason) context.exclude(premium, amountOf(line, premium), reason);
    }
  }
  for (const earning of contributes ? [] : EARNINGS)
    if (!whyExcluded(earning, settings)) context.exclude(earning, totalOf(lines, earning), EXCLUDED.notAMember);
}

/** Sorts the pay of one wage type and period into records. The first is the ordinary one, even if empty. */
export function salariesOf(lines: readonly Line[], dates: Dates, contributes: boolean, settings: Settings): Salary[] {
  const eligible = [...ELIGIBLE, ...OPEN_EARNINGS.filter((column) => settings.earnings[column] === 'eligible')];
  const pay: Salary = {
    ...dates,
    part: 'pay',
    gross: 0,
    eligible: {},
    premiums: contributes ? sum(lines, (line) => premiumsOf(line, settings)) : 0,
    lines,
  };
  // Each record of a retiree or non-member needs hours, and the extract gives them once.
  if (!lines.some(({ plan }) => isMember(plan))) {
    return [{ ...pay, gross: totalOf(lines, ...EARNINGS), eligible: contributes ? byEarning(lines, eligible) : {} }];
  }

  const salaries = new Map([['pay', pay]]);
  function salaryFor(line: Line, column: string): Salary {
    const { earned_start: start, earned_end: end } = line;
    const where =
      column === 'retro' && start !== undefined && end !== undefined
        ? ({ part: 'back pay', start, end } as const)
        : ({ ...dates, part: column === 'career_ladder' ? 'career ladder' : 'gross only' } as const);
    if (where.part === 'gross only' && eligible.includes(column)) return pay;
    const id = `${where.part} ${where.start} ${where.end}`;
    const salary = salaries.get(id) ?? { ...where, gross: 0, eligible: {}, premiums: 0, lines: [] };
    if (!salary.lines.includes(line)) salary.lines = [...salary.lines, line];
    salaries.set(id, salary);
    return salary;
  }
  for (const line of lines) {
    for (const [column, amount] of Object.entries(byEarning([line], EARNINGS))) {
      const salary = salaryFor(line, column);
      salary.gross += amount;
      if (eligible.includes(column)) salary.eligible[column] = (salary.eligible[column] ?? 0) + amount;
    }
  }
  return [...salaries.values()];
}
