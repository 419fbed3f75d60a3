import { applyRate, EXCLUDED, fiscalYearOf, sameYear, sum, underCap, type Cents, type EntryContext } from '../kit';
import { REASON } from './codes';
import type { Contribution } from './contribution-types';
import { rateTypeOf } from './job';
import { limits, LOWEST_FEDERAL_LIMIT, rateKeys } from './rates';
import type { Line } from './settings';
import { counts, totalPaid, type Payment } from './wages';

type Context = EntryContext<Contribution>;

const STOP = 'Check that payroll takes no contribution on the excess.';

function basePayOf(line: Line): Cents | undefined {
  const timesAYear = { '02': 12, '03': 1 }[rateTypeOf(line) ?? ''];
  return line.annual_base_pay ?? (timesAYear && line.pay_rate ? line.pay_rate * timesAYear : undefined);
}

/** The pensionable pay of earlier pay dates in the year, under one payment reason or all. */
function paidBefore({ earlier, period }: Context, startMonth: number, reason?: string): Cents {
  return sum(sameYear(earlier, period, startMonth), ({ facts, amounts }) =>
    reason === undefined || facts.reason === reason ? amounts.pensionable : 0,
  );
}

interface Limit {
  before: Cents;
  cap: Cents;
  reason: string;
}

/** Moves what is over a cap to the payment reason for wages that are not pensionable. */
function capped(
  payments: readonly Payment[],
  applies: (payment: Payment) => boolean,
  { before, cap, reason }: Limit,
  context: Context,
) {
  let soFar = before;
  const parts = payments.flatMap((payment) => {
    if (!applies(payment)) return payment;
    const within = underCap(payment.amount, soFar, cap);
    soFar += payment.amount;
    const excess = { ...payment, reason: REASON.nonPensionable, amount: payment.amount - within };
    context.exclude(excess.earning, excess.amount, reason);
    return [{ ...payment, amount: within }, excess].filter(({ amount }) => amount !== 0);
  });
  return { parts, isOver: soFar > cap && soFar > before };
}

function withinOvertimeLimit(payments: readonly Payment[], lines: readonly Line[], context: Context) {
  const isOvertime = (payment: Payment): boolean => counts(payment) && payment.reason === REASON.overtime;
  const { line } = payments.findLast(isOvertime) ?? {};
  if (!line) return payments;
  const { settings, period } = context;
  const share = context.rate(limits, 'overtime', line.period_end ?? period, rateKeys(line, settings));
  if (share === undefined) return payments;

  const before = (reason?: string): Cents => paidBefore(context, settings.overtimeYearStarts, reason);
  const inYear = (reason?: string): Cents =>
    before(reason) + sum(payments, (p) => (counts(p) && (reason ?? p.reason) === p.reason ? p.amount : 0));
  const warn = (message: string, fix: string, column = 'overtime'): void =>
    context.flag('RSA-047', { at: line, column, message, fix });

  const base = basePayOf(line) ?? lines.map(basePayOf).findLast((pay) => pay !== undefined);
  if (base === undefined) {
    // The year's base pay is at least the regular pay so far, which is often enough to show that overtime fits.
    if (inYear(REASON.overtime) > applyRate(inYear(REASON.regular), share)) {
      const fix = 'Give annual_base_pay, or an annual or monthly pay_rate.';
      warn('The overtime may be over its limit, and is reported as pensionable.', fix, 'annual_base_pay');
    }
    return payments;
  }
  const cap = applyRate(base, share);
  const limit = { before: before(REASON.overtime), cap, reason: "Over the year's overtime limit" };
  const { parts, isOver } = capped(payments, isOvertime, limit, context);
  if (isOver) warn('Overtime for the year is over its limit, so the excess is reported under reason 99.', STOP);
  else if (inYear() > base + cap) {
    warn('With other pay, the year is over the limit on pay with overtime.', 'Ask RSA whether that pay counts.');
  }
  return parts;
}

function withinFederalLimit(payments: readonly Payment[], lines: readonly Line[], context: Context) {
  if (lines.some((line) => line.federal_limit_exempt)) return payments;
  const month = context.settings.federalYearStarts;
  const before = paidBefore(context, month);
  const total = before + totalPaid(payments.filter(counts));
  // A year takes the limit of the calendar year in which it begins.
  const firstDay = `${fiscalYearOf(context.period, month) - (month > 1 ? 1 : 0)}-${String(month).padStart(2, '0')}-01`;
  if (total <= (context.findRate(limits, 'federal', firstDay) ?? LOWEST_FEDERAL_LIMIT)) return payments;
  const cap = context.rate(limits, 'federal', firstDay);
  if (cap === undefined) return payments;
  const { parts, isOver } = capped(payments, counts, { before, cap, reason: EXCLUDED.overLimit }, context);
  if (isOver) {
    context.flag('RSA-048', {
      column: 'federal_limit_exempt',
      message: 'Pay for the year is over the federal limit, so the excess is reported under reason 99.',
      fix: `${STOP} If the member is exempt, set federal_limit_exempt.`,
    });
  }
  return parts;
}

/** A member's payments of one pay date, with what is over a yearly limit made not pensionable. */
export const withinLimits = (
  payments: readonly Payment[],
  lines: readonly Line[],
  context: Context,
): readonly Payment[] => withinFederalLimit(withinOvertimeLimit(payments, lines, context), lines, context);
