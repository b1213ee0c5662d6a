import { Ball } from '../../exact/ball.js';
import { approximateLog2, type Digits, leadingDigits } from '../../exact/round.js';
import type { Exact } from '../../exact/value.js';
import { exact } from '../../exact/value.js';
import type { Weight } from '../../exact/weight.js';
import { type Decimal, decimalOf, POWERS_OF_TEN, scaledDecimal } from '../cells/decimal.js';
import type { DecimalKeys } from '../cells/decimal-keys.js';
import { MAX_SCALE, SHORT_DIGITS } from '../cells/scales.js';

/** A number with more zeros than this after the point is written with an exponent. */
export const MAX_ZEROS = 20;

export function formatDecimal({ negative, digits, exponent }: Decimal): string {
  const sign = negative ? '-' : '';
  const point = digits.length + exponent;
  if (exponent >= 0) return sign + (digits || '0') + '0'.repeat(exponent);
  if (point > 0) return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  if (point >= -MAX_ZEROS) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${point - 1}`;
}

function formatDigits({ digits, exponent }: Digits): string {
  return formatDecimal(scaledDecimal(digits, -exponent));
}

/**
 * A head (see `DecimalKeys`) as a decimal of this scale, or undefined if it is not one. Decimals of up to 15 digits all
 * have different doubles, so a round trip proves the match.
 */
export function scaledHead(head: number, scale: number): ScaledInteger | undefined {
  const integer = Math.round(head * POWERS_OF_TEN[scale]);
  return Math.abs(integer) < 1e15 && integer / POWERS_OF_TEN[scale] === head ? { integer, scale } : undefined;
}

/** Formats the number at `index` with all its digits. */
export function formatKey(keys: DecimalKeys, index: number): string {
  const size = Math.abs(keys.heads[index]);
  // JavaScript prints the shortest decimal that has this double, and in this range without an exponent.
  return size >= 1e-6 && size < 1e21 && keys.isShortAt(index)
    ? String(keys.heads[index])
    : formatDecimal(keys.decimalAt(index));
}

/** Formats a sum or a data value with all its digits. Both are decimals, so they have finitely many. */
export function formatExact(x: Weight): string {
  return formatDecimal(decimalOf(x));
}

/** A count or a total weight, ready to print with all its digits. */
export function weightValue(weight: Weight): ScaledInteger | string {
  return Number.isSafeInteger(weight) ? { integer: weight as number, scale: 0 } : formatExact(weight);
}

/** `x` or its square root, rounded half to even to `count` significant digits, but never left of the point. */
export function rounded(x: Exact, count: number, root = false): string {
  if (x.n === 0n) return '0';
  const wholeDigits = Math.ceil((approximateLog2(x) * Math.log10(2)) / (root ? 2 : 1)) + 1;
  const { digits, exponent } = leadingDigits(x, Math.max(count, wholeDigits), root);
  const magnitude = digits < 0n ? -digits : digits;
  const dropped = Math.min(String(magnitude).length - count, -exponent);
  const unit = 10n ** BigInt(dropped);
  // Adding just under a half, and the kept part's lowest bit, rounds to nearest with ties to even.
  const kept = (magnitude + unit / 2n - 1n + ((magnitude / unit) & 1n)) / unit;
  return formatDigits({ digits: digits < 0n ? -kept : kept, exponent: exponent + dropped });
}

/** As `rounded`, for `ball / 10^scale`. Undefined if the ball's error bound does not prove the digits. */
export function roundedBall(ball: Ball, scale: number, count: number): ScaledInteger | undefined {
  const size = Math.abs(ball.high);
  if (count > SHORT_DIGITS || !(size > 0)) return undefined;
  if (size > 1e30 && size < Infinity && scale >= MAX_SCALE)
    return roundedBall(ball.dividedBy(Ball.of(1e22)), scale - MAX_SCALE, count);
  const shift = Math.max(count - 1 - Math.floor(Math.log10(size)), -scale);
  if (!(Math.abs(shift) <= MAX_SCALE)) return undefined;
  const power = Ball.of(POWERS_OF_TEN[Math.abs(shift)]);
  const { high, low, radius } = shift < 0 ? ball.dividedBy(power) : ball.times(power);
  // The logarithm may have rounded across a power of ten. Within an ulp of such a power, either number of digits gives
  // the same result.
  const lowerBound = POWERS_OF_TEN[count - 1];
  if (Math.abs(high) < lowerBound || Math.abs(high) > (shift === -scale ? 2 ** 51 : 10 * lowerBound)) return undefined;
  const near = Math.round(high);
  const rest = high - near + low;
  if (!(Math.abs(Math.abs(rest) - 0.5) > 2 * radius + 2 ** -50)) return undefined;
  return { integer: near + Math.round(rest), scale: shift + scale };
}

/** As `rounded`, for `a / b / 10^scale`, where both are safe integers and `b` is positive. */
export function roundedRatio(a: number, b: number, scale: number, count: number): ScaledInteger | string {
  if (b === 1 && Math.abs(a) < POWERS_OF_TEN[Math.min(count, SHORT_DIGITS)]) return { integer: a, scale };
  const quick = roundedBall(Ball.of(a).dividedBy(Ball.of(b)), scale, count);
  return quick ?? rounded(exact(BigInt(a), BigInt(b), -scale, -scale), count);
}

/** The decimal `integer / 10^scale`, for a safe integer. It can be printed without allocating a string. */
export interface ScaledInteger {
  readonly integer: number;
  readonly scale: number;
}
