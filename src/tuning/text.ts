/** Whether every character lies between two. On short text a loop is several times faster than a pattern. */
export function allWithin(text: string, lowest: number, highest: number): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < lowest || code > highest) return false;
  }
  return true;
}

/** A whole number as `1,234`. The first call of `toLocaleString` would add 10 ms to a command. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

const CACHED_TEXTS = 20_000;

interface Reading<Value, Flaw> {
  value?: Value;
  flaw?: Flaw;
}

/** Dates, codes and names repeat, so each is read once and its rows share one string. */
export function cachedReader<Value, Flaw>(read: (text: string) => Reading<Value, Flaw>, mayNeverRepeat: boolean) {
  const cache = new Map<string, Reading<Value, Flaw>>();
  return (text: string): Reading<Value, Flaw> => {
    const isFull = cache.size === CACHED_TEXTS;
    // Text that keeps changing, such as an id, is quicker to read than to look for.
    const known = isFull && mayNeverRepeat ? undefined : cache.get(text);
    const reading = known ?? read(text);
    // A copy, or V8 would take every later result for long-lived too, and make it among the old objects.
    if (!known && !isFull) cache.set(text, { value: reading.value, flaw: reading.flaw });
    return reading;
  };
}
