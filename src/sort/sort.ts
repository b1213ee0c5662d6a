import { sortList } from '../engine/plan/lists.js';
import type { PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { readMutableList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import type { InferredSortOptions } from '../order/option-types.js';
import { readRules, SORT_OPTIONS } from '../order/rule.js';

/**
 * Sorts an array or a typed array in place, stably, and returns it. Missing keys go last. If a callback throws or the
 * keys cannot be ordered, the array is unchanged.
 *
 * @throws TypeError for keys that cannot be ordered, or a frozen array.
 * @example
 * ```js
 * sort([30, 4, 200]); // => [4, 30, 200]
 * sort([9, 8, 7, 6, 5], { start: 1, end: -1 }); // => [9, 6, 7, 8, 5]
 * ```
 */
export function sort<A extends unknown[] | TypedArray, K = never, P extends PropertyOf<A[number]> = never>(
  array: A,
  options?: InferredSortOptions<A[number], K, P> | number,
): A {
  const given = readOptions('sort', options as UncheckedOptions, SORT_OPTIONS);
  const rules = readRules(given);
  sortList(readMutableList('The array to sort', array), given, rules, false);
  return array;
}
