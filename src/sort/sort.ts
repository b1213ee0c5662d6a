import { INSERTION_LENGTH } from '../engine/doubles.js';
import { sortFew } from '../engine/few.js';
import { orderItems } from '../engine/order-items.js';
import { rearrange } from '../engine/rearrange.js';
import { sortValues } from '../engine/values.js';
import { readKeys } from '../input/key.js';
import { checkChangeable, checkLength, keySource, type List, readRange } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import type { PropertyOf, TypedArray, Unchecked } from '../input/types.js';
import { isPlainOrder } from '../order/plain.js';
import { type Rule, readRules, SORT_OPTIONS } from '../order/rule.js';
import type { SortOptions } from '../order/types.js';

/** Sorts the range that the options name in `target`, which is `input` or a copy of it. */
export function sortList(target: List, input: List, options: Unchecked, rules: readonly Rule[]): void {
  const { length } = target;
  const { from, to } = readRange(options, length);
  const count = to - from;
  const rule = rules.length === 1 ? rules[0] : undefined;
  if (rule && options.keyValues === undefined && sortValues(target, rule, from, to)) return;
  let source = keySource(target, options, from, to);
  let unread = rules;
  if (
    rule &&
    count > 1 &&
    count <= INSERTION_LENGTH &&
    isPlainOrder(rule) &&
    Array.isArray(target) &&
    Array.isArray(source)
  ) {
    source = readKeys(source, rule.key);
    checkLength(input, length);
    if (sortFew(target, from, source, rule.sign)) return;
    unread = [{ ...rule, key: undefined }];
  }
  const { order, scratch } = orderItems(source, unread, from);
  checkLength(input, length);
  rearrange(target, order, from, count, scratch);
  scratch.release();
}

/**
 * Sorts an array or a typed array in place, stably, and returns it. Missing keys go last. If a callback throws or the
 * keys cannot be ordered, the array is unchanged.
 *
 * @example
 * ```js
 * sort([30, 4, 200]); // => [4, 30, 200]
 * sort([9, 8, 7, 6, 5], { start: 1, end: -1 }); // => [9, 6, 7, 8, 5]
 * ```
 */
export function sort<A extends unknown[] | TypedArray, K = never, P extends PropertyOf<A[number]> = never>(
  array: A,
  options?: SortOptions<A[number], K, P> | number,
): A {
  const given = readOptions('sort', options as Unchecked, SORT_OPTIONS);
  const rules = readRules(given);
  checkChangeable('The array to sort', array);
  sortList(array, array, given, rules);
  return array;
}
