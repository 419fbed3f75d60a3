// Writes docs/reference/ from the definitions. With --check it only fails if a page is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { builtInIds, layoutsOf, loadConnector } = require('../dist/connectors/registry');
const { describeConnector } = require('../dist/feeds/describe');
const { FEED_RULES } = require('../dist/feeds/rules');
const { endOf } = require('../dist/layouts/layout');
const { EXTRACT_RULES } = require('../dist/mappings/rules');
const { STANDARD_COLUMNS } = require('../dist/payroll/columns');
const { formatCents, formatRate, groupThousands } = require('../dist/payroll/money');

const FOLDER = 'docs/reference';
const NOTICE = '<!-- Written by `npm run docs` from the definitions. Change those, not this page. -->';

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => String(cell ?? '').replaceAll('|', '\\|')).join(' | ')} |`;
const table = (headings, rows) => [row(headings), row(headings.map(() => '---')), ...rows.map(row)].join('\n');
const page = (...blocks) => `${[NOTICE, ...blocks.flat(Infinity)].filter(Boolean).join('\n\n')}\n`;
const columnTable = (columns) =>
  table(
    ['Column', 'Kind', 'Holds'],
    Object.entries(columns).map(([name, { kind, about }]) => [code(name), kind, about]),
  );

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

function connectorPage(connector) {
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

const ruleTable = (rules) =>
  table(
    ['Rule', 'Severity', 'Raised when'],
    Object.entries(rules).map(([id, rule]) => [id, ...rule]),
  );
// A connector that each feed defines has nothing of its own to list.
const agencies = builtInIds()
  .map((id) => loadConnector(id, '.'))
  .filter(({ define }) => !define);
const pages = {
  'columns.md': page('# Standard columns', columnTable(STANDARD_COLUMNS)),
  'rules.md': page(
    '# Rules for every agency',
    '## Reading an extract',
    ruleTable(EXTRACT_RULES),
    '## Reports and layouts',
    ruleTable(FEED_RULES),
  ),
  ...Object.fromEntries(agencies.map((connector) => [`${connector.id}.md`, connectorPage(connector)])),
};

const present = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
const isCurrent = (name) => present.includes(name) && readFileSync(`${FOLDER}/${name}`, 'utf8') === pages[name];
const stale = [...new Set([...Object.keys(pages), ...present])].filter((name) => !isCurrent(name));
if (process.argv.includes('--check') && stale.length > 0) {
  console.error(`Out of date in ${FOLDER}: ${stale.join(', ')}. Run "npm run docs".`);
  process.exit(1);
}
mkdirSync(FOLDER, { recursive: true });
for (const name of stale) {
  if (name in pages) writeFileSync(`${FOLDER}/${name}`, pages[name]);
  else rmSync(`${FOLDER}/${name}`);
}
