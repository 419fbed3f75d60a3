import { ssnNumber } from '../payroll/clashes';
import type { Balance } from '../payroll/difference';
import { compareText } from '../payroll/lists';
import { numberOrder } from '../payroll/number-order';
import type { PayLine } from '../payroll/pay-line';

/** Sorts by SSN, keeping each member's own order. Equal keys mean one member. Numbers sort faster than text. */
function inSsnOrder<T extends { ssn: string }>(items: readonly T[]): { sorted: T[]; keys: ArrayLike<number | string> } {
  const numbers = new Uint32Array(items.length);
  for (let at = 0; at < items.length; at++) {
    const number = ssnNumber((items[at] as T).ssn);
    if (number < 0) {
      const sorted = items.toSorted((a, b) => compareText(a.ssn, b.ssn));
      return { sorted, keys: sorted.map(({ ssn }) => ssn) };
    }
    numbers[at] = number;
  }
  const places = numberOrder(numbers);
  const sorted = new Array<T>(items.length);
  for (let at = 0; at < places.length; at++) sorted[at] = items[places[at] as number] as T;
  return { sorted, keys: numbers };
}

/** Sorted lines lie all over memory. Tight loops fetch many at once, where the real work would wait for each in turn. */
function fetchAhead(lines: readonly PayLine[], from: number, to: number): number {
  let touched = 0;
  for (let at = from; at < to; at++) touched |= (lines[at] as PayLine).regular ?? 0;
  for (let at = from; at < to; at++) {
    const { ssn, last_name = '' } = lines[at] as PayLine;
    touched |= ssn.length | last_name.length;
  }
  return touched;
}

export interface Part {
  /** Each member's lines. */
  members: PayLine[][];
  balances: Balance[];
}

/** Cuts what was paid and what was told into runs of members, in SSN order. There is always at least one. */
export function* partsOf(
  lines: readonly PayLine[],
  balances: readonly Balance[],
  membersAtOnce = Infinity,
): Generator<Part> {
  const [{ sorted: paid, keys }, { sorted: told }] = [inSsnOrder(lines), inSsnOrder(balances)];
  let [at, toldAt] = [0, 0];
  function nextMembers(): PayLine[][] {
    const [members, first] = [[] as PayLine[][], at];
    while (at < paid.length && members.length < membersAtOnce) {
      const start = at;
      while (at < paid.length && keys[at] === keys[start]) at++;
      members.push(paid.slice(start, at));
    }
    fetchAhead(paid, first, at);
    return members;
  }
  do {
    const members = nextMembers();
    const [start, next] = [toldAt, paid[at]?.ssn];
    while (toldAt < told.length && (next === undefined || (told[toldAt]?.ssn ?? '') < next)) toldAt++;
    yield { members, balances: told.slice(start, toldAt) };
  } while (at < paid.length);
}
