import type { KeyValue, PropertyOf } from '../input/key-types.js';
import { contextOf } from '../series/call-context.js';
import { read } from '../series/read.js';
import { ExtentSink, ExtremeSink, IndexSink } from '../series/sinks/extreme.js';
import type { InferredPickOptions } from '../series/statistic-types.js';

const EXTREME_OPTIONS = ['key', 'missing', 'compare', 'collate'];

function extreme(caller: string, data: unknown, options: unknown, sign: number): unknown {
  const context = contextOf(caller, options, EXTREME_OPTIONS);
  return read(context, data, new ExtremeSink(context, sign));
}

function indexOfExtreme(caller: string, data: unknown, options: unknown, sign: number): number {
  const context = contextOf(caller, options, EXTREME_OPTIONS);
  context.scaleFree = true;
  return read(context, data, new IndexSink(context, sign)) as number;
}

/**
 * The item with the least key, and the first of equals. Keys may be anything that sorts.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * min(['pear', 'fig', 'yam'], { key: 'length' }); // => 'fig'
 * ```
 */
export function min<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredPickOptions<T, K, P> | number,
): NonNullable<T> {
  return extreme('min', data, options, 1) as NonNullable<T>;
}

/**
 * The item with the greatest key, and the first of equals. Keys may be anything that sorts.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * max([3, NaN, 7], { missing: 'omit' }); // => 7
 * ```
 */
export function max<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredPickOptions<T, K, P> | number,
): NonNullable<T> {
  return extreme('max', data, options, -1) as NonNullable<T>;
}

/**
 * The input index of the item that `min` returns, or of the first missing value if that propagates.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * argmin([7, 2, 9, 2]); // => 1
 * argmin([7, null, 2], { missing: 'omit' }); // => 2
 * ```
 */
export function argmin<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredPickOptions<T, K, P> | number,
): number {
  return indexOfExtreme('argmin', data, options, 1);
}

/**
 * The input index of the item that `max` returns, or of the first missing value if that propagates.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * argmax(['fig', 'pear', 'plum'], { key: 'length' }); // => 1
 * ```
 */
export function argmax<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredPickOptions<T, K, P> | number,
): number {
  return indexOfExtreme('argmax', data, options, -1);
}

/**
 * The least key and the greatest, in one pass. Keys may be anything that sorts.
 *
 * @throws StatisticsError for no data.
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * extent([{ n: 7 }, { n: 2 }, { n: 9 }], { key: 'n' }); // => [2, 9]
 * ```
 */
export function extent<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredPickOptions<T, K, P> | number,
): [NonNullable<KeyValue<T, K, P>>, NonNullable<KeyValue<T, K, P>>] {
  const context = contextOf('extent', options, EXTREME_OPTIONS);
  return read(context, data, new ExtentSink(context)) as never;
}
