/** Whole cents. Hours, days and other quantities are whole hundredths in the same way. */
export type Cents = number;

/** A percentage in millionths of a point, so that 10.205% is exact. */
export type Rate = number;

const RATE_DECIMALS = 6;
const WHOLE: Rate = 100 * 10 ** RATE_DECIMALS;

function scaled(text: string, decimals: number): number | undefined {
  const match = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, sign = '', whole = '', fraction = ''] = match;
  if (/[1-9]/.test(fraction.slice(decimals))) return undefined;
  const value = Number(sign + whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
  return Number.isSafeInteger(value) ? value || 0 : undefined;
}

/** Reads plain decimal text such as `-1234.5`; undefined if it is not a whole number of cents. */
export const parseCents = (text: string): Cents | undefined => scaled(text, 2);

export const parseRate = (text: string): Rate | undefined => scaled(text, RATE_DECIMALS);

/** A literal amount in code: `dollars('535.00')`. */
export function dollars(text: string): Cents {
  const value = parseCents(text);
  if (value === undefined) throw new RangeError(`Not an amount: ${text}`);
  return value;
}

/** A literal rate in code: `percent('7.12')`. */
export function percent(text: string): Rate {
  const value = parseRate(text);
  if (value === undefined) throw new RangeError(`Not a percentage: ${text}`);
  return value;
}

function withPoint(value: number, decimals: number): string {
  const digits = String(Math.abs(value)).padStart(decimals + 1, '0');
  return `${value < 0 ? '-' : ''}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

export const formatCents = (amount: Cents): string => withPoint(amount, 2);

/** For people to read: `1,234.56`. */
export const groupThousands = (amount: string): string => amount.replace(/\B(?=(\d{3})+\.)/g, ',');

export const formatRate = (rate: Rate): string => withPoint(rate, RATE_DECIMALS).replace(/(\.\d\d\d*?)0+$/, '$1');

/** amount × numerator ÷ denominator. A half cent rounds away from zero, so a void undoes its check exactly. */
export function prorate(amount: Cents, numerator: number, denominator: number): Cents {
  if (numerator === 0 && denominator !== 0) return 0;
  const doubled = Math.abs(amount * numerator) * 2 + denominator;
  // Below 2^53 the floor of a quotient of whole numbers is exact.
  const size = Number.isSafeInteger(doubled)
    ? Math.floor(doubled / (denominator * 2))
    : Number(
        (BigInt(Math.abs(amount)) * BigInt(Math.abs(numerator)) * 2n + BigInt(denominator)) / BigInt(denominator * 2),
      );
  return amount < 0 !== numerator < 0 ? negate(size) : size;
}

export const applyRate = (amount: Cents, rate: Rate): Cents => prorate(amount, rate, WHOLE);

/** Never gives -0, which would compare unequal to 0. */
export const negate = (amount: Cents): Cents => 0 - amount;

export function sum<T>(items: Iterable<T>, amountOf: (item: T) => Cents | undefined): Cents {
  let total = 0;
  for (const item of items) total += amountOf(item) ?? 0;
  return total;
}

/** Splits an amount by whole-number weights into parts that add up to it exactly. */
export function allocate(amount: Cents, weights: readonly number[]): Cents[] {
  const total = sum(weights, (weight) => weight);
  let weightSoFar = 0;
  let given = 0;
  return weights.map((weight) => {
    weightSoFar += weight;
    const part = prorate(amount, weightSoFar, total) - given;
    given += part;
    return part;
  });
}
