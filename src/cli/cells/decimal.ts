import { allDigits, type Digits } from '../../exact/round.js';
import { type Exact, fromDecimal } from '../../exact/value.js';
import { type Weight, weightToExact } from '../../exact/weight.js';
import { MAX_SCALE } from './scales.js';

/** The number `±digits * 10^exponent`. `digits` has no zero at either end, so it is empty for zero. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

export function makeDecimal(negative: boolean, digits: string, exponent: number): Decimal {
  let start = 0;
  let end = digits.length;
  while (start < end && digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  if (start === end) return { negative: false, digits: '', exponent: 0 };
  return { negative, digits: digits.slice(start, end), exponent: exponent + digits.length - end };
}

export function decimalToExact({ negative, digits, exponent }: Decimal): Exact {
  return fromDecimal(negative ? -BigInt(digits) : BigInt(digits), exponent);
}

/** The powers of ten that doubles hold exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: MAX_SCALE + 1 }, (_, i) => Number(`1e${i}`));

/** A value that is known to be a decimal, such as a sum of decimals. */
export function decimalOf(x: Weight): Decimal {
  if (typeof x === 'number' && Number.isSafeInteger(x)) return makeDecimal(x < 0, String(Math.abs(x)), 0);
  const { digits, exponent } = allDigits(weightToExact(x)) as Digits;
  return scaledDecimal(digits, -exponent);
}

/** The decimal `integer / 10^scale`. */
export function scaledDecimal(integer: bigint, scale: number): Decimal {
  return makeDecimal(integer < 0n, String(integer < 0n ? -integer : integer), -scale);
}
