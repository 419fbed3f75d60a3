/** Works something out once for each object, such as the review that all of a report's rules are given. */
export function oncePer<K extends object, V>(workOut: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, workOut(key));
    return known.get(key) as V;
  };
}
