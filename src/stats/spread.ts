import type { UncheckedOptions } from '../input/key-types.js';
import { contextOf } from '../series/call-context.js';
import { POPULATION_STDEV, POPULATION_VARIANCE, STDEV, VARIANCE } from '../series/formulas/spread.js';
import { readShort } from '../series/short.js';
import type { Numeric, StatisticFunction, StatisticOptions } from '../series/statistic-types.js';

const SPREAD_OPTIONS = ['key', 'weights', 'missing', 'as', 'mean'];

export interface CentreOption {
  /** A known centre, about which the squares are taken in place of the data's own mean. */
  mean?: NonNullable<Numeric> | undefined;
}

/** The options of `variance`, `stdev`, `pvariance` and `pstdev`. */
export type SpreadOptions<T = number> = StatisticOptions<T> & CentreOption;

function varianceFallback(data: unknown, options: unknown): unknown {
  return VARIANCE.of(contextOf('variance', options, SPREAD_OPTIONS), data);
}

/**
 * The sample variance, exact and rounded once. It needs two data points, and whole weights.
 *
 * @throws StatisticsError for no data, a single point, or weights that are not whole.
 * @example
 * ```js
 * variance([1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16]); // => 30
 * ```
 */
export const variance = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, VARIANCE.ofDoubles, varianceFallback)) as StatisticFunction<'value', CentreOption>;

function stdevFallback(data: unknown, options: unknown): unknown {
  return STDEV.of(contextOf('stdev', options, SPREAD_OPTIONS), data);
}

/**
 * The sample standard deviation: the root of the exact variance, rounded once. For Fractions it is a number.
 *
 * @throws StatisticsError for no data, a single point, or weights that are not whole.
 * @example
 * ```js
 * stdev([1e-200, 3e-200]); // => 1.414213562373095e-200
 * ```
 */
export const stdev = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, STDEV.ofDoubles, stdevFallback)) as StatisticFunction<'root', CentreOption>;

function pvarianceFallback(data: unknown, options: unknown): unknown {
  return POPULATION_VARIANCE.of(contextOf('pvariance', options, SPREAD_OPTIONS), data);
}

/**
 * The population variance, exact and rounded once. Weights need not be whole.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * pvariance([10, 20, 30], { weights: [1, 1, 4] }); // => 58.333333333333336
 * ```
 */
export const pvariance = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, POPULATION_VARIANCE.ofDoubles, pvarianceFallback)) as StatisticFunction<
  'value',
  CentreOption
>;

function pstdevFallback(data: unknown, options: unknown): unknown {
  return POPULATION_STDEV.of(contextOf('pstdev', options, SPREAD_OPTIONS), data);
}

/**
 * The population standard deviation, exact and rounded once. For Fractions it is a number.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * pstdev([1.5, 2.5, 2.5, 2.75, 3.25, 4.75]); // => 0.986893273527251
 * ```
 */
export const pstdev = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, POPULATION_STDEV.ofDoubles, pstdevFallback)) as StatisticFunction<'root', CentreOption>;
