import { ssnNumber } from './clashes';
import { numberOrder } from './number-order';

/** Two parts of this size stay under the 100 live objects of a kind at which V8 starts making that kind among the old. */
export const MEMBERS_IN_A_PART = 48;

interface OfMember {
  ssn: string;
  regular?: number;
  last_name?: string;
}

/** Equal keys mean one member. Numbers sort faster than text. */
function sortedWithKeys<T extends OfMember>(items: readonly T[]): { sorted: T[]; keys: ArrayLike<number | string> } {
  const numbers = new Uint32Array(items.length);
  for (let at = 0; at < items.length; at++) {
    const number = ssnNumber((items[at] as T).ssn);
    if (number < 0) {
      const sorted = items.toSorted((a, b) => Number(a.ssn > b.ssn) - Number(a.ssn < b.ssn));
      return { sorted, keys: sorted.map(({ ssn }) => ssn) };
    }
    numbers[at] = number;
  }
  const places = numberOrder(numbers);
  const sorted = new Array<T>(items.length);
  for (let at = 0; at < places.length; at++) sorted[at] = items[places[at] as number] as T;
  return { sorted, keys: numbers };
}

/** Sorts by SSN, keeping each member's own order. */
export const inSsnOrder = <T extends OfMember>(items: readonly T[]): T[] => sortedWithKeys(items).sorted;

/** Sorted lines lie all over memory. Tight loops fetch many at once, where the real work would wait for each in turn. */
function fetchAhead(lines: readonly OfMember[], from: number, to: number): number {
  let touched = 0;
  for (let at = from; at < to; at++) touched |= (lines[at] as OfMember).regular ?? 0;
  for (let at = from; at < to; at++) {
    const { ssn, last_name = '' } = lines[at] as OfMember;
    touched |= ssn.length | last_name.length;
  }
  return touched;
}

/** Each member's lines in SSN order, so many members at a time, with the SSN that comes next. There is always one batch. */
export function* memberBatches<T extends OfMember>(
  lines: readonly T[],
  size: number,
): Generator<{ members: T[][]; nextSsn?: string }> {
  const { sorted, keys } = sortedWithKeys(lines);
  let at = 0;
  function nextMembers(): T[][] {
    const [members, first] = [[] as T[][], at];
    while (at < sorted.length && members.length < size) {
      const start = at;
      while (at < sorted.length && keys[at] === keys[start]) at++;
      members.push(sorted.slice(start, at));
    }
    fetchAhead(sorted, first, at);
    return members;
  }
  do {
    const members = nextMembers();
    yield { members, nextSsn: sorted[at]?.ssn };
  } while (at < sorted.length);
}
