// Most values of a delimited file need no padding, code or message. Those skip `writeField`, and give the same bytes.
import type { Bytes } from '../tuning/bytes';
import type { Layout, LayoutField } from './layout';
import type { Value } from './records';

export interface DirectField {
  isMoney: boolean;
  /** The largest amount, or the most characters. */
  most: number;
  lowest: number;
  highest: number;
  delimiter: number;
}

/** Undefined for a field that always needs the general way. */
export function directField(field: LayoutField, layout: Layout): DirectField | undefined {
  const { type, length = Infinity, constant, codes, pad, point, decimals, positive, sign } = field;
  if (layout.format !== 'delimited' || /[\d.]/.test(layout.delimiter)) return undefined;
  if ((constant ?? codes ?? pad ?? point ?? decimals ?? positive) !== undefined || sign === 'overpunch')
    return undefined;
  const delimiter = layout.delimiter.charCodeAt(0);
  if (type === 'money' && length >= 4) {
    return { isMoney: true, most: Math.min(10 ** (length - 1), 2 ** 30) - 1, lowest: 0, highest: 0, delimiter };
  }
  const most = Math.min(length, 1000);
  if (type === 'digits') return { isMoney: false, most, lowest: 0x30, highest: 0x39, delimiter };
  return type === 'text' && !layout.upperCase
    ? { isMoney: false, most, lowest: 0x20, highest: 0x7e, delimiter }
    : undefined;
}

/** False where the value is not an ordinary one, and then nothing is written. */
export function writeDirect(to: Bytes, value: Value, field: DirectField): boolean {
  if (typeof value === 'string') {
    const fits = !field.isMoney && value.length > 0 && value.length <= field.most;
    return fits && to.writeIfWithin(value, field.lowest, field.highest, field.delimiter);
  }
  if (!field.isMoney || value === undefined || value < 0 || value > field.most || !Number.isInteger(value))
    return false;
  to.writeCents(value);
  return true;
}
