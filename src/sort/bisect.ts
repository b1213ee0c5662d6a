import { bisect, bisectNumber } from '../engine/bisect.js';
import type { PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { readList, readRange } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import { checkKey } from '../order/check-key.js';
import type { InferredComparatorOptions, RangeOptions } from '../order/option-types.js';
import { BISECT_OPTIONS, readRules } from '../order/rule.js';

function insertionPoint(caller: string, array: unknown, value: unknown, options: unknown, after: boolean): number {
  const list = readList('The array to search', array);
  const quick =
    options === undefined && typeof value === 'number' && !Number.isNaN(value) ? bisectNumber(list, value, after) : -1;
  if (quick >= 0) return quick;
  const given = readOptions(caller, options as UncheckedOptions, BISECT_OPTIONS);
  const rules = readRules(given);
  const keys = given.by === undefined ? [value] : value;
  if (!Array.isArray(keys)) throw new TypeError(`With by, ${caller} takes an array of keys, but found ${show(value)}`);
  if (keys.length > rules.length)
    throw new RangeError(`${caller} was given ${keys.length} keys for ${rules.length} columns`);
  for (let column = 0; column < keys.length; column++) checkKey(keys[column], rules[column]);
  const { from, to } = readRange(given, list.length);
  return bisect(list, keys, rules, from, to, after);
}

/**
 * In an array sorted with these options, the index before the items whose key ties with `value`, which is a key and
 * not an item. With `by`, it is an array of the first columns' keys.
 *
 * @throws TypeError if the value cannot be ordered beside a key that it meets.
 * @example
 * ```js
 * bisectLeft([1, 2, 2, 3], 2); // => 1
 * bisectLeft([{ n: 9 }, { n: 4 }], 5, { key: 'n', reverse: true }); // => 1
 * ```
 */
export function bisectLeft<T, K = never, P extends PropertyOf<T> = never>(
  array: readonly T[] | (TypedArray & ArrayLike<T>),
  value: unknown,
  options?: InferredComparatorOptions<T, K, P> & RangeOptions,
): number {
  return insertionPoint('bisectLeft', array, value, options, false);
}

/**
 * As `bisectLeft`, but the index after the items whose key ties with `value`.
 *
 * @throws TypeError if the value cannot be ordered beside a key that it meets.
 * @example
 * ```js
 * bisectRight([1, 2, 2, 3], 2); // => 3
 * ```
 */
export function bisectRight<T, K = never, P extends PropertyOf<T> = never>(
  array: readonly T[] | (TypedArray & ArrayLike<T>),
  value: unknown,
  options?: InferredComparatorOptions<T, K, P> & RangeOptions,
): number {
  return insertionPoint('bisectRight', array, value, options, true);
}
