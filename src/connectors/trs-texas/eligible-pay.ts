import {
  dollars,
  EXCLUDED,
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
import { RETIREE } from './codes';
import { isEligible, NEVER_ELIGIBLE, SALARY } from './lines';
import { CAP_OF_2026, payCap, SEPTEMBER } from './rates';
import type { RegularPayroll } from './rp-types';
import type { Line, Settings } from './settings';

type Context = EntryContext<RegularPayroll>;

const DRIVER_EDUCATION_LIMIT = dollars('5000.00');

/** Below this we do not ask for the year's cap, so that a cap that is not known troubles only those near it. */
const NEAR_THE_CAP = dollars('200000.00');

export const ELIGIBLE_PAY = [...SALARY, 'driver_education'];

const isCertified = ({ performancePay = 'not-certified' }: Settings): boolean => performancePay !== 'not-certified';

export function whyExcluded(earning: string, line: Line, { settings }: { settings: Settings }): string | false {
  if (line.plan === RETIREE) return 'A retiree, whose pay is for the er report';
  if (!isEligible(line)) return 'The job is not eligible for TRS';
  if (earning === 'bonus') return !isCertified(settings) && 'Performance pay is not certified';
  return NEVER_ELIGIBLE.includes(earning) && EXCLUDED.notPensionable;
}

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
  const certified = isCertified(context.settings);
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
  const overDriverLimit = totalOf(lines.filter(isEligible), 'driver_education') - (uncapped.driver_education ?? 0);
  context.exclude('driver_education', overDriverLimit, "Over the year's limit on driver education pay");
  let soFar = totalAmount(beforeCap(year, 0));
  const cap = capFor(lines, soFar + totalAmount(uncapped), context);
  const counted: Record<string, Cents> = {};
  for (const [column, amount] of Object.entries(uncapped)) {
    const within = underCap(amount, soFar, cap);
    if (amount !== 0) counted[column] = within;
    context.exclude(column, amount - within, EXCLUDED.overLimit);
    soFar += amount;
  }
  return counted;
}
