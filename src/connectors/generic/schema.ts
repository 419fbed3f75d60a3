import { whereIs, type YamlFile } from '../../layouts/yaml-file';
import { STANDARD_COLUMNS, type ColumnKind } from '../../payroll/columns';
import { lookUp } from '../../payroll/lists';
import { Refusal } from '../../payroll/refusal';
import { setting, z, type Columns, type Layout, type RateTable } from '../kit';
import { column, condition } from '../kit/define-check';

export type Path = readonly PropertyKey[];

/** What a definition's reports may refer to. */
export interface Agency {
  file: YamlFile;
  /** Checks a part of the file, and refuses with the line of each mistake. */
  read: <T>(schema: z.ZodType<T>, data: unknown, ...at: Path) => T;
  columns: Columns;
  memberId: string;
  codes: Record<string, Record<string, string>>;
  rates: readonly RateTable[];
  layouts: readonly Layout[];
}

export function refuse(file: YamlFile, at: Path, message: string): never {
  throw new Refusal(`${whereIs([file], at)}${message}.`);
}

const NUMBERS = ['earning', 'contribution', 'money', 'quantity'] as const;
export const TEXTS = ['text', 'code', 'word', 'sex', 'ssn', 'zip'] as const;
const POSTING_KINDS = ['late', 'adjustment', 'increase', 'decrease', 'changed', 'withdrawn'] as const;
const LAYOUT_FAULTS = ['missing', 'too-long', 'character', 'format', 'structure', 'count', 'total'] as const;

const id = z.string().regex(/^[a-z][a-z0-9-]*$/, 'Expected small letters, digits and dashes');
const text = z.string().min(1);
export const between = (least: number, most: number) => setting.whole.pipe(z.number().min(least).max(most));
export const some = <T extends z.ZodType>(item: T) => setting.list(item).refine((all) => all.length > 0, 'Name one');

/** A row keeps its own facts under these names. */
const RESERVED = ['source', 'row', 'findings', 'unread'];

export const definitionSchema = z.strictObject({
  id,
  title: text,
  memberId: text.default('ssn'),
  columns: z
    .record(column, z.strictObject({ kind: z.enum([...TEXTS, 'date', 'flag', ...NUMBERS]), about: text }))
    .superRefine((columns, context) => {
      for (const name of Object.keys(columns).filter((own) => own in STANDARD_COLUMNS || RESERVED.includes(own))) {
        context.addIssue({ code: 'custom', path: [name], message: 'The hub already uses this name' });
      }
    })
    .default({}),
  codes: z.record(text, z.record(z.string(), z.string())).default({}),
  rates: z
    .record(
      id,
      z.strictObject({
        title: text,
        rule: text,
        by: setting.list(text).default([]),
        values: z.record(column, z.enum(['percent', 'money'])),
        rows: z.array(z.unknown()),
      }),
    )
    .default({}),
  reports: z.array(z.unknown()),
  layouts: z.array(z.unknown()),
  notChecked: z.record(text, text).default({}),
});

/** The name of a column that exists and, if any kinds are given, is of one of them. */
export const columnIn = (columns: Columns, ...kinds: ColumnKind[]) =>
  z.string().superRefine((name, context) => {
    const kind = lookUp(columns, name)?.kind;
    if (!kind) context.addIssue(`There is no column "${name}". Correct the name, or declare it under "columns"`);
    else if (kinds.length > 0 && !kinds.includes(kind)) {
      context.addIssue(`The column "${name}" is of the kind ${kind}. Expected ${kinds.join(' or ')}`);
    }
  });

export const conditionIn = (columns: Columns) =>
  condition.superRefine((wanted, context) => {
    for (const name of Object.keys(wanted)) {
      const message = columnIn(columns, ...TEXTS, 'date', 'flag').safeParse(name).error?.issues[0]?.message;
      if (message) context.addIssue({ code: 'custom', path: [name], message });
    }
  });

/** One of a rate table's values, written `table.value`. */
export const rateIn = ({ rates }: Agency, kind: 'percent' | 'money') =>
  z.string().transform((reference, context) => {
    const [name, value = ''] = reference.split('.');
    const table = rates.find((each) => each.id === name);
    if (table?.values[value] === kind) return { table, value };
    context.addIssue(`Expected table.value, naming a ${kind} value under "rates"`);
    return z.NEVER;
  });

export const oneOf = (what: string, names: readonly string[]) =>
  z
    .string()
    .refine((name) => names.includes(name), `There is no such ${what}. There is: ${names.join(', ') || 'none'}`);

export function reportSchema(agency: Agency) {
  const { columns } = agency;
  const named = (...kinds: ColumnKind[]) => columnIn(columns, ...kinds);
  const layout = oneOf('layout', [...new Set(agency.layouts.map((each) => each.id))]);
  return z.strictObject({
    id,
    title: text,
    every: z.enum(['pay-date', 'month', 'year']),
    dateOf: named('date').default('pay_date'),
    due: z
      .strictObject({
        days: between(0, 366).optional(),
        dayOfNextMonth: between(1, 31).optional(),
        businessDay: z.enum(['before', 'after']).optional(),
      })
      .refine((due) => (due.days === undefined) !== (due.dayOfNextMonth === undefined), 'Give days or dayOfNextMonth')
      .optional(),
    after: setting.list(text).default([]),
    enrolls: z.boolean().default(false),
    nil: z.boolean().default(false),
    when: conditionIn(columns).optional(),
    unless: conditionIn(columns).optional(),
    having: some(named(...NUMBERS)).optional(),
    by: setting.list(named(...TEXTS, 'date', 'flag')).default([]),
    pensionable: some(named('earning')).optional(),
    contributions: z
      .record(
        column,
        z.strictObject({ columns: some(named('contribution')), rate: rateIn(agency, 'percent').optional() }),
      )
      .default({}),
    amounts: z
      .record(
        column,
        z.strictObject({
          columns: some(named(...NUMBERS)),
          times: named('quantity').optional(),
          percent: named('quantity').optional(),
          round: z.literal('whole').optional(),
        }),
      )
      .default({}),
    omitZero: z.boolean().default(false),
    corrections: z.enum(['delta', 'by-type', 'reverse-and-replace', 'restate']),
    compare: setting.list(named()).optional(),
    byHand: z.partialRecord(z.enum(POSTING_KINDS), text).default({}),
    layout,
    rules: z.array(z.looseObject({ id: text, says: text, check: text })).default([]),
    ruleFor: z.partialRecord(z.enum(LAYOUT_FAULTS), text).default({}),
    response: z
      .strictObject({
        layout,
        rule: text,
        match: some(text),
        when: z.record(text, some(z.string())).default({}),
        reason: text,
        codes: oneOf('code table', Object.keys(agency.codes)).optional(),
      })
      .optional(),
  });
}

export type ReportSpec = z.output<ReturnType<typeof reportSchema>>;
