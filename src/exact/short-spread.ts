import { productError } from './error-free.js';

/** Up to this length the loops below are done before the kernel has chosen its unit. Exactness needs it too. */
export const SHORT_SPREAD_LENGTH = 32;

/**
 * The correctly rounded sum of squared deviations of a short series over a whole `divisor`, or its root. NaN where the
 * error bound cannot prove it.
 *
 * Each distance from the first value is cut as h + l by adding K = 2^31 s, where s is the sum of their sizes. Every h
 * is a multiple of u = ulp(K) / 2 and Σ|h| < 2^24 u, so for n <= 32 `whole` = n Σh² - (Σh)² is exact. With
 * |l| <= 2^-21 s, the terms of `rest` come to just over 4 n 2^-21 s² in size, and none is rounded more than n + 8
 * times. So whole + rest errs by about n (n + 8) 2^-72 s² at most. Twice that also covers the steps of second order.
 */
export function shortSpread(values: Float64Array, count: number, divisor: number, root: boolean): number {
  const first = values[0];
  let span = 0;
  for (let i = 1; i < count; i++) span += Math.abs(values[i] - first);
  if (!(span > 1e-100 && span < 1e100)) return span === 0 ? 0 : NaN;

  const rounder = span * 2 ** 31;
  let hSum = 0;
  let hSquares = 0;
  let lSum = 0;
  let lSquares = 0;
  for (let i = 1; i < count; i++) {
    const x = values[i];
    const distance = x - first;
    const part = distance - x;
    const h = distance + rounder - rounder;
    // The second term is what the subtraction lost (two-sum).
    const l = distance - h + (x - (distance - part) - (first + part));
    hSum += h;
    hSquares += h * h;
    lSum += l;
    lSquares += l * (h + h + l);
  }
  const whole = count * hSquares - hSum * hSum;
  const rest = count * lSquares - lSum * (hSum + hSum + lSum);

  // `rest` is under 2^-7 of `whole`.
  return roundSpread(whole, rest, count * divisor, ((count + 8) * 2 ** -71 * span * span) / divisor, root);
}

/**
 * Rounds `(whole + rest) / scale`, or its root, given that the true quotient lies within half of `doubt`; or gives NaN.
 * `rest` is small beside `whole`, so that the first difference below is exact.
 */
export function roundSpread(whole: number, rest: number, scale: number, doubt: number, root: boolean): number {
  let high = (whole + rest) / scale;
  let low = (whole - high * scale - productError(high, scale) + rest) / scale;
  let margin = doubt;
  if (root) {
    const r = Math.sqrt(high);
    low = (high - r * r - productError(r, r) + low) / (r + r);
    margin /= r + r;
    high = r;
  }
  const result = high + (low - margin);
  return result === high + (low + margin) ? result : NaN;
}
