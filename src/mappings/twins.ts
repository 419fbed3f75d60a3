import { hashText } from '../payroll/clashes';
import { remember } from '../payroll/lists';
import type { Row } from '../payroll/pay-line';
import type { Binding } from './binding';

/** A row's place among up to 8 million, which fits in one number beside 30 bits of a hash. */
const PLACES = 2 ** 23;

/** Finds identical rows among millions without keeping their text. */
export class Twins {
  private readonly keys: number[] = [];
  /** A hash of the cells that a row does not keep. */
  private readonly rests: number[] = [];
  private binding?: Binding;
  private unbound: number[] = [];

  add(row: Row, cells: readonly string[], binding: Binding): void {
    if (binding !== this.binding) {
      this.binding = binding;
      this.unbound = [...binding.header.keys()].filter((at) => !binding.bound.some(({ index }) => index === at));
    }
    let rest = 0;
    for (const index of this.unbound) rest = hashText(cells[index], rest + 1);
    const who = row.ssn ?? row.employee_id ?? row.full_name ?? row.last_name;
    const hash = hashText(who, hashText(row.pay_date, rest ^ (row.regular ?? 0)));
    this.keys.push((hash >>> 2) * PLACES + this.keys.length);
    this.rests.push(rest >> 1);
  }

  /** Each repeated row, with the first that it repeats. `rows` are those that were added. */
  find(rows: readonly Row[]): [twin: Row, first: Row][] {
    const sorted = new Float64Array(this.keys).sort();
    const hashAt = (at: number): number => Math.floor((sorted[at] ?? -1) / PLACES);
    const twins: [Row, Row][] = [];
    for (let start = 0, end = 1; start < sorted.length; start = end++) {
      while (end < sorted.length && hashAt(end) === hashAt(start)) end++;
      if (end === start + 1) continue;
      const firsts = new Map<string, Row>();
      for (const key of sorted.subarray(start, end)) {
        const row = rows[key % PLACES] as Row;
        const content = JSON.stringify([
          this.rests[key % PLACES],
          { ...row, source: undefined, row: undefined, findings: undefined },
        ]);
        const first = remember(firsts, content, () => row);
        if (first !== row) twins.push([row, first]);
      }
    }
    return twins;
  }
}
