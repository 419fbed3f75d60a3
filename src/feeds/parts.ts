import { ssnNumber } from '../payroll/clashes';
import { compareText } from '../payroll/lists';

interface OfMember {
  ssn: string;
}

/** A place in a list of up to 8 million, which fits in one number beside nine digits. */
const PLACES = 2 ** 23;

/** Sorts by SSN, keeping each member's own order. Sorting numbers is several times faster than sorting text. */
function inSsnOrder<T extends OfMember>(items: readonly T[]): T[] {
  const keys = new Float64Array(items.length);
  const areNumbers = items.every(({ ssn }, at) => {
    const number = ssnNumber(ssn);
    keys[at] = number * PLACES + at;
    return at < PLACES && number >= 0;
  });
  if (!areNumbers) return items.toSorted((a, b) => compareText(a.ssn, b.ssn));
  keys.sort();
  return items.map((_, at) => items[(keys[at] ?? 0) & (PLACES - 1)] as T);
}

export interface Part<Line, Balance> {
  /** Each member's lines. */
  members: Line[][];
  balances: Balance[];
}

/** Cuts what was paid and what was told into runs of members, in SSN order. There is always at least one. */
export function* partsOf<Line extends OfMember, Balance extends OfMember>(
  lines: readonly Line[],
  balances: readonly Balance[],
  membersAtOnce = Infinity,
): Generator<Part<Line, Balance>> {
  const [paid, told] = [inSsnOrder(lines), inSsnOrder(balances)];
  let [at, toldAt] = [0, 0];
  do {
    const members: Line[][] = [];
    while (at < paid.length && members.length < membersAtOnce) {
      const [start, ssn] = [at, paid[at]?.ssn];
      while (paid[at]?.ssn === ssn) at++;
      members.push(paid.slice(start, at));
    }
    const [start, next] = [toldAt, paid[at]?.ssn];
    while (toldAt < told.length && (next === undefined || (told[toldAt]?.ssn ?? '') < next)) toldAt++;
    yield { members, balances: told.slice(start, toldAt) };
  } while (at < paid.length);
}
