import {
  byEarning,
  contribution,
  EXCLUDED,
  groupBy,
  last,
  sortBy,
  totalAmount,
  totalOf,
  underCap,
  type Amounts,
  type Cents,
  type EntryContext,
  type NewEntry,
} from '../kit';
import { wholeName } from './formats';
import { banded, firstBand, memberRates } from './rates';
import {
  BUCKETS,
  BUYBACKS,
  NOT_A_MEMBER,
  SPECIAL_PAY,
  type Bucket,
  type Deduction,
  type Line,
  type Settings,
} from './settings';

export interface Biweekly {
  settings: Settings;
  line: Line;
  /** The rest of a record is in its lines: FCERA overwrites what it has with each file, so a change is no correction. */
  facts: { name: string; plan?: string; offCycle?: 'yes' };
  /** `basicFirst` and its like are the part of a bucket that is on the first band. */
  amount: Deduction | `${Bucket}First` | 'earnable' | 'hours';
}

type Context = EntryContext<Biweekly>;

export const EXTRA_HELP = 'extra-help';

export const isIntegrated = (line: Line, settings: Settings): boolean => line.integrated ?? settings.integrated;

const contributes = ({ plan, thirty_years, employment_type, percent_time = 100_00 }: Line): boolean =>
  plan !== NOT_A_MEMBER && !thirty_years && employment_type !== EXTRA_HELP && percent_time >= 50_00;

function earnableOf(lines: readonly Line[], { earnings }: Settings): Record<string, Cents> {
  return byEarning(lines, ['regular', ...SPECIAL_PAY.filter((column) => earnings[column] === 'earnable')]);
}

export function whyExcluded(earning: string, { plan }: Line, { settings }: { settings: Settings }): string | false {
  if (plan === NOT_A_MEMBER) return EXCLUDED.notAMember;
  const chosen: Partial<Record<string, string>> = settings.earnings;
  return chosen[earning] === 'excluded' && EXCLUDED.bySettings;
}

/** Empty for the regular payroll. */
export const offCycleDateOf = ({ off_cycle, pay_date }: Line): string => (off_cycle ? pay_date : '');

/** `paidBefore` is the period's pay on the member's other records, which has used up that much of the band. */
function bucketOf(bucket: Bucket, lines: readonly Line[], paidBefore: Cents, context: Context) {
  const { period, settings } = context;
  const latest = last(lines);
  const earned = (some: readonly Line[]): Cents => totalAmount(earnableOf(some, settings));
  const withheld = totalOf(lines, BUCKETS[bucket]);
  if (latest.plan === NOT_A_MEMBER || earned(lines) === 0 || (!contributes(latest) && withheld === 0)) {
    return { total: withheld, first: 0, due: 0 };
  }

  const keys = { plan: latest.plan, entryAge: String((latest.entry_age ?? 0) / 100) };
  const rate = context.rate(memberRates, bucket, period, keys) ?? 0;
  const band = context.rate(firstBand, 'biweekly', period) ?? 0;
  const on = (pay: Cents) => banded(pay, underCap(pay, paidBefore, band), rate, isIntegrated(latest, settings));
  const whole = on(earned(lines));
  const due = contributes(latest) ? whole.total : 0;
  // A run that the extract leaves blank is priced on top of the others, so that the band counts once.
  const total = contribution(lines, [BUCKETS[bucket]], (blank) =>
    due === 0 ? 0 : due - on(earned(lines) - earned(blank)).total,
  );
  // Whatever payroll withheld beyond the rate, or short of it, shows in the upper band.
  return { total, first: total === whole.total ? whole.first : Math.max(Math.min(total, whole.first), 0), due };
}

function entryOf(key: string, lines: readonly Line[], paidBefore: Cents, context: Context): NewEntry<Biweekly> {
  const latest = last(lines);
  const pensionable = latest.plan === NOT_A_MEMBER ? {} : earnableOf(lines, context.settings);
  const amounts = { earnable: totalAmount(pensionable), hours: totalOf(lines, 'hours') } as Amounts<Biweekly['amount']>;
  const due: Partial<typeof amounts> = {};
  for (const bucket of Object.keys(BUCKETS) as Bucket[]) {
    const priced = bucketOf(bucket, lines, paidBefore, context);
    [amounts[bucket], amounts[`${bucket}First`], due[bucket]] = [priced.total, priced.first, priced.due];
  }
  for (const [name, column] of Object.entries(BUYBACKS)) amounts[name as Deduction] = totalOf(lines, column);
  const name = wholeName(latest, context.settings.formats);
  return {
    key,
    facts: { name, plan: latest.plan, offCycle: latest.off_cycle ? 'yes' : undefined },
    amounts,
    due,
    lines,
    pensionable,
  };
}

/** What goes in `Pay`. Extra help earn nothing pensionable, but FCERA keeps their pay for a later service purchase. */
export const payOf = (lines: readonly Line[], settings: Settings): Cents | undefined =>
  settings.formats.pay === 'pay_rate' ? last(lines).pay_rate : totalAmount(earnableOf(lines, settings));

/** One entry for the regular payroll, even with no pay, and one for each day of off-cycle pay. */
export function biweeklyEntries(lines: readonly Line[], context: Context): NewEntry<Biweekly>[] {
  const other = lines.find(({ plan }) => plan !== last(lines).plan);
  if (other) {
    const message = 'The member has two memberships in one pay period, and a record holds one.';
    context.flag('FCERA-008', { at: other, column: 'plan', message, fix: 'Give the pay period one plan.' });
    return [];
  }
  const payments = groupBy(lines, offCycleDateOf);
  let paid = 0;
  return sortBy(payments, ([date]) => date).map(([date, own]) => {
    const entry = entryOf(date ? `off-cycle pay of ${date}` : 'regular pay', own, paid, context);
    paid += entry.amounts.earnable;
    return entry;
  });
}
