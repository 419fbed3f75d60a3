import {
  dollars,
  firstDayOf,
  lastGiven,
  sameYear,
  totalAmount,
  totalOf,
  underCap,
  type Cents,
  type EntryContext,
  type NewEntry,
} from '../kit';
import { isEligible, SALARY } from './lines';
import { CAP_OF_2026, payCap, SEPTEMBER } from './rates';
import type { RegularPayroll } from './rp-types';
import type { Line } from './settings';

type Context = EntryContext<RegularPayroll>;

const DRIVER_EDUCATION_LIMIT = dollars('5000.00');

/** Below this we do not ask for the year's cap, so that a cap that is not known troubles only those near it. */
const NEAR_THE_CAP = dollars('200000.00');

export const ELIGIBLE_PAY = [...SALARY, 'driver_education'];

function capFor(lines: readonly Line[], yearToDate: Cents, context: Context): Cents | undefined {
  if ((lastGiven(lines, 'first_joined') ?? '9') < '1996-09-01' || yearToDate <= NEAR_THE_CAP) return undefined;
  const optional = yearToDate <= dollars(CAP_OF_2026);
  return context.rate(payCap, 'limit', firstDayOf(context.period), {}, { optional });
}

/** What counts of each earning in one position. `others` are the month's positions that were counted before it. */
export function eligiblePay(
  lines: readonly Line[],
  others: readonly NewEntry<RegularPayroll>[],
  context: Context,
): Record<string, Cents> {
  const certified = (context.settings.performancePay ?? 'not-certified') !== 'not-certified';
  function beforeCap(some: readonly Line[], driverSoFar: Cents): Record<string, Cents> {
    const paid = (column: string): Cents => totalOf(some.filter(isEligible), column);
    return {
      ...Object.fromEntries(SALARY.map((column) => [column, paid(column)])),
      driver_education: underCap(paid('driver_education'), driverSoFar, DRIVER_EDUCATION_LIMIT),
      bonus: certified ? paid('bonus') : 0,
    };
  }
  // Pay above a limit stays in the running total, so that taking it back takes back nothing that was counted.
  const year = [...sameYear(context.earlier, context.period, SEPTEMBER), ...others].flatMap(
    (entry) => entry.lines ?? [],
  );
  const uncapped = beforeCap(lines, totalOf(year.filter(isEligible), 'driver_education'));
  let soFar = totalAmount(beforeCap(year, 0));
  const cap = capFor(lines, soFar + totalAmount(uncapped), context);
  const counted: Record<string, Cents> = {};
  for (const [column, amount] of Object.entries(uncapped)) {
    if (amount !== 0) counted[column] = underCap(amount, soFar, cap);
    soFar += amount;
  }
  return counted;
}
