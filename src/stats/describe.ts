import { PowerSums } from '../exact/power-sums.js';
import { rootToDouble, toDouble } from '../exact/round.js';
import { exact } from '../exact/value.js';
import { readOptions } from '../input/options.js';
import type { Unchecked } from '../input/types.js';
import { meanOf, varianceOf } from '../series/formulas.js';
import { readPolicy } from '../series/gaps.js';
import { isInfinite } from '../series/number-types.js';
import type { MissingOption, Numeric, NumericKey, NumericProperty } from '../series/types.js';
import { bracketSample, readSample, valueIn } from './ordered.js';
import { addQuantity } from './read-totals.js';
import { Reading } from './reading.js';

export interface Description {
  /** The values that are not missing. */
  count: number;
  missing: number;
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
  mean: number;
  stdev: number;
}

/**
 * A summary in numbers, each rounded once, with inclusive quartiles. Missing values are left out and counted. A figure
 * that the data does not define is NaN.
 *
 * @example
 * ```js
 * describe([1, 2, null, 3]); // => { count: 3, missing: 1, min: 1, q1: 1.5, median: 2, q3: 2.5, max: 3, mean: 2, stdev: 1 }
 * ```
 */
export function describe<T, K extends Numeric = never, P extends NumericProperty<T> = never>(
  data: Iterable<T>,
  options: NumericKey<T, K, P> & MissingOption,
): Description;
export function describe(
  data: Iterable<Numeric>,
  options?: ({ key?: undefined } & MissingOption) | number,
): Description;
export function describe(data: unknown, options?: unknown): Description {
  const { key, missing } = readOptions('describe', options as Unchecked, ['key', 'missing']);
  const reading = new Reading('describe', { key, missing: readPolicy(missing, 'omit') });
  const sample = readSample(reading, data);
  const { count, gaps } = reading;
  const defined = count > 0 && !gaps.propagates;
  const quarters = [0n, 1n, 2n, 3n, 4n].map((i) => exact(i, 4n));
  const [min, q1, median, q3, max] = defined
    ? bracketSample(sample, quarters, 'inclusive')
        .map(valueIn)
        .map((x) => (typeof x === 'number' ? x : toDouble(x)))
    : quarters.map(() => NaN);

  const sums = new PowerSums(true);
  let beyond = defined ? 0 : NaN;
  for (const x of sample.values) {
    if (isInfinite(x)) beyond += x;
    else addQuantity(sums, x, 1);
  }
  const totals = sums.totals();
  const mean = beyond === 0 ? toDouble(meanOf(totals)) : beyond;
  const stdev = beyond === 0 && count > 1 ? rootToDouble(varianceOf(totals, true)) : NaN;
  return { count, missing: gaps.count, min, q1, median, q3, max, mean, stdev };
}
