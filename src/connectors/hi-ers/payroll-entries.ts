import {
  addDays,
  applyRate,
  groupBy,
  isZero,
  last,
  mapAmounts,
  shareWithheld,
  sortBy,
  sum,
  totalOf,
  totalsByEarning,
  unique,
  type Amounts,
  type Cents,
  type EntryContext,
  type IsoDate,
  type NewEntry,
} from '../kit';
import { classOf, codesOf, payRateCodeOf, POST_TAX, PRE_TAX } from './codes';
import { beforeMembership, paymentsOf, type PayField, type Payment } from './eligible-pay';
import { earningPeriodOf, periodBefore, startOfPeriod } from './periods';
import { LEVELS, levelsOf, takesBack, type Levels } from './position';
import { memberRates } from './rates';
import type { Line, Settings } from './settings';

const [PRE_TAX_COLUMNS, POST_TAX_COLUMNS] = [['member_pretax', 'member_pickup'], ['member_aftertax']];

export const CONTRIBUTION_COLUMNS = [...PRE_TAX_COLUMNS, ...POST_TAX_COLUMNS];

export interface Payroll {
  settings: Settings;
  line: Line;
  facts: Partial<
    Record<'lastName' | 'firstName' | 'groupCode' | 'classCode' | 'billingLocation' | 'payRateCode', string>
  > & {
    earningEnd: IsoDate;
    taxIndicator: string;
    /** Whether the earning period is the one that the member's report is for. */
    earned: 'current' | 'earlier';
    /** An `off-cycle` check waits for the regular file, and a `supplemental` one has its own. */
    cycle: 'regular' | 'off-cycle' | 'supplemental';
    /** The key fields but for the transaction type and tax indicator. */
    job: string;
  };
  amount: PayField | keyof Levels | 'hours' | 'contribution';
}

type Context = EntryContext<Payroll>;
type When = Pick<Context, 'period' | 'settings'>;

const NO_PAY = { regular: 0, nonBasic: 0, otherPay: 0, wcPay: 0, hours: 0, contribution: 0 };

const NOTHING: Amounts<Payroll['amount']> = { ...NO_PAY, basePay: 0, fte: 0, payRate: 0, straightPay: 0 };

/** What the rows of one class and pay period put in one earning period. */
interface Part {
  period: IsoDate;
  payments: Payment[];
  /** The rows whose own period it is. */
  own: readonly Line[];
  preTax: { amount: Cents; due: Cents };
  postTax: { amount: Cents; due: Cents };
}

function cycleOf(line: Line, { period, settings }: When): Payroll['facts']['cycle'] {
  if (!line.off_cycle || takesBack(line)) return 'regular';
  return period <= line.pay_date && line.pay_date <= addDays(period, settings.payLag) ? 'supplemental' : 'off-cycle';
}

const jobOf = (line: Line, when: When): string => [cycleOf(line, when), line.plan, line.billing_location].join(' ');

/** The rows that share this are priced together. */
export const checkOf = (line: Line, when: When): string => `${jobOf(line, when)} ${earningPeriodOf(line)}`;

function partsOf(lines: readonly Line[], context: Context): Part[] {
  const [line, { settings }] = [last(lines), context];
  const member = classOf(line, settings);
  const byPeriod = (some: readonly Line[]) =>
    groupBy(
      some.flatMap((each) => paymentsOf(each, settings)),
      ({ period }) => period,
    );
  const payments = byPeriod(lines);
  const ownPeriod = earningPeriodOf(line);
  const periods = unique([ownPeriod, ...[...payments.keys()].sort()]);

  function priced(columns: readonly string[], postTax: boolean) {
    function duesOn(some: readonly Line[]): Cents[] {
      const paid = some === lines ? payments : byPeriod(some);
      return periods.map((period) => {
        const pay = sum(paid.get(period) ?? [], (payment) => (payment.postTax === postTax ? payment.amount : 0));
        if (pay === 0 || typeof member !== 'object') return 0;
        return applyRate(
          pay,
          context.rate(memberRates, 'member', period, { ...member, group: codesOf(line).groupCode }) ?? 0,
        );
      });
    }
    const [dues, amounts] = [duesOn(lines), shareWithheld(lines, columns, duesOn, { given: CONTRIBUTION_COLUMNS })];
    return (index: number) => ({ amount: amounts[index] ?? 0, due: dues[index] ?? 0 });
  }
  const [preTax, postTax] = [priced(PRE_TAX_COLUMNS, false), priced(POST_TAX_COLUMNS, true)];
  return periods.map((period, index) => ({
    period,
    payments: payments.get(period) ?? [],
    own: period === ownPeriod ? lines : [],
    preTax: preTax(index),
    postTax: postTax(index),
  }));
}

/** The record of one earning period and job, and a second for a post-tax contribution beside a pre-tax one. */
function entriesOf(
  parts: readonly Part[],
  before: readonly NewEntry<Payroll>[],
  context: Context,
): NewEntry<Payroll>[] {
  const { period: earningEnd } = last(parts);
  const [own, payments] = [parts.flatMap((part) => part.own), parts.flatMap((part) => part.payments)];
  const lines = unique([...payments.map(({ line }) => line), ...own]);
  const line = last(lines);
  const job = [line.plan, line.billing_location, 'from', startOfPeriod(earningEnd)].filter(Boolean).join(' ');

  const employed = own.filter(
    ({ membership_date: from = '', hire_date: hired = '', termination_date: left = '9' }) =>
      from <= earningEnd &&
      (left >= startOfPeriod(earningEnd) || left < hired) &&
      classOf(line, context.settings) !== 'ineligible',
  );
  const amounts = { ...NOTHING, hours: totalOf(employed, 'hours') };
  for (const { field, amount } of payments) amounts[field] += amount;
  const pensionable = totalsByEarning(payments.map(({ column, amount }) => ({ earning: column, amount })));
  const [levels, reported] = [levelsOf(employed), before.filter(({ facts }) => facts.job === job)];
  for (const name of LEVELS) {
    const level = levels[name];
    if (level !== undefined) amounts[name] = level - sum(reported, (entry) => entry.amounts[name]);
  }

  const behind = earningEnd === periodBefore(context.period) && own.some(({ after_the_fact }) => after_the_fact);
  const [earned, cycle] = [
    earningEnd === context.period || behind ? 'current' : 'earlier',
    cycleOf(line, context),
  ] as const;
  const described = { lastName: line.last_name, firstName: line.first_name, billingLocation: line.billing_location };
  const payRateCode = lines.map(payRateCodeOf).findLast(Boolean);
  const entry = (taxIndicator: string, share: Part['preTax'], pay: typeof amounts): NewEntry<Payroll> => ({
    key: `${job}, ${taxIndicator === PRE_TAX ? 'pre-tax' : 'post-tax'}${cycle === 'regular' ? '' : `, ${cycle}`}`,
    facts: { ...described, ...codesOf(line), payRateCode, earningEnd, taxIndicator, earned, cycle, job },
    amounts: { ...pay, contribution: share.amount },
    due: { contribution: share.due },
    lines,
    pensionable: pay === amounts ? pensionable : undefined,
    adjustment: earned === 'earlier' ? `pay for the period that ended on ${earningEnd}` : undefined,
  });

  const total = (tax: 'preTax' | 'postTax') =>
    mapAmounts({ amount: 0, due: 0 }, (_, name) => sum(parts, (part) => part[tax][name]));
  const [preTax, postTax] = [total('preTax'), total('postTax')];
  if (postTax.amount === 0) return [entry(PRE_TAX, { ...preTax, due: preTax.due + postTax.due }, amounts)];
  if (isZero(preTax)) return [entry(POST_TAX, postTax, amounts)];
  return [entry(PRE_TAX, preTax, amounts), entry(POST_TAX, postTax, NOTHING)];
}

export function payrollEntries(lines: readonly Line[], context: Context): NewEntry<Payroll>[] {
  for (const { column, amount } of lines.flatMap((line) => beforeMembership(line, context.settings)))
    context.exclude(column, amount, 'Earned before membership began');
  // The regular payroll goes first, so that it states the job and an off-cycle check does not state it again.
  const jobs = groupBy(
    sortBy(lines, (line) => (cycleOf(line, context) === 'regular' ? '0' : '1')),
    (line) => jobOf(line, context),
  );
  const made: NewEntry<Payroll>[] = [];
  for (const rows of jobs.values()) {
    const parts = [...groupBy(rows, earningPeriodOf).values()].flatMap((group) => partsOf(group, context));
    for (const same of groupBy(parts, ({ period }) => period).values()) {
      const entries = entriesOf(same, [...context.earlier, ...made], context);
      made.push(...entries.filter(({ amounts, pensionable = {} }) => !isZero(amounts) || !isZero(pensionable)));
    }
  }
  return made;
}
