import { comparatorOf } from '../engine/comparator.js';
import type { PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { readOptions } from '../input/options.js';
import type { InferredComparatorOptions } from '../order/option-types.js';
import { COMPARATOR_OPTIONS, readRules } from '../order/rule.js';

/**
 * The order that `sorted` would use, as a function for other APIs. It reads keys on every call. The built-in sort
 * puts `undefined` items last without asking it.
 *
 * @throws TypeError from the comparator, for keys that cannot be ordered.
 * @example
 * ```js
 * [10, NaN, 9].sort(comparator()); // => [9, 10, NaN]
 * ```
 */
export function comparator<T, K = never, P extends PropertyOf<T> = never>(
  options?: InferredComparatorOptions<T, K, P>,
): (a: T, b: T) => number {
  return comparatorOf(readRules(readOptions('comparator', options as UncheckedOptions, COMPARATOR_OPTIONS)));
}
