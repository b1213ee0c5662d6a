import { bisect } from '../engine/bisect.js';
import { keyOf } from '../input/key.js';
import type { PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { checkLength, readRange } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import { checkKey } from '../order/check-key.js';
import type { InferredComparatorOptions, RangeOptions } from '../order/option-types.js';
import { BISECT_OPTIONS, readRules } from '../order/rule.js';

/**
 * Inserts an item after its equals in an array that is sorted with these options, and returns the array.
 *
 * @throws TypeError for an array that cannot grow, such as a typed one, or a key that cannot be ordered.
 * @example
 * ```js
 * insort([1, 3, null], 2); // => [1, 2, 3, null]
 * ```
 */
export function insort<A extends unknown[], K = never, P extends PropertyOf<A[number]> = never>(
  array: A,
  item: A[number],
  options?: InferredComparatorOptions<A[number], K, P> & RangeOptions,
): A {
  const given = readOptions('insort', options as UncheckedOptions, BISECT_OPTIONS);
  const rules = readRules(given);
  if (!Array.isArray(array)) throw new TypeError(`insort takes an array, which can grow, but found ${show(array)}`);
  if (!Object.isExtensible(array)) throw new TypeError('The array is frozen or sealed, so nothing can be inserted');
  const { length } = array;
  const { from, to } = readRange(given, length);
  const keys = rules.map((rule) => {
    const key = keyOf(item, rule.key);
    checkKey(key, rule);
    return key;
  });
  const at = bisect(array, keys, rules, from, to, true);
  checkLength(array, length);
  array.splice(at, 0, item);
  return array;
}
