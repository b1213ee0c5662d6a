import type { UncheckedOptions } from '../input/key-types.js';
import { show } from '../input/show.js';
import { COMMON_OPTIONS, contextOf } from '../series/call-context.js';
import { medianDeviationOf } from '../series/formulas/deviation.js';
import { groupedMedianOf, medianOf, shortMedian } from '../series/formulas/quantiles.js';
import { toExact } from '../series/number-types.js';
import { read } from '../series/read.js';
import { readShort } from '../series/short.js';
import { CollectSink } from '../series/sinks/collect.js';
import type { Numeric, StatisticFunction } from '../series/statistic-types.js';

function medianFallback(data: unknown, options: unknown): unknown {
  return read(contextOf('median', options, COMMON_OPTIONS), data, new CollectSink(medianOf, shortMedian));
}

/**
 * The middle value, or the exact mean of the middle two, found by selection. With weights, it splits their total in
 * half.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * median([40, 2, NaN, 6], { missing: 'omit' }); // => 6
 * median([4n, 7n]); // => 5.5
 * ```
 */
export const median = ((data: unknown, options?: UncheckedOptions) =>
  readShort(data, options, shortMedian, medianFallback)) as StatisticFunction<'value'>;

const GROUPED_OPTIONS = /* @__PURE__ */ COMMON_OPTIONS.concat('interval');

export interface GroupedOptions {
  /** The width of each class: 1 by default. */
  interval?: NonNullable<Numeric> | undefined;
}

/**
 * The median of data that has been rounded to the midpoints of classes, interpolated within the middle class.
 *
 * @throws StatisticsError for no data, or weights that are not whole.
 * @example
 * ```js
 * medianGrouped([1, 3, 3, 5, 7], { interval: 2 }); // => 3.5
 * ```
 */
export const medianGrouped = ((data: unknown, options?: UncheckedOptions) => {
  const context = contextOf('medianGrouped', options, GROUPED_OPTIONS);
  const { interval = 1 } = context.options;
  const width = context.types.readParameter('interval', interval);
  if (!(typeof width === 'number' ? width > 0 && width < Infinity : toExact(width).n > 0n)) {
    throw new RangeError(`interval must be finite and above zero, but found ${show(interval)}`);
  }
  return read(context, data, new CollectSink((collected) => groupedMedianOf(collected, context, width)));
}) as StatisticFunction<'value', GroupedOptions>;

/**
 * The median of the exact distances from the exact median, rounded once and not scaled.
 *
 * @throws StatisticsError for no data.
 * @example
 * ```js
 * medianAbsoluteDeviation([1, 1, 2, 2, 4, 6, 9]); // => 1
 * ```
 */
export const medianAbsoluteDeviation = ((data: unknown, options?: UncheckedOptions) =>
  read(
    contextOf('medianAbsoluteDeviation', options, COMMON_OPTIONS),
    data,
    new CollectSink(medianDeviationOf),
  )) as StatisticFunction<'value'>;
