import type { PropertyOf } from '../input/key-types.js';
import { contextOf } from '../series/call-context.js';
import { read } from '../series/read.js';
import { MiddleSink } from '../series/sinks/middle.js';
import type { InferredPickOptions, WeightsOption } from '../series/statistic-types.js';

const MIDDLE_OPTIONS = ['key', 'missing', 'compare', 'collate', 'weights'];

function middleItem(caller: string, data: unknown, options: unknown, side: number): unknown {
  const context = contextOf(caller, options, MIDDLE_OPTIONS);
  return read(context, data, new MiddleSink(context, side));
}

/**
 * The item that a stable sort puts in the middle, or the earlier of the middle two. Keys may be anything that sorts.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * medianLow(['d', 'a', 'c', 'b']); // => 'b'
 * ```
 */
export function medianLow<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: (InferredPickOptions<T, K, P> & WeightsOption<T>) | number,
): NonNullable<T> {
  return middleItem('medianLow', data, options, 0) as NonNullable<T>;
}

/**
 * The item that a stable sort puts in the middle, or the later of the middle two. Keys may be anything that sorts.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * medianHigh([7, 1, 5, 3]); // => 5
 * ```
 */
export function medianHigh<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: (InferredPickOptions<T, K, P> & WeightsOption<T>) | number,
): NonNullable<T> {
  return middleItem('medianHigh', data, options, 1) as NonNullable<T>;
}
