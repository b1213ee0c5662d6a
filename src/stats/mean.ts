import type { UncheckedOptions } from '../input/key-types.js';
import { COMMON_OPTIONS, contextOf, NUMBER_OPTIONS } from '../series/call-context.js';
import { MEAN, SUM, shortMean, shortSum } from '../series/formulas/means.js';
import { read } from '../series/read.js';
import { readShort } from '../series/short.js';
import { TotalsSink } from '../series/sinks/totals.js';
import type { StatisticFunction } from '../series/statistic-types.js';

function sumFallback(data: unknown, options: unknown): unknown {
  return read(contextOf('sum', options, COMMON_OPTIONS, 'sum'), data, new TotalsSink(SUM));
}

/**
 * The exact sum, rounded once, in the data's own type. The sum of no data is the number 0, unless `as` says otherwise.
 *
 * @throws TypeError for a value that is not a number.
 * @example
 * ```js
 * sum([1e17, 3, -1e17]); // => 3
 * ```
 */
export const sum = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, shortSum, sumFallback)) as StatisticFunction<'sum'>;

function meanFallback(data: unknown, options: unknown): unknown {
  return read(contextOf('mean', options, COMMON_OPTIONS), data, new TotalsSink(MEAN));
}

/**
 * The exact arithmetic mean, rounded once.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * mean([0.1, 0.2, 0.3]); // => 0.2
 * mean([10, 20, 30], { weights: [1, 1, 4] }); // => 25
 * ```
 */
export const mean = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, shortMean, meanFallback)) as StatisticFunction<'value'>;

function fmeanFallback(data: unknown, options: unknown): unknown {
  return read(contextOf('fmean', options, NUMBER_OPTIONS, 'number'), data, new TotalsSink(MEAN));
}

/**
 * As `mean`, but always a number, for any mix of number types.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * fmean([new Fraction(1, 4), 0.5]); // => 0.375
 * ```
 */
export const fmean = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, shortMean, fmeanFallback)) as StatisticFunction<'number'>;
