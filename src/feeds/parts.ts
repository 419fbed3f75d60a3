import { ssnNumber } from '../payroll/clashes';
import type { Balance } from '../payroll/difference';
import { compareText } from '../payroll/lists';
import { numberOrder } from '../payroll/number-order';
import type { PayLine } from '../payroll/pay-line';

/** Sorts by SSN, keeping each member's own order. Sorting numbers is several times faster than sorting text. */
function inSsnOrder<T extends { ssn: string }>(items: readonly T[]): T[] {
  const numbers = new Uint32Array(items.length);
  for (let at = 0; at < items.length; at++) {
    const number = ssnNumber((items[at] as T).ssn);
    if (number < 0) return items.toSorted((a, b) => compareText(a.ssn, b.ssn));
    numbers[at] = number;
  }
  const places = numberOrder(numbers);
  const sorted = new Array<T>(items.length);
  for (let at = 0; at < places.length; at++) sorted[at] = items[places[at] as number] as T;
  return sorted;
}

const LOOK_AHEAD = 256;

/** Sorted lines lie all over memory. A tight loop fetches many at once, where the real work would wait for each in turn. */
function fetchAhead(lines: readonly PayLine[], from: number): number {
  let touched = 0;
  for (let at = from, end = Math.min(from + LOOK_AHEAD, lines.length); at < end; at++) {
    const { ssn, last_name = '', pay_date, regular = 0 } = lines[at] as PayLine;
    touched |= ssn.length | last_name.length | pay_date.length | regular;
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
  const [paid, told] = [inSsnOrder(lines), inSsnOrder(balances)];
  let [at, toldAt] = [0, 0];
  function nextMembers(): PayLine[][] {
    const members = [];
    fetchAhead(paid, at);
    while (at < paid.length && members.length < membersAtOnce) {
      const start = at;
      const ssn = paid[at]?.ssn;
      while (at < paid.length && paid[at]?.ssn === ssn) at++;
      members.push(paid.slice(start, at));
    }
    return members;
  }
  do {
    const members = nextMembers();
    const [start, next] = [toldAt, paid[at]?.ssn];
    while (toldAt < told.length && (next === undefined || (told[toldAt]?.ssn ?? '') < next)) toldAt++;
    yield { members, balances: told.slice(start, toldAt) };
  } while (at < paid.length);
}
