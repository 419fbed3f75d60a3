import { encodingExists } from 'iconv-lite';
import { z } from 'zod';
import { setting } from '../layouts/values';
import type { Columns } from '../payroll/columns';

/** What `init --from` leaves where a person must decide. */
export const BLANK = 'TODO';

const header = z
  .string()
  .min(1)
  .refine((text) => text !== BLANK, `Replace ${BLANK} with the header of the extract's column, or remove the line`);

const ORIGINS = ['column', 'value', 'title', 'fileName'] as const;

const fullSpec = z
  .strictObject({
    /** A header, an XML path or, with `header: false`, a position from 1. Several are added up. */
    column: setting.list(header).optional(),
    value: z.string().optional(),
    /** The label of a row above the header. */
    title: z.string().min(1).optional(),
    /** How the file's name spells the date, such as YYYYMMDD. */
    fileName: z
      .string()
      .regex(/^(?=.*YY)(?=.*MM)(?=.*DD)[YMD_. -]+$/, 'Expected a date pattern such as YYYYMMDD')
      .optional(),
    /** Which date to take from a text that holds two. */
    part: z.enum(['first', 'last']).optional(),
    negate: z.boolean().optional(),
    values: z
      .record(
        z.string(),
        z.string().refine((text) => text !== BLANK, `Replace ${BLANK} with the agency's code`),
      )
      .optional(),
    /** Restores the leading zeros of an id with this many digits. */
    length: setting.whole.optional(),
  })
  .refine((spec) => ORIGINS.filter((origin) => spec[origin] !== undefined).length === 1, {
    error: `Give one of ${ORIGINS.join(', ')}`,
  });

const isShort = (value: unknown): boolean => typeof value === 'string' || Array.isArray(value);
const columnSpec = z.preprocess((value) => (isShort(value) ? { column: value } : value), fullSpec);

export type ColumnSpec = z.output<typeof fullSpec>;

function tableShape(columns: Columns) {
  const names = Object.keys(columns);
  const target = z.string().refine((name) => name === 'ignore' || names.includes(name), {
    error: ({ input }) =>
      input === BLANK
        ? `Replace ${BLANK} with the standard column that this pay belongs in, such as regular, or with ignore`
        : 'Expected a standard column such as regular, or ignore',
  });
  const amountTargets = z.record(
    z.string(),
    z.preprocess(
      (value) => (isShort(value) ? { column: value } : value),
      z.strictObject({ column: target, negate: z.boolean().optional() }),
    ),
  );
  const pair = { column: setting.list(header), amount: header };
  return {
    encoding: z.string().refine(encodingExists, 'Unknown encoding').optional(),
    delimiter: z
      .string()
      .transform((text) => (text === 'tab' ? '\t' : text))
      .pipe(z.string().length(1))
      .optional(),
    sheet: z.string().optional(),
    header: z.boolean().default(true),
    /** People are the columns and pay items the rows. */
    transposed: z.boolean().default(false),
    /** A fixed-width layout file. */
    layout: z.string().optional(),
    xml: z.strictObject({ record: z.string().min(1), changes: z.boolean().default(false) }).optional(),
    /** Everything above the row with this text is a title. */
    startAfter: z.string().optional(),
    /** Labels of rows that hold money but are not people. */
    skipRows: setting.list(z.string()).default([]),
    dateOrder: z.enum(['month-first', 'day-first']).default('month-first'),
    decimal: z.enum(['point', 'comma']).default('point'),
    /** The order of a full name that has no comma. */
    nameOrder: z.enum(['first-last', 'last-first']).default('first-last'),
    /** Takes an initial out of the first name, and a suffix out of the last. */
    splitNames: z.boolean().default(false),
    columns: z
      .strictObject(Object.fromEntries(names.map((name) => [name, columnSpec.optional()])))
      .default({}) as z.ZodDefault<z.ZodType<Partial<Record<string, ColumnSpec>>>>,
    /** From the extract's side: each column of amounts, and the standard column that it adds to. */
    amounts: amountTargets.default({}),
    ignore: setting.list(z.string()).default([]),
    codes: z
      .strictObject({
        column: pair.column.optional(),
        amount: pair.amount.optional(),
        pairs: z.array(z.strictObject(pair)).default([]),
        values: amountTargets,
      })
      .refine(({ column, amount, pairs }) => (column ? amount !== undefined : pairs.length > 0), {
        error: 'Give column and amount, or pairs of them',
      })
      .transform(({ column, amount, pairs, values }) => ({
        pairs: column && amount ? [{ column, amount }, ...pairs] : pairs,
        values,
      }))
      .optional(),
  };
}

/** The feed file's `mapping`, for the standard columns and a connector's own. */
export function mappingSchema(columns: Columns) {
  return z.strictObject({
    ...tableShape(columns),
    people: z
      .strictObject({ ...tableShape(columns), match: z.string(), on: z.enum(['employee_id', 'ssn', 'name']) })
      .optional(),
  });
}

export type Mapping = z.output<ReturnType<typeof mappingSchema>>;

/** How to read one table: the pay file, or the people file. */
export type TableMapping = Omit<Mapping, 'people'>;

/** Every header or path that a mapping names. */
export function mappedHeaders(mapping: TableMapping): string[] {
  return [
    ...Object.values(mapping.columns).flatMap((spec) => spec?.column ?? []),
    ...Object.entries(mapping.amounts).flatMap(([name, { column }]) => (column === 'ignore' ? [] : [name])),
    ...(mapping.codes?.pairs.flatMap(({ column, amount }) => [...column, amount]) ?? []),
  ];
}

/** Headers and codes match whatever their case and spacing. */
export const fold = (text: string): string => text.toLowerCase().replace(/[\s_.\u200b\ufeff-]+/g, '');
