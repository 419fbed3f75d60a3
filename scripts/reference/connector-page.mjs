import { describeConnector } from '../../dist/connectors/describe.js';
import { layoutsOf } from '../../dist/connectors/registry.js';
import { endOf } from '../../dist/layouts/layout.js';
import { formatCents, formatRate, groupThousands } from '../../dist/payroll/money.js';
import { code, columnTable, page, table } from './markdown.mjs';

function valueOf(field) {
  if (field.constant !== undefined) return field.constant === '' ? 'empty' : code(field.constant);
  if (field.count) return `count of ${field.count.join(', ')}`;
  if (field.distinct) return `count of distinct ${code(field.distinct)}`;
  if (field.sum) return `sum of ${field.sum.map(code).join(', ')}`;
  return field.column ? `column ${code(field.column)}` : field.field ? code(field.field) : 'blank';
}

function layoutSection(layout) {
  const form = { fixed: 'Fixed width', delimited: `Separated by ${code(layout.delimiter)}`, xml: 'XML' }[layout.format];
  const draft = layout.evidence === 'draft';
  const records = layout.records.map((record) => [
    `#### ${record.element ?? record.name}${record.length ? ` (${record.length} characters)` : ''}`,
    table(
      ['Position', 'Field', 'Value', 'Type', 'Length', 'Required', ...(draft ? ['Known'] : []), 'Note'],
      record.fields.map((field, index) => [
        { fixed: `${field.start}-${endOf(field)}`, delimited: index + 1, xml: field.as }[layout.format],
        field.name,
        valueOf(field),
        [field.type, field.format, field.sign !== 'none' && `${field.sign} sign`].filter(Boolean).join(', '),
        field.length,
        field.required ? 'yes' : '',
        ...(draft ? [field.known ? 'yes' : ''] : []),
        field.note,
      ]),
    ),
  ]);
  const source = `${draft ? 'Positions not marked as known are ours. To complete it' : 'Source'}: ${layout.source}.`;
  return [
    `### ${layout.title} (${code(layout.id)}, ${layout.edition})`,
    `Evidence: **${layout.evidence}**. ${form}. ${source}`,
    records,
  ];
}

function rateSection({ id, title, by, values, rows }) {
  const show = (value, kind) => (kind === 'percent' ? `${formatRate(value)}%` : groupThousands(formatCents(value)));
  const cells = rows.map((rate) => [
    ...by.map((key) => rate.keys[key]?.join(', ') ?? 'any'),
    rate.from,
    rate.to,
    ...Object.entries(values).map(([name, kind]) =>
      rate.values[name] === undefined ? '' : show(rate.values[name], kind),
    ),
    [rate.source, rate.unconfirmed && `**Unconfirmed:** ${rate.unconfirmed}`].filter(Boolean).join('. '),
  ]);
  return [
    `### ${title} (${code(`rates.${id}`)})`,
    table([...by, 'from', 'to', ...Object.keys(values), 'Basis'], cells),
  ];
}

export function connectorPage(connector) {
  const { title, reports, columns, notChecked } = describeConnector(connector);
  const section = (heading, items, content) => Object.keys(items ?? {}).length > 0 && [`## ${heading}`, content()];
  return page(
    `# ${title}: reference`,
    `What is exact and what is draft is in the [connector's page](../connectors/${connector.id}.md).`,
    section('Columns', columns, () => ['Beyond the [standard ones](columns.md):', columnTable(columns)]),
    reports.map((report) => [
      `## ${report.title} (${code(report.id)})`,
      `Each ${report.every.replace('-', ' ')}. Corrections: ${code(report.corrections)}. Requires ${report.requires.map(code).join(', ')}.`,
      table(['Rule', 'Severity', 'What must be true'], report.rules.map(Object.values)),
    ]),
    section('Not checked', notChecked, () => table(['Rule', 'Why'], Object.entries(notChecked))),
    section('Rates', connector.rates, () => connector.rates.map(rateSection)),
    section('Codes', connector.codes, () =>
      Object.entries(connector.codes).map(([name, codes]) => [
        `### ${code(`codes.${name}`)}`,
        Object.keys(codes).length === 0
          ? 'None is built in: the feed supplies them.'
          : table(
              ['Code', 'Meaning'],
              Object.entries(codes)
                .sort()
                .map(([value, meaning]) => [code(value), meaning]),
            ),
      ]),
    ),
    '## Layouts',
    layoutsOf(connector).map(layoutSection),
  );
}

/** For the README: each system's reports, with the evidence of their layouts. */
export function systemsTable(connectors) {
  const rows = connectors
    .map(describeConnector)
    .map(({ id, title, reports }) => [
      `[${code(id)}](docs/connectors/${id}.md)`,
      title,
      reports
        .map((report) => `${report.title} (${[...new Set(report.layouts.map(({ evidence }) => evidence))].join(', ')})`)
        .join('; ') || 'Whatever its YAML defines',
    ]);
  return table(['Connector', 'System', 'Reports, and the evidence for their layouts'], rows);
}
