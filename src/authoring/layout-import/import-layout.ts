import { Document, visit } from 'yaml';
import type { RecordTypes } from '../../connectors/kit';
import { checkLayout } from '../../connectors/layout-check';
import { parseLayout, type Layout, type LayoutInput } from '../../layouts/layout';
import { XmlError } from '../../layouts/xml';
import type { ExtractFile } from '../../mappings/extract-file';
import { decode } from '../../mappings/formats/decode';
import { openTable } from '../../mappings/formats/open-table';
import { unpack } from '../../mappings/formats/unpack';
import { mappingSchema } from '../../mappings/mapping';
import { Unreadable } from '../../mappings/rules';
import type { Finding } from '../../payroll/finding';
import { groupBy } from '../../payroll/lists';
import { Refusal } from '../../payroll/refusal';
import { feedFinding } from '../../reports/rules';
import { readFieldTable } from './field-table';
import type { Imported, ImportedField } from './imported';
import { assumedSign, matchField, matchRecord } from './match';
import { readXmlSchema } from './xml-schema';

interface ImportOptions {
  /** The connector's own layout that this one takes the place of, and the records that it may place. */
  builtIn: Layout;
  types: RecordTypes;
  edition?: string;
  from?: string;
  /** For a delimited file whose table looks like a fixed-width one's. */
  delimiter?: string;
}

async function readDocument(file: ExtractFile): Promise<Imported> {
  const [part] = await unpack(file);
  const rows: string[][] = [];
  if (!part) return { records: [] };
  if (part.workbook || /\.(csv|tsv)$/i.test(part.name)) {
    const table = await openTable(part, { mapping: mappingSchema({}).parse({}), knownHeaders: () => 0 });
    for await (const batch of table) {
      for (const { row, cells } of batch) {
        // Blank rows keep their places, so that a finding has the row that the user sees.
        while (rows.length < row - 1) rows.push([]);
        rows.push(cells.map((cell) => cell.trim().replace(/\s+/g, ' ')));
      }
    }
    return readFieldTable(rows);
  }
  let text = '';
  for await (const piece of decode(part)) text += piece;
  if (/<(\w+:)?schema\b/.test(text)) return readXmlSchema(text);
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(/^\s*\||\|\s*$/g, ''));
  return readFieldTable(lines.map((line) => line.split(/[\t|]/).map((cell) => cell.trim())));
}

/** A form that the table does not state is ours, and the operator must hear that. */
function assumptions(
  { format, records }: Layout,
  builtIn: Layout,
  file: string,
  stated: readonly ImportedField[],
): Finding[] {
  const fields = records.flatMap((record) => record.fields);
  const warn = (some: typeof fields, what: string, fix: string): Finding[] =>
    some.length === 0
      ? []
      : [
          {
            ...feedFinding('LAYOUT-011', { file, fix, message: `${some.map(({ name }) => name).join(', ')}: ${what}` }),
            severity: 'warning',
          },
        ];
  const amounts =
    builtIn.evidence === 'draft' && format !== 'xml'
      ? fields.filter(({ type, point }) => type === 'money' && !point)
      : [];
  const signed = fields.filter(({ sign }, at) => sign !== 'none' && stated[at] && assumedSign(stated[at]));
  return [
    ...warn(
      fields.filter(({ type, format: form }) => type === 'date' && !form),
      'the table gives no date format, so it is YYYY-MM-DD.',
      'Set "format" as the agency wants it.',
    ),
    ...warn(
      amounts,
      `the table does not say how cents are written, so the point is ${format === 'fixed' ? 'implied' : 'written'}.`,
      'Set "point" and "decimals" as the agency wants them.',
    ),
    ...[...groupBy(signed, ({ sign }) => sign)].flatMap(([sign, some]) =>
      warn(
        some,
        `the picture has a sign and the table does not say how it is written, so "sign" is ${sign}.`,
        'Set "sign" as the agency wants it: overpunch, leading or trailing.',
      ),
    ),
  ];
}

const unreadLine = (file: string, row: number): Finding => ({
  ...feedFinding('LAYOUT-011', {
    file,
    row,
    message: 'This line of the table was not understood, and is not in the layout.',
    fix: 'If it is a field, give it its name and position as the other lines do, and import again.',
  }),
  severity: 'warning',
});

/** Turns an agency's field table or XML schema into a layout. Its findings are what a person must still settle. */
export async function importLayout(file: ExtractFile, name: string, { builtIn, types, ...options }: ImportOptions) {
  const {
    records: tables,
    unread = [],
    root,
    namespace,
  } = await readDocument(file).catch((error: unknown) => {
    throw error instanceof Unreadable || error instanceof XmlError
      ? new Refusal(`${file.name} cannot be read: ${error.message}`)
      : error;
  });
  if (tables.length === 0) {
    throw new Refusal(
      `${file.name} holds no field table. Give a row for each field, with its name and its start, range or length.`,
    );
  }
  const all = tables.flatMap(({ fields }) => fields);
  const hasPositions =
    all.every(({ length }) => length) &&
    (builtIn.format !== 'delimited' || all.some(({ start = 0 }, at) => start > at + 1));
  const format = tables[0]?.element ? 'xml' : options.delimiter === undefined && hasPositions ? 'fixed' : 'delimited';

  const records = tables.map((table, at) => {
    const unknown = { name: table.label || `record ${at + 1}`, of: 'TODO', after: false, fields: [] };
    const record = matchRecord(table, types, builtIn) ?? unknown;
    const fields = table.fields.map((field) => ({
      ...matchField(field, record, types, builtIn),
      ...(format !== 'fixed' && { start: undefined }),
    }));
    return {
      name: record.name,
      of: record.of === record.name ? undefined : record.of,
      after: record.after || undefined,
      element: table.element,
      fields,
    };
  });
  const input: LayoutInput = {
    ...{ id: builtIn.id, title: builtIn.title, edition: options.edition ?? 'supplied', from: options.from },
    ...{ evidence: 'supplied', source: file.name, format, root, namespace },
    ...(format === 'delimited' && { delimiter: options.delimiter ?? builtIn.delimiter, quoted: builtIn.quoted }),
    ...{ charset: builtIn.charset, lineEnding: builtIn.lineEnding, upperCase: builtIn.upperCase || undefined },
    records,
  };
  const document = new Document(input);
  // One line for each field, as in the agency's table.
  visit(document, { Map: (_, map) => void (map.flow = !map.has('records') && !map.has('fields')) });
  const text = document.toString({ lineWidth: 0 });
  const layout = parseLayout(name, text);
  const unbound = layout.records.flatMap((record) =>
    record.fields.flatMap((field) => (field.unbound ? [`${record.name}: ${field.name}`] : [])),
  );
  return {
    text,
    fields: all.length,
    unbound,
    findings: [
      ...unread.map((row) => unreadLine(file.name, row)),
      ...checkLayout(layout, types, name),
      ...assumptions(layout, builtIn, name, all),
    ],
  };
}
