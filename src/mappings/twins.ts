import { clashingPlaces, hashText } from '../payroll/clashes';
import { remember } from '../payroll/lists';
import type { Row } from '../payroll/pay-line';
import type { Binding } from './binding';

function doubled(numbers: Uint32Array): Uint32Array {
  const longer = new Uint32Array(numbers.length * 2);
  longer.set(numbers);
  return longer;
}

/** Finds identical rows among millions without keeping their text. */
export class Twins {
  private hashes: Uint32Array = new Uint32Array(1024);
  /** A hash of the cells that a row does not keep. */
  private rests: Uint32Array = new Uint32Array(1024);
  private count = 0;
  private payDate: { text?: string; hash: number } = { text: undefined, hash: hashText(undefined) };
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
    if (row.pay_date !== this.payDate.text) this.payDate = { text: row.pay_date, hash: hashText(row.pay_date) };
    const hash = hashText(who, this.payDate.hash ^ rest ^ (row.regular ?? 0));
    if (this.count === this.hashes.length) [this.hashes, this.rests] = [doubled(this.hashes), doubled(this.rests)];
    this.hashes[this.count] = hash || 1;
    this.rests[this.count++] = rest;
  }

  /** Each repeated row, with the first that it repeats. Call it once, with the rows that were added. */
  find(rows: readonly Row[]): [twin: Row, first: Row][] {
    const [firsts, twins] = [new Map<string, Row>(), [] as [Row, Row][]];
    for (const at of clashingPlaces(this.hashes.subarray(0, this.count))) {
      const row = rows[at] as Row;
      const content = JSON.stringify([
        this.rests[at],
        { ...row, source: undefined, row: undefined, findings: undefined },
      ]);
      const first = remember(firsts, content, () => row);
      if (first !== row) twins.push([row, first]);
    }
    return twins;
  }
}
