import { isNumeric } from '../payroll/columns';
import { plural } from '../payroll/lists';
import { sum } from '../payroll/money';
import { cellOf, isHeld, setCell, type Row, type Source } from '../payroll/pay-line';
import { bindHeader, headerCounter, type Binding, type BindOptions, type Bound } from './binding';
import { cleanCell } from './cells/cell';
import { datesInName } from './cells/date';
import type { TableRow } from './formats/table';
import { LIMITS } from './limits';
import { fold } from './mapping';
import { note, rowReader } from './read-row';
import { hasSsn, looksLikeData, looksLikeMoney, RowSorter } from './row-kinds';
import { damaged, pastLimit, toFinding, Unreadable, type Flaw } from './rules';
import { Twins } from './twins';

export type SkipReason =
  'header' | 'title' | 'blank' | 'note' | 'total' | 'skipRows' | 'other employer' | 'people file';

interface TableReaderOptions extends BindOptions {
  /** Rows with another `employer_id` are skipped. */
  employerId?: string;
}

interface Section {
  binding: Binding;
  sorter: RowSorter;
  read: (row: TableRow) => Row;
}

const PAY_WORDS = /pay|earn|wage|salary|amount|amt|bonus|stipend|overtime|regular|retro|allow|deduct|contrib/i;
const NOT_MONEY = /date|period|day|id$|code|type|number|no$|#|group|freq|run|grade|step|year/i;

const sameId = (a: string, b: string): boolean => a === b || fold(a).replace(/^0+/, '') === fold(b).replace(/^0+/, '');

/** Walks down one table: finds the header, sets titles and totals aside, and reads the people. */
export class TableReader {
  readonly rows: Row[] = [];
  readonly skipped: Partial<Record<SkipReason, number>> = {};
  read = 0;

  private section?: Section;
  private started: boolean;
  private held = 0;
  private titles = new Map<string, string>();
  private afterPeople = false;
  private readonly twins = new Twins();
  private readonly titleLabels: string[];
  private readonly lastChange = new Map<string, Row>();
  private readonly knownHeaders: (cells: string[]) => number;

  constructor(
    private readonly source: Source,
    private readonly options: TableReaderOptions,
  ) {
    this.knownHeaders = headerCounter(options);
    this.titleLabels = Object.values(options.mapping.columns).flatMap((spec) => spec?.title ?? []);
    this.started = options.mapping.startAfter === undefined;
  }

  take(tableRow: TableRow): void {
    if (++this.read > LIMITS.rows) throw pastLimit(`The file has over ${plural(LIMITS.rows, 'row')}, the limit.`);
    if (tableRow.cells.length > LIMITS.columns) {
      throw pastLimit(
        `The row has over ${plural(LIMITS.columns, 'column')}, the limit.`,
        'Export fewer.',
        tableRow.row,
      );
    }
    const reason = this.sort(tableRow);
    if (reason) this.skipped[reason] = (this.skipped[reason] ?? 0) + 1;
  }

  /** The rows that were not skipped, with any on which reading stopped. */
  get unsorted(): number {
    return this.read - sum(Object.values(this.skipped), (count) => count);
  }

  /** Call after the last row. */
  finish(): void {
    if (this.read === (this.skipped.blank ?? 0)) throw damaged('The file is empty.');
    if (!this.section) throw this.noHeader();
    if (this.rows.length === 0 && !this.skipped['other employer']) throw damaged('The file has a header and no rows.');
    for (const [twin, first] of this.twins.find(this.rows)) {
      const message = `The row is identical to row ${first.row}. Both are counted.`;
      note(twin, { rule: 'EXTRACT-011', message, fix: 'Remove one if the person was paid only once.' });
    }
  }

  private report(flaw: Flaw, row?: number, column?: string): void {
    this.source.findings.push(toFinding(flaw, { file: this.source.file, row: row === 0 ? undefined : row, column }));
  }

  private noHeader(): Unreadable {
    const { startAfter } = this.options.mapping;
    const message = this.started
      ? 'No row has the standard headers or those that the mapping names.'
      : `No row says "${startAfter ?? ''}", which mapping.startAfter expects.`;
    const fix = 'Add a header row or a mapping; "pensionfeed init --from" suggests one.';
    return new Unreadable({ rule: 'EXTRACT-003', message, fix }, 1);
  }

  private sort(tableRow: TableRow): SkipReason | undefined {
    const { mapping } = this.options;
    const { cells, row } = tableRow;
    if (this.titleLabels.length === 0 && this.section?.sorter.isPlainlyAPerson(cells))
      return this.takePerson(tableRow, this.section);
    let filled = 0;
    for (const cell of cells) if (cell.trim() !== '') filled++;
    if (filled === 0) return 'blank';

    if (!this.started) {
      this.started = cells.some((cell) => fold(cell) === fold(mapping.startAfter ?? ''));
      this.takeTitle(cells);
      return 'title';
    }
    if (!mapping.header)
      this.section ??= this.openSection(
        cells.map((_, index) => String(index + 1)),
        row,
      );
    else if (this.isHeader(cells)) {
      const same = this.section?.binding.header.map(fold).join() === cells.map(fold).join();
      if (!same) this.section = this.openSection(cells, row);
      return 'header';
    }
    if ((!this.section || filled <= 3) && this.takeTitle(cells)) return 'title';
    if (!this.section) {
      if (filled > 3 && hasSsn(cells)) throw this.noHeader();
      if (this.read > LIMITS.titleRows) throw this.noHeader();
      return 'title';
    }

    const { sorter } = this.section;
    if (sorter.isTotal(cells)) {
      for (const { flaw, column } of sorter.checkTotal(cells)) this.report(flaw, row, column);
      return 'total';
    }
    if (sorter.isNote(cells, filled)) return 'note';
    return this.takePerson(tableRow, this.section);
  }

  private isHeader(cells: string[]): boolean {
    return !cells.some(looksLikeData) && this.knownHeaders(cells) >= (this.read === 1 && cells.length === 1 ? 1 : 2);
  }

  private openSection(cells: string[], row: number): Section {
    const binding = bindHeader(cells, this.options);
    const [first, ...rest] = binding.flaws;
    if (first) {
      for (const { flaw, column } of rest) this.report(flaw, row, column);
      throw new Unreadable(first.flaw, row, first.column);
    }
    const { headers } = this.source;
    for (const { column, header } of binding.bound) headers[column] ??= header;
    for (const { column } of Object.values(this.options.mapping.codes?.values ?? {})) {
      if (column !== 'ignore') headers[column] ??= binding.header[binding.pairs[0]?.amount ?? 0] ?? column;
    }
    if (headers.full_name) for (const part of ['first_name', 'last_name']) headers[part] ??= headers.full_name;
    const read = rowReader(binding, this.source, this.options, (bound) => this.textFromOutside(bound, row));
    return { binding, sorter: new RowSorter(binding, this.options.mapping), read };
  }

  /** Keeps a row that carries a value for the rows below it, such as `Pay day, 03/20/2026`. */
  private takeTitle(cells: readonly string[]): boolean {
    const labels = this.titleLabels;
    if (labels.length === 0) return false;
    const text = cleanCell(cells.join(' '));
    const found = labels.filter((label) => text.toLowerCase().includes(label.toLowerCase()));
    // A new section starts clean, so that it cannot inherit the last one's dates.
    if (found.length > 0 && this.afterPeople) [this.titles, this.afterPeople] = [new Map<string, string>(), false];
    for (const label of found) {
      const value = text.slice(text.toLowerCase().indexOf(label.toLowerCase()) + label.length);
      this.titles.set(label, value.replace(/^[\s:]+/, ''));
    }
    return found.length > 0;
  }

  private textFromOutside({ spec, column }: Bound, headerRow: number): string {
    if (spec.fileName === undefined) return spec.value ?? this.titles.get(spec.title ?? '') ?? '';
    const names = this.source.file.split('/').reverse();
    const dates = names.map((name) => datesInName(name, spec.fileName ?? '')).find((found) => found.length > 0);
    const date = dates?.at(spec.part === 'last' ? -1 : 0);
    if (date !== undefined) return date;
    const fix = `Rename the file, or correct mapping.columns.${column}.fileName.`;
    throw new Unreadable(
      { rule: 'EXTRACT-017', message: `The file's name has no date as ${spec.fileName}.`, fix },
      headerRow,
    );
  }

  private takePerson(tableRow: TableRow, { binding, sorter, read }: Section): SkipReason | undefined {
    const { employerId, mapping } = this.options;
    sorter.add(tableRow.cells);
    for (const label of mapping.skipRows)
      if (tableRow.cells.some((cell) => fold(cell) === fold(label))) return 'skipRows';
    this.afterPeople = true;
    const row = read(tableRow);
    this.checkWidth(row, tableRow.cells, binding);
    if (employerId !== undefined && this.source.headers.employer_id !== undefined) {
      if (row.employer_id === undefined) {
        const flaw: Flaw = {
          rule: 'EXTRACT-020',
          message: 'The row names no employer.',
          fix: "Enter the employer's id.",
        };
        note(row, flaw, this.source.headers.employer_id);
      } else if (!sameId(row.employer_id, employerId)) return 'other employer';
    }
    if (mapping.xml?.changes) this.applyChange(row, binding);
    this.checkUnmapped(tableRow, binding);

    this.twins.add(row, tableRow.cells, binding);
    this.rows.push(row);
    if (isHeld(row) && ++this.held > LIMITS.heldRows) {
      const message = `Over ${plural(LIMITS.heldRows, 'row')} have errors, so reading stopped here.`;
      throw pastLimit(message, 'Correct the mapping or the export, starting from the first findings.', row.row);
    }
    return undefined;
  }

  private checkWidth(row: Row, cells: readonly string[], { header, bound }: Binding): void {
    if (cells.length === header.length) return;
    const message = `The row has ${cells.length} cells and the header ${header.length}.`;
    if (cells.length < header.length) {
      if (!bound.some(({ index = -1 }) => index >= cells.length)) return;
      note(row, { rule: 'EXTRACT-019', severity: 'warning', message, fix: 'Check that the row was not cut short.' });
      return;
    }
    // An unquoted 4,250.00 pushes later cells along, and the one pushed out may be empty.
    const splitsAmount = bound.some(
      ({ index = -1, kind }) =>
        isNumeric(kind) && /^\D*\d{1,3},\d{3}(\.\d+)?\D*$/.test(cells.slice(index, index + 2).join()),
    );
    if (splitsAmount || cells.slice(header.length).some((cell) => cell.trim() !== '')) {
      note(row, { rule: 'EXTRACT-019', message, fix: 'Put quotes around any value that holds the separator.' });
    }
  }

  private checkUnmapped({ row, cells }: TableRow, binding: Binding): void {
    for (const index of binding.unmapped) {
      const [cell = '', header = ''] = [cells[index], binding.header[index]];
      if (!/^[\s$(-]*[\d,.]*[1-9][\d,.]*[\s)-]*$/.test(cell)) continue;
      if (!looksLikeMoney(cell) && (!PAY_WORDS.test(header) || NOT_MONEY.test(header))) continue;
      const fix = 'Map it under mapping.amounts, or list it under mapping.ignore.';
      const message = 'The column holds money and has no mapping, so it is left out.';
      this.report({ rule: 'EXTRACT-004', severity: 'warning', message, fix }, row, header || `column ${index + 1}`);
      binding.unmapped = binding.unmapped.filter((other) => other !== index);
    }
  }

  /** In a change feed a record holds only what changed, so the rest comes from the person's record before it. */
  private applyChange(row: Row, { bound }: Binding): void {
    const person = row.employee_id ?? row.ssn;
    if (person === undefined) return;
    const before = this.lastChange.get(person);
    for (const { column, kind } of bound) {
      const value = before && cellOf(before, column);
      const carries = kind !== 'earning' && kind !== 'contribution' && kind !== 'quantity';
      if (carries && value !== undefined && cellOf(row, column) === undefined) setCell(row, column, value);
    }
    this.lastChange.set(person, row);
  }
}
