import { SHORT_LENGTH } from '../exact/short-series.js';
import { shortQuotient } from '../exact/short-sum.js';
import { readOptions } from '../input/options.js';
import type { Unchecked } from '../input/types.js';
import { meanOf } from '../series/formulas.js';
import type { Statistic } from '../series/types.js';
import { plainNumbers } from './plain.js';
import { readTotals } from './read-totals.js';
import { COMMON_OPTIONS, NUMBER_OPTIONS, Reading } from './reading.js';

function sumOrMean(caller: string, data: unknown, options: Unchecked, divided: boolean): unknown {
  const numbers = plainNumbers(data, options);
  if (numbers && numbers.length <= SHORT_LENGTH) {
    const result = shortQuotient(numbers, divided ? numbers.length : 1);
    if (!Number.isNaN(result)) return result;
  }
  const reading = new Reading(caller, caller === 'fmean' ? { ...options, as: Number } : options, !divided);
  const totals = readTotals(reading, data, false);
  if (divided) reading.needData();
  if (totals.beyond !== 0) return reading.special(totals.beyond);
  return reading.types.output().round(divided ? meanOf(totals) : totals.sum);
}

/**
 * The exact sum, rounded once, in the data's own type. The sum of no data is the number 0, unless `as` says otherwise.
 *
 * @example
 * ```js
 * sum([1e17, 3, -1e17]); // => 3
 * ```
 */
export const sum = ((data: unknown, options?: Unchecked) =>
  sumOrMean('sum', data, readOptions('sum', options, COMMON_OPTIONS), false)) as Statistic<'sum'>;

/**
 * The exact arithmetic mean, rounded once. No data is a `StatisticsError`.
 *
 * @example
 * ```js
 * mean([0.1, 0.2, 0.3]); // => 0.2
 * mean([10, 20, 30], { weights: [1, 1, 4] }); // => 25
 * ```
 */
export const mean = ((data: unknown, options?: Unchecked) =>
  sumOrMean('mean', data, readOptions('mean', options, COMMON_OPTIONS), true)) as Statistic<'value'>;

/**
 * As `mean`, but always a number, for any mix of number types.
 *
 * @example
 * ```js
 * fmean([new Fraction(1, 4), 0.5]); // => 0.375
 * ```
 */
export const fmean = ((data: unknown, options?: Unchecked) =>
  sumOrMean('fmean', data, readOptions('fmean', options, NUMBER_OPTIONS), true)) as Statistic<'number'>;
