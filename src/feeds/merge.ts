type Tree = Record<string, unknown>;

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Later settings win. Maps are merged, lists replaced, and `null` removes a default. */
export function merge(base: unknown, over: unknown): unknown {
  if (!isTree(over)) return over;
  const merged = new Map(Object.entries(isTree(base) ? base : {}));
  for (const [key, value] of Object.entries(over)) {
    if (value === null) merged.delete(key);
    else merged.set(key, merge(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}
