import {
  amountOf,
  applyRate,
  byEarning,
  dollars,
  EXCLUDED,
  lastDayOf,
  sameYear,
  sum,
  totalAmount,
  underCap,
  type Cents,
  type EntryContext,
} from '../kit';
import { NOT_A_MEMBER } from './codes';
import type { Monthly } from './monthly-types';
import { earningsLimits, LOWEST_LIMIT, overtimeLimits } from './rates';
import { NOT_PENSIONABLE, PENSIONABLE, UNSETTLED, type Line, type Settings } from './settings';

type Context = EntryContext<Monthly>;

const [JANUARY, APRIL] = [1, 4];
const FEDERAL_LIMIT_FROM = '1996-04-01';
const STOP = 'Keep reporting the pay and days, and check that payroll takes no contribution on the excess.';

const hasOvertimeLimit = ({ tier }: Line): boolean => tier === '5' || tier === '6';

function overtimeLimit(line: Line, context: Context): Cents | undefined {
  if (!hasOvertimeLimit(line) || amountOf(line, 'overtime') === 0) return undefined;
  const { plan, tier, prior_year_pay: pay } = line;
  const figure = (name: 'limit' | 'share') =>
    context.rate(overtimeLimits, name, lastDayOf(context.period), { plan, tier }, { optional: true });
  if (plan !== 'PFRS') return figure('limit');
  if (pay === undefined) {
    const message = "A PFRS member's overtime limit depends on last year's pay, so none was applied.";
    context.flag('NYSLRS-022', { at: line, column: 'prior_year_pay', message, fix: 'Fill in prior_year_pay.' });
    return undefined;
  }
  const share = figure('share');
  return share === undefined ? undefined : applyRate(pay, share);
}

/** The limit on the year's pay, once the pay is high enough for one to matter. */
function earningsLimit(line: Line, total: Cents, context: Context): Cents | undefined {
  // The Governor's salary has always been the lower of the two.
  const name = line.tier === '6' ? 'governor' : 'federal';
  const date = lastDayOf(context.period);
  const isExempt = !hasOvertimeLimit(line) && (line.member_since ?? '9') < FEDERAL_LIMIT_FROM;
  if (isExempt || total <= (context.findRate(earningsLimits, name, date) ?? dollars(LOWEST_LIMIT[name])))
    return undefined;
  if (!hasOvertimeLimit(line) && line.member_since === undefined) {
    const message = `The pay has passed the federal limit, which applies only to those who joined from ${FEDERAL_LIMIT_FROM}.`;
    context.flag('NYSLRS-024', {
      at: line,
      column: 'member_since',
      message,
      fix: 'Fill in member_since. Until then no limit is applied.',
    });
    return undefined;
  }
  const limit = context.rate(earningsLimits, name, date, {}, { optional: true });
  if (limit !== undefined) {
    const [rule, what] =
      name === 'governor' ? ['NYSLRS-023', "the Governor's salary"] : ['NYSLRS-024', 'the federal limit'];
    context.flag(rule, { at: line, message: `Pay for the state fiscal year is over ${what}.`, fix: STOP });
  }
  return limit;
}

export function whyExcluded(earning: string, { tier }: Line, { settings }: { settings: Settings }): string | false {
  if (tier === NOT_A_MEMBER) return EXCLUDED.notAMember;
  const chosen: Partial<Record<string, string>> = settings.earnings;
  if (chosen[earning] === 'excluded') return EXCLUDED.bySettings;
  return (NOT_PENSIONABLE as readonly string[]).includes(earning) && EXCLUDED.notPensionable;
}

/** The pensionable part of each of a member's lines, by earning. The yearly limits span all the member's jobs. */
export function pensionablePay(lines: readonly Line[], context: Context): Map<Line, Record<string, Cents>> {
  const { earlier, period, settings } = context;
  const counted = [...PENSIONABLE, ...UNSETTLED.filter((column) => settings.earnings[column] === 'pensionable')];
  let overtimeSoFar = sum(sameYear(earlier, period, JANUARY), ({ pensionable }) => pensionable?.overtime);
  let paySoFar = sum(sameYear(earlier, period, APRIL), ({ amounts }) => amounts.pensionable);

  function partOf(line: Line): Record<string, Cents> {
    if (line.tier === NOT_A_MEMBER) return {};
    const pay = byEarning([line], counted);
    if (pay.overtime !== undefined) {
      const within = underCap(pay.overtime, overtimeSoFar, overtimeLimit(line, context));
      if (within < pay.overtime) {
        context.flag('NYSLRS-022', {
          at: line,
          column: 'overtime',
          message: 'Overtime for the calendar year is over its limit.',
          fix: STOP,
        });
      }
      context.exclude('overtime', pay.overtime - within, "Over the year's overtime limit");
      overtimeSoFar += pay.overtime;
      pay.overtime = within;
    }
    const limit = earningsLimit(line, Math.max(paySoFar, paySoFar + totalAmount(pay)), context);
    for (const [column, amount] of Object.entries(pay)) {
      const within = underCap(amount, paySoFar, limit);
      context.exclude(column, amount - within, EXCLUDED.overLimit);
      pay[column] = within;
      paySoFar += amount;
    }
    return pay;
  }
  return new Map(lines.map((line) => [line, partOf(line)]));
}
