import type { Layout } from '../../layouts/layout';
import { matchLine } from '../../layouts/read';
import { readField } from '../../layouts/read-field';
import { formatCents } from '../../payroll/money';
import { damaged } from '../rules';
import type { Table, TableRow } from './table';

/** Rows of the layout's `detail` record, or else its first, under a header of its field names. */
export async function* fixedTable(runs: AsyncIterable<string>, layout: Layout): Table {
  const detail = layout.records.find(({ name }) => name === 'detail') ?? layout.records[0];
  if (!detail) return;
  yield [{ row: 0, cells: detail.fields.map(({ name }) => name) }];

  let row = 0;
  for await (const run of runs) {
    const rows: TableRow[] = [];
    for (const line of run.split('\n').slice(0, -1)) {
      row++;
      if (line.trim() === '') {
        rows.push({ row, cells: [] });
        continue;
      }
      const match = matchLine(line, { ...layout, charset: 'ascii' });
      if (!match || line.trimEnd().length > (match.spec.length ?? Infinity)) {
        throw damaged(
          'The line fits none of the records in the layout.',
          'Check the file against mapping.layout.',
          row,
        );
      }
      if (match.spec !== detail) {
        rows.push({ row, cells: [match.spec.name] });
        continue;
      }
      const cells = detail.fields.map((field, index) => {
        const text = match.texts[index] ?? '';
        const value = readField(text, field, layout);
        const numeric = field.type === 'money' || field.type === 'number';
        // With implied decimals a cut-off amount would read as a smaller one.
        if (numeric && text.trim() !== '' && text.length < (field.length ?? 0)) return '#CUT OFF';
        if (typeof value === 'object') return numeric ? '#VALUE!' : text;
        return typeof value === 'number' ? formatCents(value) : (value ?? '');
      });
      rows.push({ row, cells });
    }
    yield rows;
  }
}
