import { z } from 'zod';
import { setting } from './values';
import { checkYaml, parseYaml, type YamlFile } from './yaml-file';

const reference = z.string().regex(/^[\w-]+\.\w+$/, 'Expected record.field, such as detail.wages');

const SOURCES = ['field', 'constant', 'column', 'count', 'distinct', 'sum', 'unbound'] as const;

const fieldSchema = z
  .strictObject({
    /** The agency's name for the position; in XML, the attribute or element. */
    name: z.string().min(1),

    // Where the value comes from. With none of these the position is filler.
    field: z.string().optional(),
    constant: z.string().optional(),
    column: z
      .string()
      .regex(/^[a-z][a-z0-9_]*$/, 'Expected a column name such as badge_number')
      .optional(),
    count: setting.list(z.string()).optional(),
    distinct: reference.optional(),
    sum: setting.list(reference).optional(),
    /** Left by an import that could not match the name. */
    unbound: z.literal(true).optional(),

    type: z.enum(['text', 'digits', 'date', 'money', 'number', 'sign']).default('text'),
    start: setting.whole.optional(),
    /** Exact in a fixed-width file, and otherwise the most that fits. */
    length: setting.whole.optional(),
    required: z.boolean().default(false),
    /** What to write when there is no value. */
    empty: z.string().optional(),
    codes: z.record(z.string(), z.string()).optional(),
    align: z.enum(['left', 'right']).optional(),
    pad: z.string().length(1).optional(),
    format: z.string().optional(),
    decimals: setting.whole.optional(),
    /** `shortest` is written, without the zeros that end a fraction: 20 and 123.5. */
    point: z.enum(['implied', 'written', 'shortest']).optional(),
    sign: z.enum(['none', 'leading', 'trailing', 'overpunch', 'separate']).default('none'),
    /** The sign of a positive amount. */
    positive: z.string().max(1).optional(),
    as: z.enum(['attribute', 'element', 'text']).default('attribute'),
    /** In a draft layout, marks a position or name that does come from the agency or a vendor. */
    known: z.boolean().default(false),
    note: z.string().optional(),
  })
  .refine((field) => SOURCES.filter((source) => field[source] !== undefined).length <= 1, {
    error: `Give only one of ${SOURCES.join(', ')}`,
  })
  .transform((field) => {
    if (field.type !== 'text') return field;
    if (field.sum) return { ...field, type: 'money' as const };
    return (field.count ?? field.distinct) ? { ...field, type: 'number' as const } : field;
  });

const recordSchema = z
  .strictObject({
    name: z.string().min(1),
    /** The connector's record that this one is written for; by default, the one of the same name. */
    of: z.string().optional(),
    /** Written after the record's children, as a trailer is. */
    after: z.boolean().default(false),
    length: setting.whole.optional(),
    /** The XML element, after any wrappers: `Members/Member`. */
    element: z.string().optional(),
    fields: z.array(fieldSchema),
  })
  .transform((record) => ({ ...record, of: record.of ?? record.name }));

const layoutSchema = z
  .strictObject({
    id: z.string().min(1),
    title: z.string(),
    edition: z.string(),
    /** The first day of the periods that this edition is for. */
    from: setting.date.optional(),
    evidence: z.enum(['agency', 'vendor', 'supplied', 'draft']),
    /** The document that the positions come from or, for a draft, the one that would complete it. */
    source: z.string(),
    format: z.enum(['delimited', 'fixed', 'xml']),
    /** Overrides the connector's name for the file. Takes {employer}, {sequence} and dates such as {MMYYYY}. */
    fileName: z.string().optional(),
    delimiter: z.string().length(1).default(','),
    /** Whether a value that holds the delimiter may be put in double quotes. */
    quoted: z.boolean().default(false),
    /** Whether the first line holds the field names. */
    headings: z.boolean().default(false),
    lineEnding: z.enum(['crlf', 'lf']).default('crlf'),
    charset: z.enum(['ascii', 'utf-8']).default('ascii'),
    upperCase: z.boolean().default(false),
    /** The XML element around the top records. */
    root: z.string().optional(),
    namespace: z.string().optional(),
    records: z.array(recordSchema).min(1),
  })
  .superRefine((layout, context) => {
    if (layout.format !== 'fixed') return;
    layout.records.forEach((record, r) => {
      record.fields.forEach((field, f) => {
        const path = ['records', r, 'fields', f];
        if (!field.length) context.addIssue({ code: 'custom', path, message: 'A fixed-width field needs a length' });
      });
    });
  });

export type Layout = z.output<typeof layoutSchema>;
export type LayoutInput = z.input<typeof layoutSchema>;
export type LayoutRecord = Layout['records'][number];
export type LayoutField = LayoutRecord['fields'][number];
export type Evidence = Layout['evidence'];

export function parseLayout(name: string, text: string): Layout {
  const file = parseYaml(name, text);
  return layoutFrom(file.data, file, []);
}

/** Checks a layout that stands at some place in a file. */
export function layoutFrom(data: unknown, file: YamlFile, at: readonly PropertyKey[]): Layout {
  const layout = checkYaml(layoutSchema, data, [file], at);
  if (layout.format === 'fixed') {
    for (const record of layout.records) {
      let next = 1;
      for (const field of record.fields) {
        field.start ??= next;
        next = field.start + (field.length ?? 0);
      }
      record.length ??= Math.max(0, ...record.fields.map(endOf));
    }
  }
  return layout;
}

/** The last column of a fixed-width field, counting from 1. */
export const endOf = (field: LayoutField): number => (field.start ?? 1) + (field.length ?? 0) - 1;

/** The name under which a record holds this position's value. */
export const valueName = (field: LayoutField): string | undefined =>
  field.column === undefined ? field.field : columnValueName(field.column);

export const columnValueName = (column: string): string => `column:${column}`;

/** The edition in force on a date; before the first edition, that one. */
export function editionOn(editions: readonly Layout[], date: string): Layout | undefined {
  const byDate = editions.toSorted((a, b) => (a.from ?? '').localeCompare(b.from ?? ''));
  return byDate.findLast((layout) => (layout.from ?? '') <= date) ?? byDate[0];
}
