import type { Context, EntryContext, Problem } from '../connectors/kit';
import type { RateKeys, RateRow, RateTable } from '../connectors/kit/rates';
import type { Feed } from '../feeds/feed';
import type { IsoDate } from '../payroll/dates';
import { remember } from '../payroll/lists';
import { formatCents, formatRate, type Cents } from '../payroll/money';
import { rateFinder } from './context';

function describeRate(table: RateTable, value: string, row: RateRow): string {
  const amount = row.values[value] ?? 0;
  return `${value} ${table.values[value] === 'percent' ? `${formatRate(amount)}%` : formatCents(amount)} from ${row.from}`;
}

function doubtAbout(table: RateTable, value: string, date: IsoDate, keys: RateKeys, row?: RateRow) {
  const picked = table.by.flatMap((key) => (keys[key] === undefined ? [] : [`${key}: ${keys[key]}`]));
  const what = `${value} figure of ${table.id}${picked.length > 0 ? ` (${picked.join(', ')})` : ''}`;
  const entry = [...picked, `from: ${row?.from ?? date}`, `${value}: ...`].join(', ');
  return {
    once: true,
    message: row ? `The ${what} is not confirmed: ${row.unconfirmed ?? ''}.` : `The ${what} is not known for ${date}.`,
    fix: `Get it from the agency and add it to the feed under rates.${table.id}, as { ${entry} }.`,
  };
}

/** The rates looked up so far, in words. Members who use the same ones share the list. */
class RatesUsed {
  private readonly longer = new Map<string, RatesUsed>();

  constructor(readonly list: readonly string[] = []) {}

  and(rate: string): RatesUsed {
    return remember(this.longer, rate, () => (this.list.includes(rate) ? this : new RatesUsed([...this.list, rate])));
  }
}

/** A part of an earning or contribution that a connector says is in no entry. */
export interface Exclusion {
  column: string;
  amount: Cents;
  reason: string;
}

type Flag = [rule: string, problem: Problem];

/** What `shared` has worked out, as a tree of its keys. */
interface Shared {
  below: Map<string, Shared>;
  result?: { value: unknown; used: RatesUsed; flags: Flag[] };
}

const newShared = (): Shared => ({ below: new Map(), result: undefined });

/** One period's context for `entries`, which serves each member in turn and notes the rates and flags of each. */
export function entryRunner(feed: Feed, base: Context) {
  const findRate = rateFinder(feed);
  const described = new Map<RateRow, Record<string, string>>();
  const worked = newShared();
  const none = new RatesUsed();
  let used = none;
  let flags: Flag[] = [];
  let exclusions: Exclusion[] | undefined;

  const context: EntryContext = {
    ...base,
    earlier: [],
    flag: (rule, problem) => void flags.push([rule, problem]),
    exclude(column, amount, reason) {
      if (amount !== 0) (exclusions ??= []).push({ column, amount, reason });
    },
    rate(table, value, date, keys = {}, options) {
      const row = findRate(table, value, date, keys);
      if (row && row.values[value] !== 0) {
        used = used.and((remember(described, row, () => ({}))[value] ??= describeRate(table, value, row)));
      }
      if (!row || row.unconfirmed !== undefined) {
        const severity = row || options?.optional ? 'warning' : 'error';
        context.flag(table.rule, { ...doubtAbout(table, value, date, keys, row), severity });
      }
      return row?.values[value];
    },
    shared<V>(keys: readonly string[], work: () => V): V {
      let node = worked;
      for (const key of keys) node = remember(node.below, key, newShared);
      if (!node.result) {
        const outer = { used, flags };
        [used, flags] = [none, []];
        node.result = { value: work(), used, flags };
        ({ used, flags } = outer);
      }
      const known = node.result;
      used = used === none ? known.used : known.used.list.reduce((all, rate) => all.and(rate), used);
      for (const flag of known.flags) flags.push(flag);
      return known.value as V;
    },
  };

  return {
    context,
    start(earlier: EntryContext['earlier']): void {
      context.earlier = earlier;
      used = none;
      exclusions = undefined;
      if (flags.length > 0) flags = [];
    },
    rates: (): readonly string[] => used.list,
    flags: (): readonly Flag[] => flags,
    exclusions: (): readonly Exclusion[] | undefined => exclusions,
  };
}
