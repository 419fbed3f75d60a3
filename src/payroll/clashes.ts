const NO_TEXT = 0x811c9dc5 | 0;

/** Adds text to a 32-bit hash, whatever its case. */
export function hashText(text: string | undefined, start = NO_TEXT): number {
  if (text === undefined) return start;
  let hash = start;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Other letters have no such simple lower case, and count for nothing.
    if (code < 0x80) hash = Math.imul(hash ^ (code | 0x20), 0x01000193);
  }
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
}

/** Nine digits as their number, and otherwise -1. */
export function ssnNumber(ssn: string): number {
  if (ssn.length !== 9) return -1;
  let number = 0;
  for (let at = 0; at < 9; at++) {
    const digit = ssn.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** The hashes, other than 0, that occur with more than one value. */
export function clashingHashes(hashes: Int32Array, values: Int32Array): Set<number> {
  const bits = Math.ceil(Math.log2(hashes.length * 1.3 + 2));
  const mask = (2 << bits) - 1;
  // Pairs of a hash and its first value.
  const table = new Int32Array(mask + 1);
  const clashing = new Set<number>();
  for (let at = 0; at < hashes.length; at++) {
    const hash = hashes[at] as number;
    if (hash === 0) continue;
    let slot = (hash >>> (32 - bits)) << 1;
    while (table[slot] !== 0 && table[slot] !== hash) slot = (slot + 2) & mask;
    if (table[slot] === 0) {
      table[slot] = hash;
      table[slot + 1] = values[at] as number;
    } else if (table[slot + 1] !== values[at]) clashing.add(hash);
  }
  return clashing;
}

/**
 * The lines whose hash, say of a name, occurs with more than one SSN: all that truly clash, and a few by chance. Over
 * a million lines this is far quicker than a Map, and leaves the exact test only a handful.
 */
export function mayClash<L extends { ssn: string }>(lines: readonly L[], hashOf: (line: L) => number | undefined): L[] {
  const [hashes, ssns] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  lines.forEach((line, at) => {
    const hash = line.ssn === '' ? undefined : hashOf(line);
    if (hash === undefined) return;
    const number = ssnNumber(line.ssn);
    hashes[at] = hash || 1;
    ssns[at] = number >= 0 ? number : hashText(Buffer.from(line.ssn).toString('hex'));
  });
  const clashing = clashingHashes(hashes, ssns);
  return clashing.size === 0 ? [] : lines.filter((_, at) => clashing.has(hashes[at] as number));
}
