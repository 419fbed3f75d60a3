import { numberOrder } from './number-order';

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

/** The places whose hash is not 0 and occurs with more than one value, or with no values, twice. It sorts `hashes`. */
export function clashingPlaces(hashes: Uint32Array, values?: Int32Array): number[] {
  const places = numberOrder(hashes);
  const clashing: number[] = [];
  for (let start = 0, end = 1; start < places.length; start = end++) {
    let clashes = false;
    for (; end < places.length && hashes[end] === hashes[start]; end++) {
      clashes ||= !values || values[places[end] as number] !== values[places[start] as number];
    }
    if (clashes && hashes[start] !== 0) for (let at = start; at < end; at++) clashing.push(places[at] as number);
  }
  return clashing.sort((a, b) => a - b);
}

/**
 * The lines whose hash, say of a name, occurs with more than one SSN: all that truly clash, and a few by chance. Over
 * a million lines this is far quicker than a Map, and leaves the exact test only a handful.
 */
export function mayClash<L extends { ssn: string }>(lines: readonly L[], hashOf: (line: L) => number | undefined): L[] {
  const [hashes, ssns] = [new Uint32Array(lines.length), new Int32Array(lines.length)];
  lines.forEach((line, at) => {
    const hash = line.ssn === '' ? undefined : hashOf(line);
    if (hash === undefined) return;
    const number = ssnNumber(line.ssn);
    hashes[at] = hash || 1;
    ssns[at] = number >= 0 ? number : hashText(Buffer.from(line.ssn).toString('hex'));
  });
  return clashingPlaces(hashes, ssns).map((at) => lines[at] as L);
}
