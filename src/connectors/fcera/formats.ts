import { z, type Layout, type LayoutField, type PayLine } from '../kit';

/** What four characters can hold, as COBOL pictures: V is a point that is not written. */
const HOURS = {
  '9999': { decimals: 0 },
  '999V9': { decimals: 1 },
  '99V99': { decimals: 2 },
  '99.9': { decimals: 1, point: 'written' },
} as const;

const NAME_PART = /\{(last|first|middle|initial|suffix)\}/g;

/** FCERA publishes none of these, so a feed must state each one that could misplace a date or a decimal point. */
export const formats = z.strictObject({
  date: z.enum(['MMDDYYYY', 'YYYYMMDD', 'MM/DD/YY']),
  point: z.enum(['implied', 'written']),
  sign: z.enum(['leading', 'trailing', 'overpunch']),
  pad: z.enum(['zeros', 'spaces']),
  hours: z.enum(Object.keys(HOURS) as (keyof typeof HOURS)[]),
  name: z
    .string()
    .refine(
      (pattern) =>
        pattern.includes('{last}') && pattern.includes('{first}') && !/[{}]/.test(pattern.replace(NAME_PART, '')),
      'Expected {last} and {first}, with any of {middle}, {initial} and {suffix}, such as "{last},{first} {initial}"',
    ),
  pay: z.enum(['earnable', 'pay_rate']),
  zipDash: z.boolean().default(true),
  upperCase: z.boolean().default(false),
  lineEnding: z.enum(['crlf', 'lf']).default('crlf'),
});

type Formats = z.output<typeof formats>;

function formatField(field: LayoutField, { date, point, sign, pad, hours }: Formats): LayoutField {
  if (field.type === 'date') return { ...field, format: date };
  if (field.type !== 'money' && field.type !== 'number') return field;
  // Left to itself the writer fills a number with zeros, and leaves a missing one blank.
  const padded = { ...field, pad: pad === 'spaces' ? ' ' : undefined };
  if (field.field === 'hours') return { ...padded, ...HOURS[hours] };
  return field.sign === 'none' ? padded : { ...padded, point, sign };
}

export const formatLayout = (layout: Layout, { formats: chosen }: { formats: Formats }): Layout => ({
  ...layout,
  upperCase: chosen.upperCase,
  lineEnding: chosen.lineEnding,
  records: layout.records.map((record) => ({
    ...record,
    fields: record.fields.map((field) => formatField(field, chosen)),
  })),
});

export function wholeName(line: PayLine, { name }: Formats): string {
  const { last_name: last, first_name: first, middle_name: middle, suffix } = line;
  const parts: Record<string, string | undefined> = { last, first, middle, initial: middle?.charAt(0), suffix };
  return name.replace(NAME_PART, (_, part: string) => parts[part] ?? '').replace(/ +(?=[ ,])|[ ,]+$/g, '');
}
