import { dollars, formatCents, sum } from '../../payroll/money';
import { amountColumns, type table } from '../html';
import { placeRows, type Reconciliation } from '../reconciliation';

type Table = Parameters<typeof table>;

const total = <T>(rows: readonly T[], amountOf: (row: T) => string): string =>
  formatCents(sum(rows, (row) => dollars(amountOf(row))));

/** The register and the places of its money, with their titles. Each ends in a total, and the two agree. */
export function placeTables(reconciliation: Reconciliation, isHeld: boolean): [title: string, Table][] {
  const { register = [], places = [] } = reconciliation;
  if (places.length === 0) return [];
  const both = ({ gross, contributions }: (typeof register)[number]) => total([gross, contributions], String);
  const runs: Table = [
    ['Pay run', ...amountColumns('Rows', 'Gross', 'Contributions', 'Together')],
    register.map((run) => [`${run.payDate} ${run.run}`, run.rows, run.gross, run.contributions, both(run)]),
    [
      'Total',
      sum(register, ({ rows }) => rows),
      ...[total(register, ({ gross }) => gross), total(register, (run) => run.contributions), total(register, both)],
    ],
  ];
  const placed: Table = [
    ['Column', 'Place', 'Reason', ...amountColumns('Amount')],
    placeRows(reconciliation),
    ['Total', '', '', total(places, ({ amount }) => amount)],
  ];
  return [
    ["Payroll's register, voids included", runs],
    [isHeld ? 'Where each cent of it would go' : 'Where each cent of it goes', placed],
  ];
}
