import { columnsOfKind } from '../payroll/columns';
import { maskSsnsIn } from '../payroll/finding';
import { unique } from '../payroll/lists';
import { negate } from '../payroll/money';
import { amountOf, cellOf, setCell, totalOf, type Cell, type Row, type Source } from '../payroll/pay-line';
import { rowMaker } from '../tuning/row-maker';
import type { Binding, BindOptions, Bound } from './binding';
import { plainAmount, readAmount } from './cells/amount';
import { cleanCell } from './cells/cell';
import { separateParts, splitName, type Name } from './cells/name';
import type { TableRow } from './formats/table';
import { fold } from './mapping';
import { toFinding, type Flaw } from './rules';

export function note(row: Row, flaw: Flaw, header?: string): void {
  const place = { file: row.source.file, row: row.row, ...(header === undefined ? {} : { column: header }) };
  (row.findings ??= []).push(toFinding(flaw, place));
}

/** Amounts that go to one column are added up, and text is joined. */
function together(before: Cell | undefined, value: Cell): Cell {
  if (before === undefined) return value;
  return typeof value === 'number' ? Number(before) + value : `${String(before)} ${value}`;
}

function setName(row: Row, name: Name): void {
  for (const [column, value] of Object.entries(name) as [string, string | undefined][]) {
    if (value !== undefined) setCell(row, column, value);
  }
}

/** Makes the function that turns a table row into a row of standard columns. */
export function rowReader(
  binding: Binding,
  source: Source,
  { mapping, columns }: BindOptions,
  textFromOutside: (bound: Bound) => string,
): (tableRow: TableRow) => Row {
  const earnings = columnsOfKind(columns, 'earning');
  const codeTargets = new Map(
    Object.entries(mapping.codes?.values ?? {}).map(([code, target]) => [fold(code), target]),
  );
  const given = unique(binding.bound.map(({ column }) => column));
  const slots = binding.bound.map((bound) => ({
    bound,
    slot: given.indexOf(bound.column),
    above: '',
    parsed: bound.read(''),
  }));
  const [makeRow, values] = [rowMaker<Source>(given), given.map((): Cell | undefined => undefined)];
  const memberShares = given.filter(
    (column) => column.startsWith('member_') && columns[column]?.kind === 'contribution',
  );

  function readCodes(row: Row, cells: string[]): void {
    for (const pair of binding.pairs) {
      const text = cleanCell(cells[pair.amount] ?? '');
      const code = pair.codes.map((index) => cleanCell(cells[index] ?? '')).join('/');
      const target = codeTargets.get(fold(code));
      if (text === '' || target?.column === 'ignore') continue;
      const { value, flaw } = readAmount(text, mapping.decimal);
      if (flaw) note(row, flaw, binding.header[pair.amount]);
      if (value === undefined) continue;
      if (target)
        setCell(row, target.column, together(cellOf(row, target.column), target.negate ? negate(value) : value));
      else if (value !== 0) {
        const message = `The code "${maskSsnsIn(code).slice(0, 60)}" has money and no mapping.`;
        const fix = 'Add it under mapping.codes.values, with its standard column or ignore.';
        note(row, { rule: 'EXTRACT-004', message, fix }, binding.header[pair.codes[0] ?? 0]);
      }
    }
  }

  function readNames(row: Row): void {
    if (row.full_name !== undefined && row.last_name === undefined) {
      const { name, sure } = splitName(row.full_name, mapping.nameOrder);
      setName(row, name);
      if (sure) return;
      const fix = 'Check the split with "pensionfeed map", or export the name as "Last, First M".';
      note(
        row,
        { rule: 'EXTRACT-009', message: 'The name can be split in more than one way.', fix },
        source.headers.full_name,
      );
    } else if (mapping.splitNames) setName(row, separateParts(row));
  }

  return ({ row: number, cells }) => {
    let flawed: { bound: Bound; flaw: Flaw; unread: boolean }[] | undefined;
    for (let at = 0; at < values.length; at++) values[at] = undefined;
    for (const each of slots) {
      const { bound, slot } = each;
      const cell = bound.index === undefined ? textFromOutside(bound) : (cells[bound.index] ?? '');
      let value: Cell | undefined = bound.takesPlainAmounts ? plainAmount(cell) : undefined;
      if (value === undefined) {
        // A cell is often the same as the one above it.
        if (cell !== each.above) each.parsed = bound.read((each.above = cell));
        const { flaw } = each.parsed;
        value = each.parsed.value;
        if (flaw) (flawed ??= []).push({ bound, flaw, unread: value === undefined && flaw.severity !== 'warning' });
      }
      if (value !== undefined) values[slot] = together(values[slot], value);
    }
    const row: Row = makeRow(source, number, values);
    if (flawed)
      for (const { bound, flaw, unread } of flawed) {
        note(row, flaw, bound.header);
        if (unread) (row.unread ??= []).push(bound.column);
      }
    readCodes(row, cells);
    readNames(row);
    // Beside a share that was withheld, a blank one means that nothing was.
    if (memberShares.length > 1 && memberShares.some((column) => cellOf(row, column) !== undefined)) {
      for (const column of memberShares) setCell(row, column, amountOf(row, column));
    }
    if (row.gross !== undefined && !row.unread && !isLong(binding) && row.gross !== totalOf([row], ...earnings)) {
      const fix = 'Map the earnings that are missing, or correct the row.';
      note(
        row,
        { rule: 'EXTRACT-005', message: 'The earnings do not add up to this total.', fix },
        source.headers.gross,
      );
    }
    return row;
  };
}

/** In a long extract a row holds one earning, so a gross beside it is the whole check's. */
const isLong = (binding: Binding): boolean =>
  binding.pairs.length > 0 && !binding.bound.some(({ kind }) => kind === 'earning');
