import { withCommas } from '../tuning/text';

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  let group: T[] | undefined;
  let above: K | undefined;
  (Array.isArray(items) ? (items as T[]) : [...items]).forEach((item) => {
    const key = keyOf(item);
    // Neighbours mostly share a key, and then need no look-up.
    if (key !== above || !group) group = groups.get(key);
    above = key;
    if (group) group.push(item);
    else groups.set(key, (group = [item]));
  });
  return groups;
}

/** By code unit, not by locale, so that a file's order is the same on every machine. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function sortBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ item }) => item);
}

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** The last item of a list that is known not to be empty. */
export function last<T>(items: readonly T[]): T {
  const item = items.at(-1);
  if (item === undefined) throw new RangeError('The list is empty.');
  return item;
}

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${withCommas(count)} ${count === 1 ? one : many}`;

/** Looks up text from a user's file, where `constructor` is a word like any other. */
export const lookUp = <T>(table: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** A map's value for a key, made on first use. */
export function remember<K, V>(map: Map<K, V>, key: K, make: (key: K) => NoInfer<V>): V {
  const known = map.get(key);
  if (known !== undefined) return known;
  const made = make(key);
  map.set(key, made);
  return made;
}
