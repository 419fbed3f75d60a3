/** `flat` takes ten times as long over long lists. */
export const joined = <T>(lists: readonly (readonly T[])[]): T[] => ([] as T[]).concat(...lists);

/** Like `filter`, but a list that loses nothing is not copied. Each item is tested once, in order. */
export function kept<T>(items: readonly T[], test: (item: T) => boolean): readonly T[] {
  const first = items.findIndex((item) => !test(item));
  return first < 0 ? items : items.filter((item, at) => at < first || (at > first && test(item)));
}

/** A list of 32-bit numbers that the collector need not look into. */
export class Uint32List {
  private numbers = new Uint32Array(1024);
  private length = 0;

  push(number: number): void {
    if (this.length === this.numbers.length) {
      const longer = new Uint32Array(this.length * 2);
      longer.set(this.numbers);
      this.numbers = longer;
    }
    this.numbers[this.length++] = number;
  }

  get all(): Uint32Array {
    return this.numbers.subarray(0, this.length);
  }
}
