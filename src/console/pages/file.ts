import type { Explanation } from '../../operations/explain';
import { RECORDS_ON_A_PAGE, type FileView } from '../../operations/view-file';
import { groupBy, unique } from '../../payroll/lists';
import { periodName } from '../../payroll/periods';
import { amountColumns, markup, type Html } from '../../reports/html';
import { form, page, type Viewer } from './frame';
import { badge, button, facts, filePath, grid, hidden, paging, section } from './parts';

export function filePage(view: FileView, viewer: Viewer): Html {
  const { submission, name, records, total, page: number, revealed, memberIdName } = view;
  const path = filePath(submission, name);
  const tables = [...groupBy(records, ({ record }) => record)].map(([record, same]) => {
    const names = unique(same.flatMap(({ fields }) => Object.keys(fields)));
    const isAmount = (field: string): boolean => same.every(({ fields }) => /^-?\d+\.\d\d$/.test(fields[field] ?? ''));
    const rows = same.map(({ line, fields, explainable, rejected }) => [
      [
        explainable ? markup`<a href="${path}/lines/${line}" aria-label="Explain line ${line}">${line}</a>` : line,
        rejected && [' ', badge('rejected')],
      ],
      ...names.map((field) => fields[field]),
    ]);
    return section(
      `${record.charAt(0).toUpperCase()}${record.slice(1)} records`,
      grid('fields', ['Line', ...names.map((field) => (isAmount(field) ? { amounts: field } : field))], rows),
    );
  });
  return page(
    viewer,
    name,
    markup`<h1>${name}</h1><p class="soft"><a href="/submissions/${submission}">Submission ${submission}</a> · A line's number opens where it came from.</p>`,
    revealed
      ? markup`<p class="wait">Whole ${memberIdName}s are shown, and that is in the audit trail. <a href="${path}?page=${number}">Mask them</a></p>`
      : form(viewer, `${path}/reveal`, [hidden('page', number), button(`Reveal ${memberIdName}s`)]),
    tables,
    paging({ path, query: {} }, number, total, RECORDS_ON_A_PAGE),
  );
}

export function explainPage({ submission, file, line, records }: Explanation, viewer: Viewer): Html {
  const sections = records.map(
    ({ ssn, employeeId, period, key, kind, fate, explanation, rows, rates, amounts, earlier }) => {
      const origin = facts({
        Member: `${ssn}${employeeId === undefined ? '' : `, employee ${employeeId}`}`,
        Record: `${periodName(period)}, ${key}: ${kind}, ${fate}`,
        Why: explanation,
        'Extract rows':
          rows.map(({ file: name, row }) => `${name} row ${row}`).join(', ') || 'None: payroll no longer has it',
        Rates: rates.join('; '),
        'Told before':
          earlier.length === 0
            ? 'Never'
            : earlier.map(
                (each) =>
                  markup`<a href="/submissions/${each.submission}">Submission ${each.submission}</a> (${each.kind}, ${each.fate}) `,
              ),
      });
      const figures = grid(
        '',
        ['Amount', ...amountColumns('Payroll paid', 'Told before', 'This record')],
        amounts.map((row) => [row.amount, row.paid, row.told, row.sent]),
      );
      return markup`<div class="pair">${section('Where it came from', origin)}${amounts.length > 0 && section('Paid, less told', figures)}</div>`;
    },
  );
  return page(
    viewer,
    `Line ${line}`,
    markup`<h1>Line ${line}</h1><p class="soft"><a href="${filePath(submission, file)}">${file}</a> · <a href="/submissions/${submission}">Submission ${submission}</a></p>`,
    sections,
  );
}
