import { productError } from './error-free.js';

/**
 * Up to this length, the loops below finish before the kernel would have chosen its unit. The proof of exactness below
 * also depends on this limit.
 */
export const SHORT_SPREAD_LENGTH = 32;

/**
 * The correctly rounded sum of squared deviations of a short series divided by an integer `divisor`, or its root. NaN
 * if the error bound cannot prove the rounding.
 *
 * Each distance from the first value is split into h + l by adding K = 2^31 s, where s is the sum of their magnitudes.
 * Every h is a multiple of u = ulp(K) / 2 and Σ|h| < 2^24 u, so for n <= 32 `exactPart` = n Σh² - (Σh)² is exact. With
 * |l| <= 2^-21 s, the magnitudes of the terms of `rest` add up to just over 4 n 2^-21 s², and none is rounded more than
 * n + 8 times. So the error of `exactPart + rest` is at most about n (n + 8) 2^-72 s². Twice that also covers the
 * second-order terms.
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
    // The second term is the rounding error of the subtraction (two-sum).
    const l = distance - h + (x - (distance - part) - (first + part));
    hSum += h;
    hSquares += h * h;
    lSum += l;
    lSquares += l * (h + h + l);
  }
  const exactPart = count * hSquares - hSum * hSum;
  const rest = count * lSquares - lSum * (hSum + hSum + lSum);

  // `rest` is under 2^-7 of `exactPart`.
  return roundSpread(exactPart, rest, count * divisor, ((count + 8) * 2 ** -71 * span * span) / divisor, root);
}

/**
 * Rounds `(exactPart + rest) / scale`, or its root, given that the true quotient lies within half of `errorBound`. NaN
 * if that does not prove the rounding. `rest` must be small relative to `exactPart`, so that the first difference below
 * is exact.
 */
export function roundSpread(exactPart: number, rest: number, scale: number, errorBound: number, root: boolean): number {
  let high = (exactPart + rest) / scale;
  let low = (exactPart - high * scale - productError(high, scale) + rest) / scale;
  let margin = errorBound;
  if (root) {
    const r = Math.sqrt(high);
    low = (high - r * r - productError(r, r) + low) / (r + r);
    margin /= r + r;
    high = r;
  }
  const result = high + (low - margin);
  return result === high + (low + margin) ? result : NaN;
}
