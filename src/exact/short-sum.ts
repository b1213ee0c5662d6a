import type { Numbers } from '../input/stage.js';
import { stageShort } from './short-series.js';
import { productError } from './two-product.js';

/**
 * The correctly rounded sum of a short series over a whole `divisor` of at most `SHORT_LENGTH`, or NaN where doubles
 * cannot prove it, as also for anything but finite numbers.
 */
export function shortQuotient(source: Numbers, divisor: number): number {
  const count = source.length;
  const values = stageShort(source, count);
  if (!values) return NaN;

  // Two-sum twice over: high + low is the exact sum unless something is lost from low.
  let high = 0;
  let low = 0;
  for (let i = 0; i < count; i++) {
    const x = values[i];
    const sum = high + x;
    const part = sum - high;
    const error = high - (sum - part) + (x - part);
    const next = low + error;
    // Of these two differences, the one that takes away the larger term is exact.
    if (next - low !== error || next - error !== low) return NaN;
    high = sum;
    low = next;
  }
  const sum = high + low;
  if (divisor === 1 || sum === 0) return Number.isFinite(sum) ? sum : NaN;
  const part = sum - high;
  return quotient(sum, high - (sum - part) + (low - part), divisor);
}

/** The correctly rounded `(high + low) / divisor`, where `low` is at most half an ulp of `high`; or NaN. */
function quotient(high: number, low: number, divisor: number): number {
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
    rest - remainder === low &&
    rest - low === remainder &&
    correction * divisor === rest &&
    productError(correction, divisor) === 0;
  return unrounded ? q + correction : NaN;
}
