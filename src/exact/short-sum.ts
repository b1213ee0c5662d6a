import { XS } from '../wasm/layout.js';
import { Ball } from './ball.js';
import { addsExactly, productError, sumError } from './error-free.js';

/**
 * The correctly rounded sum of the first `count` values over a whole `divisor`, or NaN where doubles cannot prove it.
 *
 * With s = Σ|x|, a running sum that starts at 4s is always larger than the next value, so two subtractions give what
 * each addition lost (fast two-sum). Those losses are at most 5s 2^-53 each, and multiples of 2^-53 times the least
 * value. So they too add up exactly if no value is under n s 2^-50.
 */
export function shortQuotient(values: Float64Array, count: number, divisor: number): number {
  let size = 0;
  for (let i = 0; i < count; i++) size += Math.abs(values[i]);
  const start = 4 * size;
  const least = count * size * 2 ** -50;
  let high = start;
  let low = 0;
  for (let i = 0; i < count; i++) {
    const x = values[i];
    if (Math.abs(x) < least && x !== 0) return Ball.sum(values, XS, count).over(Ball.of(divisor)).rounded();
    const sum = high + x;
    low += x - (sum - high);
    high = sum;
  }
  return quotient(high - start, low, divisor);
}

/** The correctly rounded point `part / whole` of the way from `a` to `b`, for safe integers; or NaN. */
export function shortInterpolation(a: number, b: number, part: number, whole: number): number {
  if (!((Math.abs(a) > 1e-200 || a === 0) && (Math.abs(b) > 1e-200 || b === 0))) return NaN;
  const left = a * (whole - part);
  const right = b * part;
  const leftLost = productError(a, whole - part);
  const rightLost = productError(b, part);
  const lost = sumError(left, right);
  const exactly = addsExactly(leftLost, rightLost) && addsExactly(leftLost + rightLost, lost);
  return exactly ? quotient(left + right, leftLost + rightLost + lost, whole) : NaN;
}

/** The correctly rounded `(a + b) / divisor`, for a whole divisor; or NaN. */
function quotient(a: number, b: number, divisor: number): number {
  const high = a + b;
  if (divisor === 1 || high === 0) return Number.isFinite(high) ? high + 0 : NaN;
  const low = sumError(a, b);
  const size = Math.abs(high);
  if (!(size > 1e-250 && size < 1e250)) return NaN;
  const q = high / divisor;
  // The remainder of a division is exact. The true result is q + c, and `correction` is c to a relative 2^-51.
  const remainder = high - q * divisor - productError(q, divisor);
  const rest = remainder + low;
  const correction = rest / divisor;
  const result = q + correction * (1 + 2 ** -49);
  if (result === q + correction * (1 - 2 ** -49)) return result;
  // Short sums often fall exactly on a tie. If neither step above rounded, one addition settles it.
  const unrounded =
    addsExactly(remainder, low) && correction * divisor === rest && productError(correction, divisor) === 0;
  return unrounded ? q + correction : NaN;
}
