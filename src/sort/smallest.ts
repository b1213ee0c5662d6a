import { firstItems } from '../engine/plan/top-k.js';
import { isTypedArray } from '../input/collections.js';
import type { List, PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { checkNumber, readOptions } from '../input/options.js';
import { baseView, inClassOf } from '../input/typed-arrays.js';
import type { InferredOrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

function firstOfSorted(caller: string, data: unknown, k: unknown, options: unknown, sign: number): List {
  const given = readOptions(caller, options as UncheckedOptions, ORDER_OPTIONS);
  const rules = readRules(given).map((rule) => ({ ...rule, sign: rule.sign * sign }));
  const count = checkNumber('k', k, 'a whole number from 0', (x) => x >= 0 && Math.floor(x) === x);
  const items = firstItems(data, count, given.keyValues, rules);
  if (!isTypedArray(data)) return items;
  const result = baseView(data).slice(0, items.length);
  result.set(items as never);
  return inClassOf(data, result);
}

/** The signatures of `smallest` and `largest`. */
export interface FirstOfSorted {
  <A extends TypedArray, K = never, P extends PropertyOf<A[number]> = never>(
    data: A,
    k: number,
    options?: InferredOrderOptions<A[number], K, P>,
  ): ReturnType<A['slice']>;
  <T, K = never, P extends PropertyOf<T> = never>(
    data: Iterable<T>,
    k: number,
    options?: InferredOrderOptions<T, K, P>,
  ): T[];
}

/**
 * The first `k` items of `sorted`, found in one pass and in memory proportional to `k`.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @throws RangeError for a `k` that is negative or not whole.
 * @example
 * ```js
 * smallest([5, NaN, 1, 4], 2); // => [1, 4]
 * ```
 */
export const smallest = ((data: unknown, k: unknown, options?: unknown) =>
  firstOfSorted('smallest', data, k, options, 1)) as FirstOfSorted;

/**
 * The first `k` items of `sorted` in descending order. Ties keep their input order, and missing keys still come last.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @throws RangeError for a `k` that is negative or not whole.
 * @example
 * ```js
 * largest(['fig', 'pear', 'plum'], 2, { key: 'length' }); // => ['pear', 'plum']
 * ```
 */
export const largest = ((data: unknown, k: unknown, options?: unknown) =>
  firstOfSorted('largest', data, k, options, -1)) as FirstOfSorted;
