/** Finds identical rows among millions without keeping their text: each is two 32-bit hashes in one number. */
export class Twins {
  private readonly prints: number[] = [];

  add(cells: readonly string[]): void {
    let a = 0x811c9dc5 | 0;
    let b = 0x1505;
    for (const cell of cells) {
      const { length } = cell;
      for (let at = 0; at <= length; at++) {
        const code = at < length ? cell.charCodeAt(at) : 0;
        a = Math.imul(a ^ code, 0x01000193);
        b = Math.imul(b ^ code, 0x5bd1e995) ^ (b >>> 15);
      }
    }
    this.prints.push((a >>> 0) * 0x200000 + (b >>> 11));
  }

  /** Each repeated row, with the first that it repeats, by the order in which they were added. */
  find(): [twin: number, first: number][] {
    const sorted = new Float64Array(this.prints).sort();
    const firsts = new Map<number, number>();
    for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) firsts.set(sorted[at] ?? 0, -1);
    const twins: [number, number][] = [];
    for (const [at, print] of firsts.size > 0 ? this.prints.entries() : []) {
      const first = firsts.get(print);
      if (first === -1) firsts.set(print, at);
      else if (first !== undefined) twins.push([at, first]);
    }
    return twins;
  }
}
