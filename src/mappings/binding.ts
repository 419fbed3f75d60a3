import { isDigits } from '../payroll/characters';
import { isNumeric, type ColumnKind, type Columns } from '../payroll/columns';
import type { IsoDate } from '../payroll/dates';
import { quoteCode } from '../payroll/finding';
import { groupBy, lookUp } from '../payroll/lists';
import { negate } from '../payroll/money';
import { cachedReader } from '../tuning/text';
import { cellReader, cleanCell, restoreZeros } from './cells/cell';
import { datesIn } from './cells/date';
import type { Parsed } from './cells/parsed';
import { fold, mappedHeaders, type ColumnSpec, type TableMapping } from './mapping';
import type { Flaw } from './rules';

/** Where one standard column's values come from. */
export interface Bound {
  column: string;
  kind: ColumnKind;
  spec: ColumnSpec;
  /** The cell's position; absent for a constant, a title or the file's name. */
  index?: number;
  header: string;
  /** Takes the cell as it stands in the file. */
  read: (cell: string) => Parsed;
  /** A cell such as `1234.56` needs no `read`: it is that amount. */
  takesPlainAmounts: boolean;
}

/** A mapping, matched to the header of one file or section. */
export interface Binding {
  header: string[];
  bound: Bound[];
  pairs: { codes: number[]; amount: number }[];
  /** Positions that are neither mapped nor ignored. */
  unmapped: number[];
  flaws: { flaw: Flaw; column: string }[];
}

export interface BindOptions {
  mapping: TableMapping;
  columns: Columns;
  today: IsoDate;
}

const BLANK: Parsed = {};

function specReader(
  column: string,
  kind: ColumnKind,
  spec: ColumnSpec,
  { mapping, today }: BindOptions,
): Bound['read'] {
  const readCell = cellReader(column, kind, mapping, today);
  // Zeros are ignored because a spreadsheet turns the code 02 into 2.
  const codeKey = (text: string): string => fold(text).replace(/^0+(?=\d+$)/, '');
  const values = spec.values && new Map(Object.entries(spec.values).map(([from, to]) => [codeKey(from), to]));
  const targets = new Set(Object.values(spec.values ?? {}).map(fold));

  const { length, negate: negates } = spec;
  const inText = kind === 'date' && (spec.part ?? spec.title) !== undefined;

  function read(cell: string): Parsed {
    let text = cleanCell(cell);
    if (text === '') return BLANK;
    if (inText) text = datesIn(text).at(spec.part === 'last' ? -1 : 0) ?? text;
    if (values) {
      const translated = values.get(codeKey(text)) ?? (targets.has(fold(text)) ? text : undefined);
      if (translated === '') return {};
      if (translated === undefined) {
        const fix = `Add it under mapping.columns.${column}.values, or correct the cell.`;
        return { flaw: { rule: 'EXTRACT-018', message: `${quoteCode(text)} has no mapping.`, fix } };
      }
      text = translated;
    }
    if (length && isDigits(text)) return restoreZeros(text, length, 'id');
    const parsed = readCell(text);
    return negates && typeof parsed.value === 'number' ? { ...parsed, value: negate(parsed.value) } : parsed;
  }
  return isNumeric(kind) || kind === 'ssn' ? read : cachedReader(read, kind === 'text');
}

/** Counts the cells of a row that are headers this feed knows. */
export function headerCounter({ mapping, columns }: BindOptions): (cells: string[]) => number {
  const known = new Set([...Object.keys(columns), ...mappedHeaders(mapping)].map(fold));
  return (cells) => cells.filter((cell) => known.has(fold(cell))).length;
}

export function bindHeader(cells: readonly string[], options: BindOptions): Binding {
  const { mapping, columns } = options;
  const header = cells.map(cleanCell);
  const positions = groupBy(header.keys(), (index) => fold(header[index] ?? ''));
  const binding: Binding = { header, bound: [], pairs: [], unmapped: [], flaws: [] };
  const used = new Set<number>();

  function find(name: string): number[] {
    const found = positions.get(fold(name)) ?? [];
    for (const index of found) used.add(index);
    if (found.length === 1) return found;
    const [message, fix] =
      found.length === 0
        ? [
            'The mapping names this column, and the file does not have it.',
            'Export the column, or correct the mapping.',
          ]
        : [`The header occurs ${found.length} times.`, 'Rename or remove all but one, so that no cell is passed over.'];
    binding.flaws.push({ flaw: { rule: 'EXTRACT-003', message, fix }, column: name });
    return [];
  }

  function bind(column: string, spec: ColumnSpec): void {
    const kind = lookUp(columns, column)?.kind;
    if (!kind) return;
    for (const index of spec.column?.flatMap(find) ?? [undefined]) {
      const name = (index === undefined ? spec.title : header[index]) ?? column;
      binding.bound.push({
        column,
        kind,
        spec,
        index,
        header: name,
        read: specReader(column, kind, spec, options),
        takesPlainAmounts:
          isNumeric(kind) && mapping.decimal === 'point' && !spec.values && !spec.length && !spec.negate,
      });
    }
  }

  for (const [column, spec] of Object.entries(mapping.columns)) if (spec) bind(column, spec);
  const ignored = new Set(mapping.ignore.map(fold));
  for (const [name, { column, negate }] of Object.entries(mapping.amounts)) {
    if (column === 'ignore') ignored.add(fold(name));
    else bind(column, { column: [name], negate });
  }
  for (const pair of mapping.codes?.pairs ?? []) {
    const [codes, [amount]] = [pair.column.flatMap(find), find(pair.amount)];
    if (amount !== undefined) binding.pairs.push({ codes, amount });
  }
  for (const column of Object.keys(columns)) {
    const index = positions.get(fold(column))?.[0];
    if (index === undefined || used.has(index) || ignored.has(fold(column)) || mapping.columns[column]) continue;
    bind(column, { column: [column] });
  }
  binding.unmapped = [...header.keys()].filter((index) => !used.has(index) && !ignored.has(fold(header[index] ?? '')));
  return binding;
}
