import { negate, parseCents } from '../payroll/money';
import type { Layout, LayoutField } from './layout';
import type { FieldProblem } from './records';

// The last digit of a signed COBOL number, 0 to 9.
const OVERPUNCH = { positive: '{ABCDEFGHI', negative: '}JKLMNOPQR' };

const decimalsOf = (field: LayoutField): number => field.decimals ?? (field.type === 'money' ? 2 : 0);

const isImplied = (field: LayoutField, layout: Layout): boolean =>
  (field.point ?? (layout.format === 'fixed' ? 'implied' : 'written')) === 'implied';

/** Writes hundredths with the field's decimals and sign. Zeros that fill a fixed width go inside the sign. */
export function writeNumber(value: number, field: LayoutField, layout: Layout): string | FieldProblem {
  if (value < 0 && field.sign === 'none') return { kind: 'format', message: 'is negative, and the field has no sign' };
  const decimals = decimalsOf(field);
  const digits = String(Math.abs(value)).padStart(3, '0');
  if (/[1-9]/.test(digits.slice(-2).slice(decimals))) {
    return { kind: 'format', message: `has more decimals than the field's ${decimals}` };
  }
  const fraction = digits.slice(-2).slice(0, decimals).padEnd(decimals, '0');
  const implied = isImplied(field, layout);
  let body = digits.slice(0, -2) + (implied || decimals === 0 ? '' : '.') + fraction;
  if (implied) body = body.replace(/^0+(?=\d)/, '');
  if (field.point === 'shortest' && decimals > 0) body = body.replace(/\.?0+$/, '');

  const fixed = layout.format === 'fixed';
  const hasSign = field.sign === 'leading' || field.sign === 'trailing';
  const positive = field.positive ?? (fixed && field.sign === 'trailing' ? ' ' : '');
  const sign = hasSign ? (value < 0 ? '-' : positive) : '';
  if ((field.pad ?? (fixed && field.align !== 'left' ? '0' : '')) === '0') {
    body = body.padStart((field.length ?? 0) - sign.length, '0');
  }
  if (field.sign === 'overpunch') {
    return body.slice(0, -1) + OVERPUNCH[value < 0 ? 'negative' : 'positive'].charAt(Number(body.slice(-1)));
  }
  return field.sign === 'trailing' ? body + sign : sign + body;
}

/** Reads hundredths; undefined if the text is not a number as this field writes one. */
export function readNumber(text: string, field: LayoutField, layout: Layout): number | undefined {
  let body = text;
  let negative = false;
  if (field.sign === 'overpunch') {
    negative = OVERPUNCH.negative.includes(body.slice(-1));
    const digit = OVERPUNCH[negative ? 'negative' : 'positive'].indexOf(body.slice(-1));
    if (digit >= 0) body = `${body.slice(0, -1)}${digit}`;
  } else if (field.sign === 'leading' || field.sign === 'trailing') {
    const mark = field.sign === 'leading' ? body.charAt(0) : body.slice(-1);
    negative = mark === '-';
    if (negative || mark === '+') body = (field.sign === 'leading' ? body.slice(1) : body.slice(0, -1)).trim();
  }

  const decimals = decimalsOf(field);
  const implied = isImplied(field, layout);
  if (!(implied ? /^\d+$/ : /^\d+(\.\d+)?$/).test(body)) return undefined;
  if (implied && decimals > 0) {
    body = body.padStart(decimals + 1, '0');
    body = `${body.slice(0, -decimals)}.${body.slice(-decimals)}`;
  }
  const value = parseCents(body);
  return negative && value !== undefined ? negate(value) : value;
}
