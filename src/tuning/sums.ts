import { fieldReader, type FieldReader } from './field-reader';

/** Makes a function that adds up some of an object's fields. */
export function adderOf(names: readonly string[]): (from: object) => number {
  const read = fieldReader<number>(names);
  return (from) => read(from).reduce((total: number, amount) => total + (amount ?? 0), 0);
}

/** A running total for each of some names. A typed array holds totals too large for a small integer without boxing. */
export class Sums {
  private readonly totals: Float64Array;
  private readonly read: FieldReader<number>;
  private readonly readOther: FieldReader<number>;

  constructor(private readonly names: readonly string[]) {
    this.totals = new Float64Array(names.length);
    [this.read, this.readOther] = [fieldReader(names), fieldReader(names)];
  }

  add(amounts: object | undefined): void {
    if (amounts) this.read(amounts).forEach((amount, at) => amount !== undefined && this.addAt(at, amount));
  }

  /** Adds each amount that is given, less the one of its name in `less`. */
  addDifferences(amounts: object, less: object): void {
    const others = this.readOther(less);
    this.read(amounts).forEach((amount, at) => amount !== undefined && this.addAt(at, amount - (others[at] ?? 0)));
  }

  of(name: string): number {
    return this.totals[this.names.indexOf(name)] ?? 0;
  }

  private addAt(at: number, amount: number): void {
    (this.totals[at] as number) += amount;
  }
}
