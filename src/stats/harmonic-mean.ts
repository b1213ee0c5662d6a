import { holdsBigints, isTypedArray } from '../input/collections.js';
import type { UncheckedOptions } from '../input/key-types.js';
import { COMMON_OPTIONS, contextOf } from '../series/call-context.js';
import { read } from '../series/read.js';
import { ReciprocalsSink } from '../series/sinks/reciprocals.js';
import type { StatisticFunction } from '../series/statistic-types.js';

/**
 * The harmonic mean. On numbers it is within 1 ulp, and exact where the true value is a double; on other types it is
 * rounded once. A zero gives 0.
 *
 * @throws StatisticsError for no data, or a negative value.
 * @example
 * ```js
 * harmonicMean([40, 60], { weights: [5, 30] }); // => 56
 * ```
 */
export const harmonicMean = ((data: unknown, options?: UncheckedOptions) => {
  const context = contextOf('harmonicMean', options, COMMON_OPTIONS);
  const { key, as } = context.options;
  return read(
    context,
    data,
    new ReciprocalsSink(key === undefined && as === undefined && isTypedArray(data) && !holdsBigints(data)),
  );
}) as StatisticFunction<'value'>;
