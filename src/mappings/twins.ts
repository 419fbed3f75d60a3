import { remember } from '../payroll/lists';
import type { Row } from '../payroll/pay-line';
import { clashingPlaces, hashText } from '../tuning/clashes';
import { Uint32List } from '../tuning/long-lists';
import type { Binding } from './binding';

/** Finds identical rows among millions without keeping their text. */
export class Twins {
  private readonly hashes = new Uint32List();
  /** A hash of the cells that a row does not keep. */
  private readonly rests = new Uint32List();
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
    this.hashes.push(hash || 1);
    this.rests.push(rest);
  }

  /** Each repeated row, with the first that it repeats. Call it once, with the rows that were added. */
  find(rows: readonly Row[]): [twin: Row, first: Row][] {
    const [firsts, twins] = [new Map<string, Row>(), [] as [Row, Row][]];
    for (const at of clashingPlaces(this.hashes.all)) {
      const row = rows[at] as Row;
      const content = JSON.stringify([
        this.rests.all[at],
        { ...row, source: undefined, row: undefined, findings: undefined },
      ]);
      const first = remember(firsts, content, () => row);
      if (first !== row) twins.push([row, first]);
    }
    return twins;
  }
}
