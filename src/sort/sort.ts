import { readOptions } from '../order/options.js';
import { type Rule, readRules, SORT_OPTIONS } from '../order/rule.js';
import type { PropertyOf, SortOptions, TypedArray, Unchecked } from '../order/types.js';
import { sortValues } from './engines/values.js';
import { checkChangeable, checkLength, keySource, type List, readRange } from './input.js';
import { orderItems } from './order-items.js';
import { rearrange } from './rearrange.js';

/** Sorts the range that the options name in `target`, which is `input` or a copy of it. */
export function sortList(target: List, input: List, options: Unchecked, rules: readonly Rule[]): void {
  const { length } = target;
  const { from, to } = readRange(options, length);
  if (rules.length === 1 && options.keyValues === undefined && sortValues(target, rules[0], from, to)) return;
  const { order, scratch } = orderItems(keySource(target, options, from, to), rules, from);
  checkLength(input, length);
  rearrange(target, order, from, to - from, scratch);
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
