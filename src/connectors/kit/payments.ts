import { groupBy, last, unique } from '../../payroll/lists';
import { applyRate, sum, type Cents, type Rate } from '../../payroll/money';
import { totalOf, type PayLine } from '../../payroll/pay-line';
import { runKeyOf } from '../../payroll/pay-runs';
import { linesWithout } from './contributions';
import { BOTH_SHARES, shareOut, type Share } from './withheld';

/** Payments with the same key go on one record. */
interface Keyed {
  key: string;
}

/** One pensionable earning of one line, and the record that it goes on. */
export interface Payment<R extends Keyed> {
  on: R;
  earning: string;
  amount: Cents;
}

/** The form of an entry's `pensionable`. */
export function totalsByEarning(payments: readonly { earning: string; amount: Cents }[]): Record<string, Cents> {
  const totals: Record<string, Cents> = {};
  for (const { earning, amount } of payments) totals[earning] = (totals[earning] ?? 0) + amount;
  return totals;
}

export interface Pricing<L, R extends Keyed> {
  paymentsOf(line: L): readonly Payment<R>[];
  /** The record for a check with no pensionable pay, which may still have a contribution. */
  regularOf(line: L): R;
  /** With `supplied`, payroll gave the amount and the rate only checks it. */
  rateOf(share: Share, on: R, supplied: boolean): Rate | undefined;
}

export interface PricedRecord<L, R> {
  /** As its first payment describes it. */
  on: R;
  wages: Cents;
  shares: Record<Share, Cents>;
  /** Absent where the rate is not known. */
  due: Partial<Record<Share, Cents>>;
  pensionable: Record<string, Cents>;
  lines: L[];
}

/** What one check puts on one record. */
interface Part<L, R extends Keyed> {
  on: R;
  payments: readonly Payment<R>[];
  wages: Cents;
  check: readonly L[];
}

function partsOf<L extends PayLine, R extends Keyed>(check: readonly L[], pricing: Pricing<L, R>): Part<L, R>[] {
  const all = check.flatMap((line) => pricing.paymentsOf(line)).filter(({ amount }) => amount !== 0);
  if (all.length === 0) return [{ on: pricing.regularOf(last(check)), payments: [], wages: 0, check }];
  return [...groupBy(all, ({ on }) => on.key).values()].map((payments) => ({
    on: (payments[0] ?? last(payments)).on,
    payments,
    wages: sum(payments, ({ amount }) => amount),
    check,
  }));
}

/**
 * Sorts one member's pay into records, and gives each its part of what payroll withheld. What the extract leaves out
 * is calculated, and rounded once for each record.
 */
export function priceRecords<L extends PayLine, R extends Keyed>(
  lines: readonly L[],
  pricing: Pricing<L, R>,
): PricedRecord<L, R>[] {
  const checks = [...groupBy(lines, (line) => `${runKeyOf(line)}|${line.plan ?? ''}`).values()];
  const parts = checks.map((check) => partsOf(check, pricing));

  function dueOn(own: readonly Part<L, R>[], share: Share, supplied: boolean): Cents | undefined {
    const wages = sum(own, (part) => part.wages);
    const rate = wages === 0 ? 0 : pricing.rateOf(share, last(own).on, supplied);
    return rate === undefined ? undefined : applyRate(wages, rate);
  }

  function withheldOn(share: Share): Map<Part<L, R>, Cents | undefined> {
    const supplied = parts.filter((own) => linesWithout(last(own).check, BOTH_SHARES[share]).length === 0);
    const pairs = supplied.flatMap((own) => {
      const withheld = totalOf(last(own).check, ...BOTH_SHARES[share]);
      const [dues, wages] = [own.map((part) => dueOn([part], share, true)), own.map((part) => part.wages)];
      const amounts = shareOut(withheld, dues, wages);
      return own.map((part, index) => [part, amounts[index]] as const);
    });
    return new Map(pairs);
  }

  const withheld = { member: withheldOn('member'), employer: withheldOn('employer') };
  return [...groupBy(parts.flat(), ({ on }) => on.key).values()].map((own) => {
    const price = (share: Share) => {
      const leftOut = own.filter((part) => !withheld[share].has(part));
      const amount = sum(own, (part) => withheld[share].get(part)) + (dueOn(leftOut, share, false) ?? 0);
      return { amount, due: dueOn(own, share, leftOut.length === 0) };
    };
    const [member, employer] = [price('member'), price('employer')];
    return {
      on: (own[0] ?? last(own)).on,
      wages: sum(own, ({ wages }) => wages),
      shares: { member: member.amount, employer: employer.amount },
      due: { member: member.due, employer: employer.due },
      pensionable: totalsByEarning(own.flatMap(({ payments }) => payments)),
      lines: unique(own.flatMap(({ check }) => check)),
    };
  });
}
