import {
  byEarning,
  EXCLUDED,
  groupBy,
  last,
  lastGiven,
  sortBy,
  totalAmount,
  totalOf,
  type Cents,
  type Context,
  type IsoDate,
  type Problem,
} from '../kit';
import { subGroupOf } from './codes';
import { EARNINGS, rulingOn, type Component, type Payee, type Ruling } from './earnable';
import { tierOf } from './membership';
import { contractOf } from './salary';
import type { Line, Settings } from './settings';

/** What one pay date paid for one pay period, under one sub group and contract. It becomes one PayPeriod. */
export interface Check {
  subGroup: string;
  begin: IsoDate;
  end: IsoDate;
  payDate: IsoDate;
  contractBegin?: IsoDate;
  lines: Line[];
}

export type PayPeriod = Pick<Check, 'subGroup' | 'begin' | 'end'>;

export const samePayPeriod = (a: PayPeriod, b: PayPeriod): boolean =>
  a.subGroup === b.subGroup && a.begin === b.begin && a.end === b.end;

function voidedBy(check: Check, earlier: readonly Check[]): Check | undefined {
  if (totalOf(check.lines, ...EARNINGS) >= 0) return undefined;
  const same = earlier.filter((other) => samePayPeriod(other, check) && other.contractBegin === check.contractBegin);
  const covers = ({ lines }: Check): boolean =>
    EARNINGS.every((column) => totalOf([...lines, ...check.lines], column) >= 0);
  return same.findLast(covers) ?? same[0];
}

/** What tells apart the checks of one pay date. */
export const checkOf = (line: Line, { settings }: { settings: Settings }): string =>
  [line.period_start, line.period_end, subGroupOf(line), contractOf(line, settings)].join();

/** One member's checks in date order, the current contract before the last one. A void joins the check it voids. */
export function checksOf(lines: readonly Line[], settings: Settings): Check[] {
  const keyOf = (line: Line): string => [line.pay_date, line.period_start, line.period_end, subGroupOf(line)].join();
  const checks: Check[] = [];
  for (const [, paid] of sortBy(groupBy(lines, keyOf), ([key]) => key)) {
    const byContract = groupBy(paid, (line) => contractOf(line, settings));
    for (const [contractBegin, own] of sortBy(byContract, ([begin = '']) => begin).reverse()) {
      const { period_start: begin = '', period_end: end = '', pay_date: payDate } = last(own);
      const check = { subGroup: subGroupOf(last(own)), begin, end, payDate, contractBegin, lines: own };
      const voided = voidedBy(check, checks);
      if (voided) voided.lines.push(...own);
      else checks.push(check);
    }
  }
  return checks;
}

function problemWith({ place, doubt }: Ruling, column: string, { tier }: Payee): Problem | undefined {
  if (place === 'mixed') {
    const message = "HB 282 makes this member's unused vacation and holidays earnable, but not unused sick time.";
    return { column, message, fix: 'Split it into vacation_payout, holiday_payout and sick_payout.' };
  }
  if (place === 'undecided' && tier === 'B') {
    const message = `Under HB 282, whether ${column} pay counts depends on when the member vested.`;
    return { column: 'vested_date', message, fix: 'Fill it in.' };
  }
  if (place === 'undecided') {
    const fix =
      tier === 'A/C'
        ? 'Ask NHRS whether this Tier A/C member is paid as A or as C, and put that in the tier column.'
        : 'Fill in the tier, or file the tier-lookup report and record its answer.';
    return { column: 'tier', message: `How ${column} pay is reported depends on the member's tier.`, fix };
  }
  if (doubt === 'late') {
    const outcome = place === 'excluded' ? 'is not earnable, and was left out' : 'was reported, but NHRS must agree';
    const message = `Pay over 120 days after the termination ${outcome}.`;
    return { column: 'pay_date', severity: 'warning', message, fix: 'Check both dates, and ask NHRS.' };
  }
  const message = `NHRS decides case by case whether ${column} pay is earnable. It was reported.`;
  const fix = `Ask NHRS, and put the answer under settings.earnings.${column}.`;
  return doubt && { column, severity: 'warning', message, fix };
}

function reasonFor({ doubt }: Ruling, column: string, settings: Settings): string {
  if (doubt === 'late') return 'Paid over 120 days after the termination';
  const chosen: Partial<Record<string, string>> = settings.earnings;
  return chosen[column] === 'excluded' ? EXCLUDED.bySettings : "Not earnable in the member's group and tier";
}

/** Sorts some of a check's lines into salary components. A void is judged as of the check that it voids. */
export function earnableOn(
  check: Check,
  lines: readonly Line[],
  settings: Settings,
  lookup: Pick<Context, 'agencyFacts'>,
) {
  const payee: Payee = {
    subGroup: check.subGroup,
    payDate: check.payDate,
    tier: check.lines.map((line) => tierOf(line, lookup)).findLast((tier) => tier !== undefined),
    vested: lastGiven(check.lines, 'vested_date'),
    terminated: lastGiven(check.lines, 'termination_date'),
  };
  const components: Record<Component, Cents> = { basePay: 0, compOverBase: 0, extraDuty: 0 };
  const pensionable: Record<string, Cents> = {};
  const excluded: { column: string; amount: Cents; reason: string }[] = [];
  const problems: Problem[] = [];
  for (const [column, amount] of Object.entries(byEarning(lines, EARNINGS))) {
    const ruling = rulingOn(column, payee, settings);
    const problem = problemWith(ruling, column, payee);
    if (problem) problems.push({ at: check, ...problem });
    if (ruling.place === 'excluded') excluded.push({ column, amount, reason: reasonFor(ruling, column, settings) });
    if (ruling.place === 'excluded' || ruling.place === 'mixed' || ruling.place === 'undecided') continue;
    components[ruling.place] += amount;
    pensionable[column] = amount;
  }
  return { components, pensionable, excluded, total: totalAmount(components), problems };
}
