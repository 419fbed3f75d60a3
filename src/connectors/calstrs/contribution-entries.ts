import {
  applyRate,
  BOTH_SHARES,
  EXCLUDED,
  formatRate,
  groupBy,
  isZero,
  last,
  shareWithheld,
  sum,
  totalOf,
  totalsByEarning,
  unique,
  type Cents,
  type EntryContext,
  type IsoDate,
  type NewEntry,
  type Rate,
  type Share,
} from '../kit';
import { capper } from './cap';
import { excludedByTier } from './compensation';
import type { Contributions } from './contribution-types';
import { formatOf } from './formats';
import { planOf, tierOf, type Known } from './membership';
import { cashBalanceRates, definedBenefitRates, earningsLimits, supplementRates } from './rates';
import { describe, payByService, type Account, type Pay, type Service } from './service';
import type { Line } from './settings';

type Context = EntryContext<Contributions>;

/** The facts that CalSTRS would hold wrongly if they changed. A name is not one of them. */
export const COMPARED = [
  'tier',
  'backPay',
  'employmentType',
  'assignmentCode',
  'timeBase',
  'classificationCode',
  'baseHours',
  'payRate',
];

const RATES = { DB: definedBenefitRates, DBS: supplementRates, CB: cashBalanceRates };

/** The rates are those of the year of service, whenever it is paid. */
function ratesFor(service: Service, tier: string | undefined, context: Context): Record<Share, Rate> {
  const { account, serviceStart, employmentType: type = '' } = service;
  if (account === undefined) return { member: 0, employer: 0 };
  const kind = ['reduced-workload', 'union-officer'].includes(type) ? type : 'ordinary';
  return {
    member: context.rate(RATES[account], 'member', serviceStart, { tier }) ?? 0,
    employer: context.rate(RATES[account], 'employer', serviceStart, { service: kind }) ?? 0,
  };
}

export const checkOf = (line: Line, context: Known): string =>
  [planOf(line, context), line.period_start, line.period_end].join();

/** The entries of one plan and pay period. */
function checkEntries(
  lines: readonly Line[],
  program: Account,
  fit: ReturnType<typeof capper>,
  context: Context,
): NewEntry<Contributions>[] {
  const latest = last(lines);
  const plan = planOf(latest, context) ?? '';
  const tier = tierOf(latest, context);
  const account = plan === program ? program : undefined;
  for (const column of account ? excludedByTier({ plan, tier }, context.settings) : [])
    context.exclude(column, totalOf(lines, column), 'Not creditable under 2% at 62');
  function underTheCap({ line, column, amount }: Pay, earned: IsoDate): Cents {
    const within = fit(amount, earned, line, tier);
    context.exclude(column, amount - within, EXCLUDED.overLimit);
    return within;
  }
  const records = payByService(lines, { plan, tier }, account, context.settings).map(({ service, pay }) => {
    const counted = pay.map((p) => ({ ...p, base: account ? underTheCap(p, service.serviceStart) : 0 }));
    const rates = ratesFor(service, tier, context);
    const baseOn = (some: readonly Line[]): Cents => sum(counted, ({ line, base }) => (some.includes(line) ? base : 0));
    const dueOn = (some: readonly Line[], share: Share): Cents => applyRate(baseOn(some), rates[share]);
    return { service, pay: counted, rates, base: baseOn(lines), dueOn };
  });

  function withheld(share: Share): Cents[] {
    // What a participant's check withheld goes in the Cash Balance report.
    if (plan === 'CB' && !account) return [];
    return shareWithheld(lines, BOTH_SHARES[share], (some) => records.map(({ dueOn }) => dueOn(some, share)));
  }
  const [member, employer] = [withheld('member'), withheld('employer')];
  const first = records.find(({ base }) => base !== 0) ?? records[0];
  const unpaid = lines.filter((line) => !records.some(({ pay }) => pay.some((p) => p.line === line)));

  return records.map((record, index) => {
    const { service, pay, rates, base, dueOn } = record;
    if (plan === 'RETIRED-DB') context.rate(earningsLimits, 'limit', service.serviceStart, {}, { optional: true });
    const due = { member: dueOn(lines, 'member'), employer: dueOn(lines, 'employer') };
    return {
      key: describe(plan, service),
      facts: {
        ...service,
        plan,
        tier: account && tier,
        memberRate: account && formatRate(rates.member),
        employerRate: account && formatRate(rates.employer),
        lastName: latest.last_name,
        firstName: latest.first_name,
        middleName: latest.middle_name,
        payDate: latest.pay_date,
        payPeriodEnd: latest.period_end,
        format: formatOf(context),
      },
      amounts: {
        earnings: sum(pay, (p) => p.amount),
        base,
        member: member[index] ?? 0,
        employer: employer[index] ?? 0,
      },
      due,
      lines: unique([...(record === first ? unpaid : []), ...pay.map(({ line }) => line)]),
      pensionable: account && totalsByEarning(pay.map(({ column, base }) => ({ earning: column, amount: base }))),
      adjustment: service.backPay && `back pay earned from ${service.serviceStart} to ${service.serviceEnd}`,
    };
  });
}

/** One person's lines in the report of a program. Only those who are in that program bear contributions. */
export function contributionEntries(
  lines: readonly Line[],
  program: 'DB' | 'CB',
  context: Context,
): NewEntry<Contributions>[] {
  const fit = capper(context);
  const checks = groupBy(lines, (line) => checkOf(line, context));
  const entries = [...checks.values()].flatMap((check) => checkEntries(check, program, fit, context));
  // One position can be paid at two rates, and a key may not show a rate.
  return [...groupBy(entries, ({ key }) => key).values()]
    .flatMap((same) => same.map((entry, at) => (at === 0 ? entry : { ...entry, key: `${entry.key} (${at + 1})` })))
    .filter(({ amounts }) => !isZero(amounts));
}
