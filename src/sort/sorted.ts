import { INSERTION_LENGTH } from '../engine/numbers/indexed.js';
import { orderItems, sortList } from '../engine/plan/lists.js';
import { rewrite, takeInOrder } from '../engine/write-back.js';
import { checkLength, copyOf, keySource, type List, toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { looksNumeric } from '../input/stage.js';
import type { PropertyOf, TypedArray, Unchecked } from '../input/types.js';
import { readRules, SORT_OPTIONS } from '../order/rule.js';
import type { SortOptions } from '../order/types.js';

/**
 * A new array of an iterable's items in stable order; a typed array gives one of its own kind. Missing keys go last,
 * in either direction.
 *
 * @example
 * ```js
 * sorted([4, null, 9, NaN], { reverse: true }); // => [9, 4, null, NaN]
 * sorted(['v10', 'v9', 'v1'], { collate: 'natural' }); // => ['v1', 'v9', 'v10']
 * ```
 */
export function sorted<A extends TypedArray, K = never, P extends PropertyOf<A[number]> = never>(
  data: A,
  options?: SortOptions<A[number], K, P> | number,
): ReturnType<A['slice']>;
export function sorted<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: SortOptions<T, K, P> | number,
): T[];
export function sorted(data: unknown, options?: unknown): List {
  const given = readOptions('sorted', options as Unchecked, SORT_OPTIONS);
  const rules = readRules(given);
  const list = toList('The data to sort', data);
  const ranged = given.start !== undefined || given.end !== undefined;
  if (Array.isArray(list) && list.length > INSERTION_LENGTH && !ranged && !looksNumeric(list)) {
    // Gathering straight from the input saves a copy.
    const { length } = list;
    const { order, scratch } = orderItems(keySource(list, given), rules);
    checkLength(list, length);
    const result = takeInOrder(list, order, length);
    scratch.release();
    return result;
  }
  const copy = list === data ? copyOf(list) : list;
  if (ranged && Array.isArray(copy) && copy.includes(undefined)) rewrite(copy, 0, copy.length);
  sortList(copy, list, given, rules);
  return copy;
}
