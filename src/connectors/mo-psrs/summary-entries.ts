import {
  applyRate,
  BOTH_SHARES,
  groupBy,
  isZero,
  last,
  shareWithheld,
  totalAmount,
  totalOf,
  yesOrNo,
  type EntryContext,
  type IsoDate,
  type NewEntry,
  type Share,
} from '../kit';
import { noticesOf, personOf } from './notices';
import { contributionRates } from './rates';
import { jobOf } from './records';
import { enrolledOn, explainRest, payrollDates, retirementSalary, salariesOf, type Dates, type Salary } from './salary';
import type { Line } from './settings';
import type { Person, Summary } from './summary-types';
import { NON_MEMBER, planOf } from './wage-types';

type Context = EntryContext<Summary>;

const describe = ({ start, end }: Dates): string => `${start} to ${end}`;

export const checkOf = (line: Line): string => `${line.plan ?? ''} ${describe(payrollDates(line))}`;

/** The payroll details of one wage type and period worked. */
function payrollEntries(lines: readonly Line[], person: Person, context: Context): NewEntry<Summary>[] {
  const latest = last(lines);
  const [dates, job] = [payrollDates(latest), jobOf(lines, context.settings)];
  const { wageType } = job;
  const rate = (share: Share, date: IsoDate) => context.rate(contributionRates, share, date, { wageType }) ?? 0;
  const contributes = planOf(wageType) !== NON_MEMBER || rate('member', dates.end) + rate('employer', dates.end) > 0;
  explainRest(lines, contributes, context);
  const sort = (some: readonly Line[]): Salary[] => salariesOf(some, dates, contributes, context.settings);
  const dueOn = (salary: Salary, share: Share) =>
    retirementSalary(salary) === 0 ? 0 : applyRate(retirementSalary(salary), rate(share, salary.end));
  const shares = (share: Share) =>
    shareWithheld(lines, BOTH_SHARES[share], (some) => sort(some).map((salary) => dueOn(salary, share)));
  const [member, employer] = [shares('member'), shares('employer')];
  const finalPay = yesOrNo(lines.some((line) => line.final_pay));

  return sort(lines).flatMap((salary, index) => {
    const { part, start, end, gross, eligible, premiums } = salary;
    const amounts = {
      gross,
      earnings: totalAmount(eligible),
      premiums,
      member: member[index] ?? 0,
      employer: employer[index] ?? 0,
      hours: part === 'pay' ? totalOf(lines, 'hours') : 0,
      notices: 0,
    };
    if (isZero(amounts)) return [];
    const what = part === 'back pay' ? `back pay earned ${describe(salary)}` : part;
    return {
      key: `${wageType} ${describe(dates)}: ${what}`,
      facts: { ...person, ...job, part, start, end, hireDate: enrolledOn(latest), finalPay },
      amounts,
      due: { member: dueOn(salary, 'member'), employer: dueOn(salary, 'employer') },
      lines: salary.lines,
      pensionable: eligible,
      adjustment: part === 'back pay' ? what : undefined,
    };
  });
}

export function summaryEntries(lines: readonly Line[], context: Context): NewEntry<Summary>[] {
  const person = personOf(lines, context.earlier.at(-1)?.facts);
  const groups = groupBy(lines, checkOf);
  const pay = [...groups.values()].flatMap((group) => payrollEntries(group, person, context));
  return [...pay, ...noticesOf(lines, pay, person, context)];
}
