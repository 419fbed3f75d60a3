import { isAscii, isDigits, transliterate } from '../payroll/characters';
import { formatDate } from '../payroll/dates';
import { quoteCode } from '../payroll/finding';
import { lookUp } from '../payroll/lists';
import type { Layout, LayoutField } from './layout';
import { writeNumber } from './numbers';
import type { FieldProblem, Value } from './records';

type Report = (problem: FieldProblem) => void;

function writeText(value: string, layout: Layout, report: Report): string | FieldProblem {
  let text = value;
  if (!isAscii(text)) {
    if (/[\p{Cc}\p{Cs}\uFFFD-\uFFFF]/u.test(text)) {
      return { kind: 'character', message: 'holds a line break or another character that cannot be printed' };
    }
    if (layout.charset === 'ascii') {
      text = transliterate(text);
      if (!isAscii(text)) return { kind: 'character', message: 'holds a character that has no spelling in ASCII' };
      report({ kind: 'respelled', message: 'is sent in plain letters, since the file takes only ASCII' });
    }
  }
  return layout.upperCase ? text.toUpperCase() : text;
}

function writeValue(value: string | number, field: LayoutField, layout: Layout, report: Report): string | FieldProblem {
  if (field.codes) {
    const code = lookUp(field.codes, String(value));
    return code ?? { kind: 'format', message: `has no code in the layout (${quoteCode(String(value))})` };
  }
  if (typeof value === 'number') {
    if (field.type === 'sign') return value < 0 ? '-' : (field.positive ?? '+');
    if (field.type === 'money' || field.type === 'number') return writeNumber(value, field, layout);
    return { kind: 'format', message: `is a number, but the layout gives it the type ${field.type}` };
  }
  switch (field.type) {
    case 'text':
      return writeText(value, layout, report);
    case 'digits':
      return isDigits(value) ? value : { kind: 'format', message: 'must hold only digits' };
    case 'date':
      return formatDate(value.length === 7 && field.format?.includes('DD') ? `${value}-01` : value, dateFormat(field));
    default:
      return { kind: 'format', message: `is text, but the layout gives it the type ${field.type}` };
  }
}

export const dateFormat = (field: LayoutField): string => field.format ?? 'YYYY-MM-DD';

/** The text of one position, padded where the layout says so. Nothing is ever cut to fit. */
export function writeField(value: Value, field: LayoutField, layout: Layout, report: Report): string {
  const absent = value === undefined || value === '';
  let text = field.constant ?? (absent ? (field.empty ?? '') : writeValue(value, field, layout, report));
  if (typeof text !== 'string') {
    report(text);
    text = '';
  } else if (field.required && text === '') {
    report({ kind: 'missing', message: 'is required and has no value' });
  }

  if (layout.format === 'delimited' && !layout.quoted && text.includes(layout.delimiter)) {
    report({ kind: 'character', message: `holds "${layout.delimiter}", which separates the file's fields` });
  }
  if (field.length === undefined) return text;
  const size = layout.format === 'fixed' ? Buffer.byteLength(text) : text.length;
  if (size > field.length) {
    report({ kind: 'too-long', message: `needs ${size} characters; the field holds ${field.length}` });
    return text;
  }
  if (layout.format !== 'fixed' && (field.pad === undefined || text === '')) return text;
  const numeric = field.type === 'digits' || field.type === 'money' || field.type === 'number';
  const right = (field.align ?? (numeric ? 'right' : 'left')) === 'right';
  const fill = (field.pad ?? (numeric && right && text !== '' ? '0' : ' ')).repeat(field.length - size);
  return right ? fill + text : text + fill;
}
