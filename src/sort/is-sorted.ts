import { compareRows, eachKeyed } from '../engine/each-keyed.js';
import { readOptions } from '../input/options.js';
import type { PropertyOf, Unchecked } from '../input/types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';
import type { OrderOptions } from '../order/types.js';

/**
 * Whether `sorted` with these options would leave every item where it is. It stops reading at the first that is out
 * of order.
 *
 * @example
 * ```js
 * isSorted([1, 2, 2, NaN]); // => true
 * ```
 */
export function isSorted<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: OrderOptions<T, K, P> | number,
): boolean {
  const given = readOptions('isSorted', options as Unchecked, ORDER_OPTIONS);
  const rules = readRules(given);
  const last: unknown[] = [];
  return eachKeyed(data, given.keyValues, rules, (_item, keys, index) => {
    if (index > 0 && compareRows(last, keys, rules, index - 1, index) > 0) return false;
    for (let column = 0; column < keys.length; column++) last[column] = keys[column];
    return true;
  });
}
