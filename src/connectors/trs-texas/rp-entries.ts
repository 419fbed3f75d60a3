import {
  contribution,
  groupBy,
  lastGiven,
  mapAmounts,
  monthOf,
  prorate,
  sortBy,
  totalAmount,
  totalOf,
  type Cents,
  type EntryContext,
  type NewEntry,
} from '../kit';
import { contributionsDue, dayNinety, UNKNOWN_FOR_CHARTERS, type Bases } from './contributions';
import { ELIGIBLE_PAY, eligiblePay } from './eligible-pay';
import { identityOf } from './identity';
import { grossOf, isEligible, mainJob, payUnitOf, positionOf, wholeHours } from './lines';
import { CONTRIBUTION_COLUMNS, type RegularPayroll } from './rp-types';
import type { Line } from './settings';

type Context = EntryContext<RegularPayroll>;

export const beforeCaps = (lines: readonly Line[]): Cents => totalOf(lines.filter(isEligible), ...ELIGIBLE_PAY);

function basesOf(lines: readonly Line[], pensionable: Record<string, Cents>, newMember: boolean): Bases {
  const performance = pensionable.bonus ?? 0;
  const eligible = totalAmount(pensionable) - performance;
  const own = lines.filter(isEligible);
  const apart = own.filter((line) => line.separate_job);
  // Once the cap has cut the pay, no part of it can be more than is left.
  const within = (amount: Cents): Cents => Math.min(amount, Math.max(eligible, 0));
  return {
    eligible,
    performance,
    grant: within(totalOf(own, 'grant_pay')),
    stateMinimum: lastGiven(own, 'state_minimum') === undefined ? undefined : totalOf(own, 'state_minimum'),
    separate: { eligible: within(beforeCaps(apart)), grant: within(totalOf(apart, 'grant_pay')) },
    newMember,
  };
}

function timeOf(lines: readonly Line[]) {
  const tracked = lastGiven(lines, 'hours') !== undefined;
  return {
    hours: wholeHours(totalOf(lines, 'hours')),
    // Scheduled hours are for a week, so they do not add up over the month's paydays.
    hoursScheduled: tracked ? 0 : wholeHours(lastGiven(lines, 'hours_scheduled') ?? 0),
    days: totalOf(lines, 'days'),
  };
}

/** One RP20 for each position code. */
export function rpEntries(all: readonly Line[], context: Context): NewEntry<RegularPayroll>[] {
  const ninetieth = dayNinety(all);
  const newMember = ninetieth !== undefined && context.period <= monthOf(ninetieth);
  const entries: NewEntry<RegularPayroll>[] = [];

  for (const [position, lines] of sortBy(groupBy(all, positionOf), ([code]) => code)) {
    const pensionable = eligiblePay(lines, entries, context);
    const bases = basesOf(lines, pensionable, newMember);
    const due = contributionsDue(bases, context);
    // The formulas work on the whole month, so a pay run that lacks an amount gets its share of the month's.
    const whole = beforeCaps(lines);
    const share = (amount: Cents, some: readonly Line[]): Cents =>
      some.length === lines.length ? amount : whole > 0 ? prorate(amount, beforeCaps(some), whole) : 0;
    const reported = mapAmounts(due, (amount, name) =>
      contribution(lines, CONTRIBUTION_COLUMNS[name], (some) => share(amount, some)),
    );
    const unknown = context.settings.employerType === 'charter' ? UNKNOWN_FOR_CHARTERS : [];
    const time = timeOf(lines);
    const { eligible, performance, grant, stateMinimum = 0 } = bases;
    entries.push({
      key: `position ${position}`,
      facts: {
        position,
        ...identityOf(all),
        payUnit: payUnitOf(mainJob(lines)),
        zeroDaysReason: time.days === 0 ? lastGiven(lines, 'zero_days_reason') : undefined,
      },
      amounts: {
        eligible,
        ...time,
        performance,
        gross: grossOf(lines),
        grant,
        stateMinimum,
        ...reported,
        servicePurchase: totalOf(lines, 'service_purchase'),
      },
      due: { ...due, ...Object.fromEntries(unknown.map((name) => [name, undefined])) },
      lines,
      pensionable,
    });
  }
  return entries;
}
