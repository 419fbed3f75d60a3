import { compareText, unique } from './lists';
import { negate } from './money';
import type { Period } from './periods';

/** Names, dates and codes: what a record says besides its amounts. */
export type Facts = Record<string, string | undefined>;

/** Cents, or hundredths of an hour or day: whatever adds up. */
export type Amounts<A extends string = string> = Record<A, number>;

/** One member's standing for one period, as payroll has it or as the agency was told it. */
export interface Balance<F extends Facts = Facts, A extends string = string> {
  ssn: string;
  employeeId?: string;
  period: Period;
  /** What else tells the agency's records apart, in words: a plan, a position, a pay period. */
  key: string;
  facts: F;
  amounts: Amounts<A>;
}

/**
 * How an agency wants a difference.
 * - `delta`: one signed record.
 * - `by-type`: unsigned records, one for what rose and one for what fell.
 * - `reverse-and-replace`: the old record negated, then the new one.
 * - `restate`: for enrollments and the like, which belong to no period: the whole record again.
 */
export type CorrectionStyle = 'delta' | 'by-type' | 'reverse-and-replace' | 'restate';

/**
 * - `regular`: told for the first time, in its own period (or at all, for `restate`).
 * - `late`: told for the first time, after its period was filed.
 * - `adjustment` (`delta`); `increase` and `decrease` (`by-type`); `reversal` and `replacement`.
 * - `changed` and `withdrawn` (`restate`).
 */
export type PostingKind =
  'regular' | 'late' | 'adjustment' | 'increase' | 'decrease' | 'reversal' | 'replacement' | 'changed' | 'withdrawn';

/** A step from what was told toward what was paid. Its amounts are signed, so told is the sum of the postings. */
export interface Posting<F extends Facts = Facts, A extends string = string> extends Balance<F, A> {
  kind: PostingKind;
  /** Set when nothing is left of the record after this posting. */
  removes?: true;
}

/** A posting with the two sides that it came from. */
export type Owed<Paid extends Balance> = Posting<Paid['facts'], keyof Paid['amounts'] & string> & {
  paid?: Paid;
  told?: Balance<Paid['facts'], keyof Paid['amounts'] & string>;
};

interface DifferenceOptions {
  style: CorrectionStyle;
  /** Periods that the agency already has: anything new in them is late. */
  filed: ReadonlySet<Period>;
  /** The facts whose change is worth a record. By default all for `restate`, and otherwise none. */
  compare?: readonly string[];
}

export const balanceId = (balance: Balance, style: CorrectionStyle): string =>
  `${balance.ssn}|${style === 'restate' ? '' : balance.period}|${balance.key}`;

export function mapAmounts<A extends string>(
  amounts: Amounts<A>,
  change: (amount: number, name: A) => number,
): Amounts<A> {
  const changed = {} as Amounts<A>;
  for (const name in amounts) changed[name] = change(amounts[name], name);
  return changed;
}

function combine(a: Amounts, b: Amounts, sign: 1 | -1): Amounts {
  return mapAmounts({ ...b, ...a }, (_, name) => (a[name] ?? 0) + sign * (b[name] ?? 0));
}

export const netOf = (postings: readonly Posting[]): Amounts =>
  postings.reduce<Amounts>((net, { amounts }) => combine(net, amounts, 1), {});

export function isZero(amounts: Amounts): boolean {
  for (const name in amounts) if (amounts[name] !== 0) return false;
  return true;
}

export function hasNegative(amounts: Amounts): boolean {
  for (const name in amounts) if ((amounts[name] ?? 0) < 0) return true;
  return false;
}

/** Adds up postings, oldest first, into what the agency now holds. */
export function toldBalances(postings: Iterable<Posting>, style: CorrectionStyle): Balance[] {
  const told = new Map<string, Balance>();
  for (const { kind, removes, ssn, employeeId, period, key, facts, amounts } of postings) {
    const balance = { ssn, employeeId, period, key, facts, amounts };
    const id = balanceId(balance, style);
    const before = told.get(id);
    if (before) balance.amounts = combine(before.amounts, amounts, 1);
    if ((removes || kind === 'reversal') && isZero(balance.amounts)) told.delete(id);
    else told.set(id, balance);
  }
  return [...told.values()];
}

/** The names of the facts that differ, of those whose change is worth a record. */
export function factsThatDiffer(paid: Balance, told: Balance, { style, compare }: Omit<DifferenceOptions, 'filed'>) {
  const names =
    compare ?? (style === 'restate' ? unique([...Object.keys(paid.facts), ...Object.keys(told.facts)]) : []);
  return names.filter((name) => paid.facts[name] !== told.facts[name]);
}

type Step = [kind: PostingKind, side: Balance, amounts: Amounts];

function corrections(paid: Balance | undefined, told: Balance, options: DifferenceOptions): Step[] {
  const delta = combine(paid?.amounts ?? {}, told.amounts, -1);
  const gone = !paid && options.style === 'restate';
  if (isZero(delta) && !gone && !(paid && factsThatDiffer(paid, told, options).length > 0)) return [];
  const side = paid ?? told;
  switch (options.style) {
    case 'restate':
      return [[paid ? 'changed' : 'withdrawn', side, delta]];
    case 'delta':
      return [['adjustment', side, delta]];
    case 'by-type':
      return [
        ['increase', side, mapAmounts(delta, (amount) => Math.max(amount, 0))] satisfies Step,
        ['decrease', side, mapAmounts(delta, (amount) => Math.min(amount, 0))] satisfies Step,
      ].filter(([, , amounts]) => !isZero(amounts));
    case 'reverse-and-replace': {
      const reversal: Step = ['reversal', told, mapAmounts(told.amounts, negate)];
      return paid ? [reversal, ['replacement', paid, paid.amounts]] : [reversal];
    }
  }
}

function firstTelling(paid: Balance, options: DifferenceOptions): Step[] {
  if (options.style === 'restate' || !options.filed.has(paid.period)) return [['regular', paid, paid.amounts]];
  if (options.style === 'by-type') return corrections(paid, { ...paid, amounts: {} }, options);
  return isZero(paid.amounts) ? [] : [['late', paid, paid.amounts]];
}

/** What the agency is owed: paid minus told, in its style, ordered by SSN, period and key. */
export function paidMinusTold<Paid extends Balance>(
  paid: readonly Paid[],
  told: readonly Balance[],
  options: DifferenceOptions,
): Owed<Paid>[] {
  const restates = options.style === 'restate';
  const inOrder = (a: Balance, b: Balance): number =>
    compareText(a.ssn, b.ssn) || (restates ? 0 : compareText(a.period, b.period)) || compareText(a.key, b.key);
  const owed: Owed<Balance>[] = [];
  function add(steps: Step[], now?: Paid, before?: Balance): void {
    for (const [kind, { ssn, employeeId, period, key, facts }, amounts] of steps) {
      const removes = now ? undefined : true;
      owed.push({ kind, ssn, employeeId, period, key, facts, amounts, removes, paid: now, told: before });
    }
  }

  // Both sides are walked in order. What is left of this one is last to first.
  const rest = told.toSorted(inOrder).reverse();
  let previous: Paid | undefined;
  for (const now of paid.toSorted(inOrder)) {
    if (previous && inOrder(previous, now) === 0)
      throw new Error(`A member has two entries with the key "${now.key}" in ${now.period}.`);
    previous = now;
    let before = rest.at(-1);
    for (; before && inOrder(before, now) < 0; before = rest.at(-1))
      add(corrections(undefined, before, options), undefined, rest.pop());
    if (before && inOrder(before, now) === 0) add(corrections(now, before, options), now, rest.pop());
    else add(firstTelling(now, options), now);
  }
  for (const gone of rest.reverse()) add(corrections(undefined, gone, options), undefined, gone);
  return owed as Owed<Paid>[];
}
