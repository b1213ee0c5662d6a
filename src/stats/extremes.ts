import type { PropertyOf } from '../input/types.js';
import { read } from '../series/read.js';
import { seriesOf } from '../series/series.js';
import { ExtremeSink } from '../series/sinks/extreme.js';
import type { PickOptions } from '../series/types.js';

const EXTREME_OPTIONS = ['key', 'missing', 'compare', 'collate'];

function extreme(caller: string, data: unknown, options: unknown, sign: number): unknown {
  const series = seriesOf(caller, options, EXTREME_OPTIONS);
  return read(series, data, new ExtremeSink(series, sign));
}

/**
 * The item with the least key, and the first of equals. Keys may be anything that sorts.
 *
 * @example
 * ```js
 * min(['pear', 'fig', 'yam'], { key: 'length' }); // => 'fig'
 * ```
 */
export function min<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: PickOptions<T, K, P> | number,
): NonNullable<T> {
  return extreme('min', data, options, 1) as NonNullable<T>;
}

/**
 * The item with the greatest key, and the first of equals. Keys may be anything that sorts.
 *
 * @example
 * ```js
 * max([3, NaN, 7], { missing: 'omit' }); // => 7
 * ```
 */
export function max<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: PickOptions<T, K, P> | number,
): NonNullable<T> {
  return extreme('max', data, options, -1) as NonNullable<T>;
}
