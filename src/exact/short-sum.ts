import { XS } from '../wasm/layout.js';
import { Ball } from './ball.js';
import { addsExactly, productError, sumError } from './error-free.js';

/**
 * The correctly rounded sum of the first `count` values over a whole `divisor`, or NaN where doubles cannot prove it.
 *
 * Adding K = 4 Σ|x| cuts each value without error as h + l. Every h is a multiple of ulp(K) / 2, so Σh is exact. Every
 * l is under 2^-50 Σ|x| in size, so Σl is exact too unless some value is smaller than `count` times that.
 */
export function shortQuotient(values: Float64Array, count: number, divisor: number): number {
  let size = 0;
  for (let i = 0; i < count; i++) size += Math.abs(values[i]);
  const rounder = 4 * size;
  const tiny = count * 2 ** -50 * size;
  let high = 0;
  let low = 0;
  let exactly = true;
  // With a call or an early return in it, V8 keeps the sums in memory, and the loop takes twice as long.
  for (let i = 0; i < count; i++) {
    const x = values[i];
    const h = x + rounder - rounder;
    high += h;
    low += x - h;
    if (Math.abs(x) < tiny && x !== 0) exactly = false;
  }
  return exactly ? quotient(high + 0, low + 0, divisor) : Ball.sum(values, XS, count).over(Ball.of(divisor)).rounded();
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
export function quotient(a: number, b: number, divisor: number): number {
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
