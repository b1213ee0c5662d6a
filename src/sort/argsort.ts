import { orderItems } from '../engine/plan/lists.js';
import type { PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { checkLength, keySource, toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import type { InferredOrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

/**
 * The input indices in sorted order: a `Uint32Array` for a typed array, else an array. Ties keep their input order.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * argsort([5, 8, 5, 8], { reverse: true }); // => [1, 3, 0, 2]
 * ```
 */
export function argsort<A extends TypedArray, K = never, P extends PropertyOf<A[number]> = never>(
  data: A,
  options?: InferredOrderOptions<A[number], K, P> | number,
): Uint32Array;
export function argsort<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredOrderOptions<T, K, P> | number,
): number[];
export function argsort(data: unknown, options?: unknown): number[] | Uint32Array {
  const given = readOptions('argsort', options as UncheckedOptions, ORDER_OPTIONS);
  const rules = readRules(given);
  const list = toList('The data to sort', data);
  const { length } = list;
  const { order, scratch } = orderItems(keySource(list, given), rules);
  checkLength(list, length);
  const result = Array.isArray(list) ? new Array<number>(length) : order.slice(0, length);
  if (Array.isArray(result)) for (let i = 0; i < length; i++) result[i] = order[i];
  scratch.release();
  return result;
}
