import { isNumeric, type Columns } from '../payroll/columns';
import { formatCents } from '../payroll/money';
import { cellOf, type Row } from '../payroll/pay-line';

export function csvCell(text: string): string {
  // A spreadsheet would run these as formulas. Reading drops the apostrophe again.
  const safe = /^\s*[=+@-]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The columns that any row has, in the standard order. A full name shows as its parts. */
export function columnsIn(rows: readonly Row[], columns: Columns): string[] {
  return Object.keys(columns).filter(
    (name) => name !== 'full_name' && rows.some((row) => cellOf(row, name) !== undefined),
  );
}

/** The lines of a standard extract, the header first, with no line endings. */
export function* standardCsv(rows: readonly Row[], columns: Columns): Generator<string> {
  const names = columnsIn(rows, columns);
  const numeric = names.map((name) => isNumeric(columns[name]?.kind ?? 'text'));
  yield names.join(',');
  for (const row of rows) {
    const cells = names.map((name, index) => {
      const cell = cellOf(row, name) ?? '';
      if (typeof cell === 'boolean') return cell ? 'Y' : 'N';
      return numeric[index] && typeof cell === 'number' ? formatCents(cell) : csvCell(String(cell));
    });
    yield cells.join(',');
  }
}
