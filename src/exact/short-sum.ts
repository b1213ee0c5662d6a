import { XS } from '../wasm/layout.js';
import { Ball } from './ball.js';
import { addsExactly, productError, sumError } from './error-free.js';
import { powerOfTwo, unscale } from './scaling.js';

/**
 * The correctly rounded sum of the first `count` values divided by an integer, or NaN if doubles cannot prove it.
 *
 * Adding K = 4 Σ|x| splits each value exactly into h + l. Every h is a multiple of ulp(K) / 2, so Σh is exact. Every
 * |l| is under 2^-50 Σ|x|, so Σl is exact too unless some value is smaller than `count` times that.
 */
export function shortQuotient(values: Float64Array, count: number, divisor: number): number {
  let absSum = 0;
  for (let i = 0; i < count; i++) absSum += Math.abs(values[i]);
  const rounder = 4 * absSum;
  const tiny = count * 2 ** -50 * absSum;
  let high = 0;
  let low = 0;
  let isExact = true;
  // With a call or an early return in it, V8 keeps the sums in memory, and the loop takes twice as long.
  for (let i = 0; i < count; i++) {
    const x = values[i];
    const h = x + rounder - rounder;
    high += h;
    low += x - h;
    if (Math.abs(x) < tiny && x !== 0) isExact = false;
  }
  return isExact
    ? quotient(high + 0, low + 0, divisor)
    : Ball.sum(values, XS, count).dividedBy(Ball.of(divisor)).rounded();
}

/** Scaling by this power of two, up or down, brings any double that is out of range into it. */
const RANGE_STEP = 500;

/** Whether the rounding errors of multiplying and dividing `x` by safe integers neither underflow nor overflow. */
function isInRange(x: number): boolean {
  return (Math.abs(x) > 1e-200 && Math.abs(x) < 1e250) || x === 0;
}

function scaledInterpolation(a: number, b: number, part: number, whole: number): number {
  const exponent = Math.abs(a) + Math.abs(b) < 1 ? RANGE_STEP : -RANGE_STEP;
  const x = a * powerOfTwo(exponent);
  const y = b * powerOfTwo(exponent);
  const usable = isInRange(x) && isInRange(y) && (x === 0) === (a === 0) && (y === 0) === (b === 0);
  return usable ? unscale(shortInterpolation(x, y, part, whole), exponent) : NaN;
}

function scaledQuotient(high: number, low: number, divisor: number): number {
  const exponent = Math.abs(high) < 1 ? RANGE_STEP : -RANGE_STEP;
  const factor = powerOfTwo(exponent);
  // An overflow has made `low` NaN.
  return (low * factor) / factor === low ? unscale(quotient(high * factor, low * factor, divisor), exponent) : NaN;
}

/** The correctly rounded point `part / whole` of the way from `a` to `b`, for safe integers; or NaN. */
export function shortInterpolation(a: number, b: number, part: number, whole: number): number {
  if (!(isInRange(a) && isInRange(b))) return scaledInterpolation(a, b, part, whole);
  const left = a * (whole - part);
  const right = b * part;
  const leftError = productError(a, whole - part);
  const rightError = productError(b, part);
  const error = sumError(left, right);
  const isExact = addsExactly(leftError, rightError) && addsExactly(leftError + rightError, error);
  return isExact ? quotient(left + right, leftError + rightError + error, whole) : NaN;
}

/** The correctly rounded `(a + b) / divisor`, for an integer divisor, or NaN if doubles cannot prove it. */
export function quotient(a: number, b: number, divisor: number): number {
  const high = a + b;
  if (divisor === 1 || high === 0) return Number.isFinite(high) ? high + 0 : NaN;
  const low = sumError(a, b);
  if (!isInRange(high)) return scaledQuotient(high, low, divisor);
  const q = high / divisor;
  // The remainder of a division is exact. The true result is q + c, and `correction` is c to a relative 2^-51.
  const remainder = high - q * divisor - productError(q, divisor);
  const rest = remainder + low;
  const correction = rest / divisor;
  const result = q + correction * (1 + 2 ** -49);
  if (result === q + correction * (1 - 2 ** -49)) return result;
  // Short sums often fall exactly on a tie. If neither step above rounded, one addition rounds the tie correctly.
  const unrounded =
    addsExactly(remainder, low) && correction * divisor === rest && productError(correction, divisor) === 0;
  return unrounded ? q + correction : NaN;
}
