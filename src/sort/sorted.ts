import { sortList } from '../engine/plan/lists.js';
import type { List, PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { inClassOf } from '../input/typed-arrays.js';
import type { InferredSortOptions } from '../order/option-types.js';
import { readRules, SORT_OPTIONS } from '../order/rule.js';

/**
 * A new array of an iterable's items in stable order; a typed array gives one of its own kind. Missing keys go last,
 * in either direction.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * sorted([4, null, 9, NaN], { reverse: true }); // => [9, 4, null, NaN]
 * sorted(['v10', 'v9', 'v1'], { collate: 'natural' }); // => ['v1', 'v9', 'v10']
 * ```
 */
export function sorted<A extends TypedArray, K = never, P extends PropertyOf<A[number]> = never>(
  data: A,
  options?: InferredSortOptions<A[number], K, P> | number,
): ReturnType<A['slice']>;
export function sorted<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredSortOptions<T, K, P> | number,
): T[];
export function sorted(data: unknown, options?: unknown): List {
  const given = readOptions('sorted', options as UncheckedOptions, SORT_OPTIONS);
  const rules = readRules(given);
  const list = toList('The data to sort', data);
  const result = sortList(list, given, rules, true);
  return Array.isArray(result) ? result : inClassOf(data as TypedArray, result);
}
