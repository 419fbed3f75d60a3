import {
  amountOf,
  applyRate,
  BOTH_SHARES,
  contribution,
  earlierOf,
  groupBy,
  isZero,
  last,
  monthName,
  percent,
  prorate,
  spreadOverMonths,
  sum,
  totalAmount,
  totalOf,
  totalsByEarning,
  unique,
  type Amounts,
  type Cents,
  type EntryContext,
  type NewEntry,
  type Rate,
} from '../kit';
import { NOT_A_MEMBER } from './codes';
import { timeWorked } from './days';
import { idOf, instanceOf } from './job-numbers';
import type { Monthly } from './monthly-types';
import { pensionablePay } from './pensionable';
import { EARNINGS, type Earning, type Line, type Settings } from './settings';

type Context = EntryContext<Monthly>;
type Pensionable = Map<Line, Record<string, Cents>>;

const NIL: Amounts<Monthly['amount']> = {
  months: 0,
  days: 0,
  earnings: 0,
  hours: 0,
  pensionable: 0,
  preTax: 0,
  postTax: 0,
  loan: 0,
  preTaxScp: 0,
  postTaxScp: 0,
};

export const codeOf = (line: Line, column: Earning, { earningsCodes }: Settings): string | undefined =>
  (column === 'regular' ? line.regular_code : undefined) ?? earningsCodes[column];

/** NYSLRS assigns each member's rate. Only those who pay nothing need none in the extract. */
export function rateOf({ member_rate, plan, tier }: Line): Rate | undefined {
  if (tier === NOT_A_MEMBER) return 0;
  if (member_rate !== undefined) return prorate(percent('1'), member_rate, 100);
  return plan === 'ERS' && (tier === '3' || tier === '4') ? 0 : undefined;
}

function deductions(lines: readonly Line[], pensionable: Pensionable, context: Context) {
  const payOf = (line: Line): Cents => totalAmount(pensionable.get(line) ?? {});
  const unrated = (some: readonly Line[]) => some.find((line) => rateOf(line) === undefined && payOf(line) !== 0);
  const dueOn = (some: readonly Line[]): Cents =>
    sum(groupBy(some, rateOf), ([rate = 0, own]) => applyRate(sum(own, payOf), rate));
  const total = contribution(lines, BOTH_SHARES.member, (some) => {
    const at = unrated(some);
    const message = 'The row has neither a contribution nor the rate to calculate one.';
    const fix = 'Give what was withheld, even if 0.00, or the member_rate that NYSLRS notified.';
    if (at) context.flag('NYSLRS-025', { at, column: 'member_rate', severity: 'error', message, fix });
    return dueOn(some);
  });
  const postTax = totalOf(lines, 'member_aftertax');
  return {
    amounts: {
      preTax: total - postTax,
      postTax,
      loan: totalOf(lines, 'loan_payment'),
      preTaxScp: totalOf(lines, 'purchase_pretax'),
      postTaxScp: totalOf(lines, 'purchase_aftertax'),
    },
    due: unrated(lines) ? undefined : { preTax: dueOn(lines) - postTax },
  };
}

/** Each earning of a line, by month. A lump sum belongs to the months that earned it. */
function paymentsOf(line: Line, pensionable: Pensionable, { period, settings }: Context) {
  const { earned_start: start, earned_end: end } = line;
  return EARNINGS.filter((column) => amountOf(line, column) !== 0).flatMap((column) => {
    const isLump = start !== undefined && end !== undefined && column !== 'regular' && column !== 'overtime';
    const spread = (amount: Cents) => (isLump ? spreadOverMonths(amount, start, end) : [{ month: period, amount }]);
    const counted = spread(pensionable.get(line)?.[column] ?? 0);
    return spread(amountOf(line, column)).map(({ month, amount }, index) => ({
      line,
      column,
      code: codeOf(line, column, settings) ?? '',
      month: earlierOf(month, period),
      amount,
      counted: counted[index]?.amount ?? 0,
    }));
  });
}

function jobEntries(instance: string, lines: readonly Line[], pensionable: Pensionable, context: Context) {
  const { period, settings } = context;
  const latest = last(lines);
  const earlier = context.earlier.filter(({ facts }) => facts.part === 'days' && facts.instance === instance);
  const time = timeWorked(
    lines,
    earlier.flatMap((entry) => entry.lines),
    period,
  );
  const { amounts: withheld, due } = deductions(lines, pensionable, context);
  const who = { nyslrsId: idOf(latest), instance, firstName: latest.first_name };
  const facts = { ...who, month: period, payCycles: String(time.payCycles) };

  const payments = lines.flatMap((line) => paymentsOf(line, pensionable, context));
  // Hours go with regular pay, under the code of its last line.
  const hoursCode = codeOf(lines.findLast(({ regular }) => regular) ?? latest, 'regular', settings);
  const hoursOf = (code: string): number =>
    (code === hoursCode ? time.hours : 0) +
    (code === settings.earningsCodes.overtime ? totalOf(lines, 'overtime_hours') : 0);
  const earnings = [...groupBy(payments, ({ month, code }) => `${month} ${code}`).values()]
    .map((own): NewEntry<Monthly> => {
      const { month, code } = last(own);
      const earnedIn = month === period ? undefined : monthName(month);
      const payCycles = earnedIn ? earlier.find((entry) => entry.period === month)?.facts.payCycles : facts.payCycles;
      return {
        key: `instance ${instance} ${code}${earnedIn ? ` earned in ${earnedIn}` : ''}`,
        facts: { ...who, part: 'earnings', month, payCycles, code },
        amounts: {
          ...NIL,
          earnings: sum(own, ({ amount }) => amount),
          hours: earnedIn ? 0 : hoursOf(code),
          pensionable: sum(own, (part) => part.counted),
        },
        lines: unique(own.map(({ line }) => line)),
        pensionable: totalsByEarning(own.map(({ column, counted }) => ({ earning: column, amount: counted }))),
        adjustment: earnedIn && `a lump sum earned in ${earnedIn}`,
      };
    })
    .filter(({ amounts }) => !isZero(amounts));
  if (earnings.length === 0 && time.days === 0 && isZero(withheld)) return [];

  if (time.capped) {
    const message = 'More was worked than NYSLRS credits, so the days and hours are reported at the maximum.';
    context.flag('NYSLRS-016', {
      at: latest,
      column: 'hours',
      message,
      fix: 'Check the hours, and keep overtime in overtime_hours.',
    });
  }
  const part = (name: 'days' | 'deductions', amounts: Partial<typeof NIL>): NewEntry<Monthly> => ({
    key: `instance ${instance} ${name}`,
    facts: { ...facts, part: name },
    amounts: { ...NIL, months: 1_00, ...amounts },
    lines,
  });
  return [part('days', { days: time.days }), { ...part('deductions', withheld), due }, ...earnings];
}

export function monthlyEntries(lines: readonly Line[], context: Context): NewEntry<Monthly>[] {
  const pensionable = pensionablePay(lines, context);
  return [...groupBy(lines, instanceOf)].flatMap(([instance, own]) => jobEntries(instance, own, pensionable, context));
}
