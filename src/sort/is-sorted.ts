import { isInOrder } from '../engine/plan/in-order.js';
import type { PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { readOptions } from '../input/options.js';
import type { InferredOrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

/**
 * Whether `sorted` with these options would leave every item where it is. It stops reading at the first that is out
 * of order.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * isSorted([1, 2, 2, NaN]); // => true
 * ```
 */
export function isSorted<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredOrderOptions<T, K, P> | number,
): boolean {
  const given = readOptions('isSorted', options as UncheckedOptions, ORDER_OPTIONS);
  return isInOrder(data, given.keyValues, readRules(given));
}
