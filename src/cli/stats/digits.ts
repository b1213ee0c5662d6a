import { allDigits, type Digits, leadingDigits, roughLog2 } from '../../exact/round.js';
import type { Exact } from '../../exact/value.js';
import { makeDecimal } from '../cells/numeral.js';

/** A number with more zeros than this after the point is written with an exponent. */
const MOST_ZEROS = 20;

function spell(number: Digits): string {
  const magnitude = number.digits < 0n ? -number.digits : number.digits;
  const { negative, digits, exponent } = makeDecimal(number.digits < 0n, String(magnitude), number.exponent);
  const sign = negative ? '-' : '';
  const point = digits.length + exponent;
  if (exponent >= 0) return sign + (digits || '0') + '0'.repeat(exponent);
  if (point > 0) return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  if (point >= -MOST_ZEROS) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${point - 1}`;
}

/** Every digit of a sum or a value of the data. Both are decimals, so their digits end. */
export function inFull(x: Exact): string {
  return spell(allDigits(x) as Digits);
}

/** `x` or its square root, rounded half to even to `count` significant digits, but never left of the point. */
export function rounded(x: Exact, count: number, root = false): string {
  if (x.n === 0n) return '0';
  const wholeDigits = Math.ceil((roughLog2(x) * Math.log10(2)) / (root ? 2 : 1)) + 1;
  const { digits, exponent } = leadingDigits(x, Math.max(count, wholeDigits), root);
  const magnitude = digits < 0n ? -digits : digits;
  const dropped = Math.min(String(magnitude).length - count, -exponent);
  const unit = 10n ** BigInt(dropped);
  // Adding just under a half, and the kept part's lowest bit, rounds to nearest with ties to even.
  const kept = (magnitude + unit / 2n - 1n + ((magnitude / unit) & 1n)) / unit;
  return spell({ digits: digits < 0n ? -kept : kept, exponent: exponent + dropped });
}
