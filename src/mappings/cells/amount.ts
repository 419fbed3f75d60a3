import { negate, type Cents } from '../../payroll/money';
import type { Parsed } from './parsed';

// The dollar sign may stand on either side of a minus or an opening parenthesis.
const SIGNED = /^(?:\$\s*)?(?<before>[-+(]?)\s*(?:\$\s*)?(?<digits>[\d.,]+)\s*(?<after>[-)]?)$/;
const DIGITS = /^(\d{0,12}|[1-9]\d{0,2}(?:,\d{3}){1,3})(?:\.(\d*))?$/;
// Safe to repeat: what spreadsheets and reports write in place of an amount.
const PLACEHOLDER = /^(#[A-Z/0 ]+[!?]?|#+|n\/?a|null|nan|none|not provided|unknown|tbd)$/i;

function notAnAmount(text: string, decimal: 'point' | 'comma'): Parsed<Cents> {
  const flaw = (message: string, fix: string): Parsed<Cents> => ({ flaw: { rule: 'EXTRACT-001', message, fix } });
  if (text === '#FORMULA') {
    return flaw('The cell is a formula with no stored result.', 'Open the workbook, let it calculate, and save it.');
  }
  if (PLACEHOLDER.test(text))
    return flaw(`"${text}" is not an amount.`, 'Enter the amount, or 0.00 if there was none.');
  if (decimal === 'point' && /^[^a-z]*\d,\d\d?\D*$/i.test(text)) {
    return flaw('The amount has a decimal comma.', 'Write it as 1234.56, or set mapping.decimal to comma.');
  }
  const letter = /^[^a-z]*\d[^a-z]*([a-z])[^a-z]*$/i.exec(text)?.[1];
  const cause = letter ? `has the letter ${letter} among its digits` : 'fits no form of an amount';
  return flaw(`The cell ${cause}.`, 'Write it as a number such as 1234.56.');
}

const ZERO = '0'.charCodeAt(0);

/** Reads the form that nearly every amount has, `1234.56`, and no other. */
export function plainAmount(text: string): Cents | undefined {
  const point = text.length - 3;
  if (point < 1 || point > 12 || text[point] !== '.') return undefined;
  let cents = 0;
  for (let at = 0; at < text.length; at++) {
    if (at === point) continue;
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    cents = cents * 10 + digit;
  }
  return cents;
}

/** Reads an amount in any of the forms that payroll reports print. The text is trimmed and not empty. */
export function readAmount(text: string, decimal: 'point' | 'comma' = 'point'): Parsed<Cents> {
  let spelled = text.replace(/[−–—]/g, '-');
  if (decimal === 'comma') spelled = spelled.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
  // An accounting format prints zero as a dash.
  if (/^\$?\s*-$/.test(spelled)) return { value: 0 };

  const { before = '', digits = '', after = '' } = SIGNED.exec(spelled)?.groups ?? {};
  const match = /\d/.test(digits) && ['', '+', '-', '()'].includes(before + after) ? DIGITS.exec(digits) : null;
  if (!match) return notAnAmount(text, decimal);

  const [, whole = '', fraction = ''] = match;
  const beyond = fraction.slice(2);
  const size = Number(whole.replaceAll(',', '') + fraction.slice(0, 2).padEnd(2, '0')) + (beyond >= '5' ? 1 : 0);
  const value = ['-', '()'].includes(before + after) ? negate(size) : size;
  if (/^(0*$|0{6}|9{6})/.test(beyond)) return { value };
  const message = 'The amount has digits beyond the cent, and was rounded half up.';
  return { value, flaw: { rule: 'EXTRACT-002', message, fix: 'Export amounts with two decimals.' } };
}
