import type { UncheckedOptions } from '../input/key-types.js';
import { contextOf, NUMBER_OPTIONS } from '../series/call-context.js';
import { read } from '../series/read.js';
import { LogarithmsSink } from '../series/sinks/logarithms.js';
import type { StatisticFunction } from '../series/statistic-types.js';

/**
 * The geometric mean, always a number: within 1 ulp, and exact where the true value is a double. A zero gives 0.
 *
 * @throws StatisticsError for no data, or a negative value.
 * @example
 * ```js
 * geometricMean([54, 24, 36]); // => 36
 * ```
 */
export const geometricMean = ((data: unknown, options?: UncheckedOptions) =>
  read(contextOf('geometricMean', options, NUMBER_OPTIONS), data, new LogarithmsSink())) as StatisticFunction<'number'>;
