import { calendarDate, DATE_TOKENS } from '../payroll/dates';
import type { Layout, LayoutField } from './layout';
import { readNumber } from './numbers';
import type { FieldProblem, Value } from './records';
import { dateFormat } from './write-field';

function readDate(text: string, format: string): string | undefined {
  const tokens: string[] = format.match(DATE_TOKENS) ?? [];
  const pattern = format.replace(/[^A-Z]/g, '\\$&').replace(DATE_TOKENS, (token) => `(\\d{${token.length}})`);
  const match = new RegExp(`^${pattern}$`).exec(text);
  if (!match) return undefined;
  const part = (...names: string[]): number | undefined => {
    const index = tokens.findIndex((token) => names.includes(token));
    return index < 0 ? undefined : Number(match[index + 1]);
  };
  const [month, day] = [part('MM'), part('DD')];
  const date = calendarDate(part('YYYY', 'CCYY') ?? 2000 + (part('YY') ?? 0), month ?? 1, day ?? 1);
  return date?.slice(0, day !== undefined ? 10 : month !== undefined ? 7 : 4);
}

/** The value at one position: the reverse of `writeField`. */
export function readField(raw: string, field: LayoutField, layout: Layout): Value | FieldProblem {
  const text = raw.trim();
  if (field.length !== undefined && text.length > field.length) {
    return { kind: 'too-long', message: `has ${text.length} characters; the field holds ${field.length}` };
  }
  if (text === '' || text === field.empty) {
    const missing = field.required && text === '' && field.empty === undefined;
    return missing ? { kind: 'missing', message: 'is required and is empty' } : undefined;
  }
  if (field.codes) return Object.entries(field.codes).find(([, code]) => code === text)?.[0] ?? text;
  switch (field.type) {
    case 'text':
    case 'sign':
      return text;
    case 'digits':
      return /^\d+$/.test(text) ? text : { kind: 'format', message: 'must hold only digits' };
    case 'date':
      return readDate(text, dateFormat(field)) ?? { kind: 'format', message: `is not a date as ${dateFormat(field)}` };
    case 'money':
    case 'number':
      return readNumber(text, field, layout) ?? { kind: 'format', message: 'is not a number as the layout has it' };
  }
}
