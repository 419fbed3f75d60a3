import { underCap, type Cents, type Context, type EntryContext, type IsoDate } from '../kit';
import type { Contributions } from './contribution-types';
import { matchOf } from './membership';
import { compensationCaps, fiscalYear } from './rates';
import type { Line } from './settings';

/** The federal cap spares members who joined before this day. */
const FEDERAL_CAP_FROM = '1996-07-01';

export function isUncapped(line: Line, tier: string | undefined, context: Context<Contributions>): boolean {
  const since = line.member_since ?? matchOf(line.ssn, context).memberSince ?? '';
  return tier === '60' && since !== '' && since < FEDERAL_CAP_FROM;
}

function lastKnownCap(year: number, tier: string | undefined, context: Context<Contributions>): Cents | undefined {
  const years = Array.from({ length: 10 }, (_, back) => year - 1 - back);
  return years.map((end) => context.findRate(compensationCaps, 'cap', `${end}-06-30`, { tier })).find(Boolean);
}

/** Gives the part of each amount, in turn, that fits under the cap of the fiscal year in which it was earned. */
export function capper(context: EntryContext<Contributions>) {
  const soFar = new Map<number, Cents>();
  function count(date: IsoDate, amount: Cents): Cents {
    const before = soFar.get(fiscalYear(date)) ?? 0;
    soFar.set(fiscalYear(date), before + amount);
    return before;
  }
  for (const { facts, amounts } of context.earlier) if (facts.account) count(facts.serviceStart, amounts.earnings);

  return (amount: Cents, date: IsoDate, line: Line, tier: string | undefined): Cents => {
    const before = count(date, amount);
    if (isUncapped(line, tier, context)) return amount;
    const cap = context.findRate(compensationCaps, 'cap', date, { tier });
    const nearest = cap ?? lastKnownCap(fiscalYear(date), tier, context);
    if (nearest !== undefined && Math.max(before, before + amount) <= nearest) return amount;

    // Only now can the figure matter, so only now is a missing or unconfirmed one worth a finding.
    context.rate(compensationCaps, 'cap', date, { tier }, { optional: true });
    if (cap === undefined && nearest !== undefined) {
      const message = "The year's cap is not known, so none was applied, and the pay has passed the last known one.";
      const fix = 'Add the cap under rates.compensation-cap.';
      context.flag('CALSTRS-028', { at: line, severity: 'warning', message, fix });
    } else if (cap !== undefined && tier === '60' && line.member_since === undefined) {
      const message = `The pay has passed the federal cap, which applies only to those who joined from ${FEDERAL_CAP_FROM}.`;
      context.flag('CALSTRS-028', { at: line, column: 'member_since', message, fix: 'Fill in member_since.' });
    }
    return underCap(amount, before, cap);
  };
}
