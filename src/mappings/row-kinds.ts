import { isNineDigits } from '../payroll/characters';
import { isNumeric } from '../payroll/columns';
import type { Cents } from '../payroll/money';
import type { Binding } from './binding';
import { plainAmount, readAmount } from './cells/amount';
import { cleanCell } from './cells/cell';
import type { TableMapping } from './mapping';
import type { Flaw } from './rules';

const SSN_LIKE = /(?<![\d.])(\d{3}-\d\d-\d{4}|\d{9})(?![\d.])/;
const AMOUNT_LIKE = /\d\.\d\d(?![\d.])|\$\s*\d/;
const TOTAL_LABEL = /^(?:(?:grand|sub|payroll|report|company|department|dept)[ -]?)?totals?\b|\btotals?:?$/i;

export const hasSsn = (cells: readonly string[]): boolean => cells.some((cell) => SSN_LIKE.test(cell));

export const looksLikeData = (cell: string): boolean =>
  SSN_LIKE.test(cell) || /^[\s$(-]*\d[\d,]*\.\d\d[\s)-]*$|^\s*\d+[-/]\d+[-/]\d+\s*$/.test(cell);

export const looksLikeMoney = (cell: string): boolean => AMOUNT_LIKE.test(cell);

/** Tells people from the other rows of a report, and keeps the sums that a total row is checked against. */
export class RowSorter {
  private readonly amounts: number[];
  private readonly identity: number[];
  private readonly ssn?: number;
  /** By position: the sums of all rows, and as they stood at the last total. */
  private readonly whole: Cents[];
  private before: Cents[];
  private readonly rows = { whole: 0, section: 0 };

  constructor(
    private readonly binding: Binding,
    private readonly mapping: TableMapping,
  ) {
    const indexes = (wanted: (bound: Binding['bound'][number]) => boolean): number[] =>
      binding.bound.filter(wanted).flatMap(({ index }) => index ?? []);
    const summed = indexes(({ kind, column }) => isNumeric(kind) && column !== 'pay_rate');
    this.amounts = [...new Set([...summed, ...binding.pairs.map(({ amount }) => amount)])];
    this.identity = indexes(({ column }) => /^(ssn|employee_id|full_name|first_name|last_name)$/.test(column));
    [this.ssn] = indexes(({ column }) => column === 'ssn');
    this.whole = binding.header.map(() => 0);
    this.before = [...this.whole];
  }

  private amountAt(cells: readonly string[], index: number): Cents | undefined {
    const plain = this.mapping.decimal === 'point' ? plainAmount(cells[index] ?? '') : undefined;
    if (plain !== undefined) return plain;
    const text = cleanCell(cells[index] ?? '');
    return text === '' ? undefined : readAmount(text, this.mapping.decimal).value;
  }

  /** True of most rows, which then need no other test. */
  isPlainlyAPerson(cells: readonly string[]): boolean {
    return this.ssn !== undefined && isNineDigits(cells[this.ssn] ?? '');
  }

  /** A heading or footnote: a cell or two, with no SSN or money to lose. */
  isNote(cells: readonly string[], filled: number): boolean {
    if (filled > 2 || filled >= this.binding.bound.length) return false;
    if (hasSsn(cells) || cells.some(looksLikeMoney)) return false;
    return this.amounts.every((index) => this.amountAt(cells, index) === undefined);
  }

  isTotal(cells: readonly string[]): boolean {
    const who = this.identity.map((index) => cells[index]?.trim() ?? '').filter(Boolean);
    if (who.length > 1 || hasSsn(who) || (who.length === 1 && !TOTAL_LABEL.test(who[0] ?? ''))) return false;
    if (who.length === 1 || cells.some((cell) => TOTAL_LABEL.test(cell.trim()))) return true;
    // With no label, a row is a total only if it holds nothing but the sums.
    const onlyNumbers = cells.every((cell) => !/[a-z/]|\d-\d/i.test(cell));
    return (
      this.identity.length > 0 &&
      this.rows.whole > 0 &&
      this.amounts.length > 0 &&
      onlyNumbers &&
      this.differences(cells).length === 0
    );
  }

  add(cells: readonly string[]): void {
    this.rows.whole++;
    this.rows.section++;
    for (const index of this.amounts) this.whole[index] = (this.whole[index] ?? 0) + (this.amountAt(cells, index) ?? 0);
  }

  private differences(cells: readonly string[]): { index: number; gap: Cents }[] {
    return this.amounts.flatMap((index) => {
      const stated = this.amountAt(cells, index);
      const whole = this.whole[index] ?? 0;
      const section = this.rows.section > 0 ? whole - (this.before[index] ?? 0) : undefined;
      return stated === undefined || stated === section || stated === whole
        ? []
        : [{ index, gap: stated - (section ?? whole) }];
    });
  }

  /** A total may cover the rows since the last one, or all of them. */
  checkTotal(cells: readonly string[]): { flaw: Flaw; column?: string }[] {
    const differences = this.differences(cells);
    this.before = [...this.whole];
    this.rows.section = 0;
    return differences.map(({ index, gap }) => ({
      column: this.binding.header[index],
      flaw: {
        rule: 'EXTRACT-006',
        // The gap itself is left out, since it is often one person's pay.
        message: `The total is ${gap > 0 ? 'more' : 'less'} than the sum of the rows above it.`,
        fix: 'Check that no row is missing, added or cut short.',
      },
    }));
  }
}
