import { orderItems } from '../engine/plan/lists.js';
import { rearrange } from '../engine/write-back.js';
import type { List, PropertyOf, TypedArray, UncheckedOptions } from '../input/key-types.js';
import { checkLength, keySource, readMutableList, rewrite } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import type { InferredOrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

/** Whether two lists are the same elements. Views that share only some cannot both be moved. */
function isSame(a: List, b: List): boolean {
  if (Array.isArray(a) || Array.isArray(b) || a.buffer !== b.buffer) return a === b;
  if (a.byteOffset === b.byteOffset && a.byteLength === b.byteLength) return true;
  if (a.byteOffset >= b.byteOffset + b.byteLength || b.byteOffset >= a.byteOffset + a.byteLength) return false;
  throw new RangeError('sortTogether cannot move typed arrays that partly overlap');
}

/**
 * Sorts the first of some parallel arrays in place, moves the others with it, and returns the list. An array that is
 * listed twice moves once.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @throws RangeError for arrays of unequal length.
 * @example
 * ```js
 * sortTogether([[3, 1, 2], ['c', 'a', 'b']]); // => [[1, 2, 3], ['a', 'b', 'c']]
 * ```
 */
export function sortTogether<
  A extends readonly [unknown[] | TypedArray, ...(unknown[] | TypedArray)[]] | readonly (unknown[] | TypedArray)[],
  K = never,
  P extends PropertyOf<A[0][number]> = never,
>(arrays: A, options?: InferredOrderOptions<A[0][number], K, P> | number): A {
  const given = readOptions('sortTogether', options as UncheckedOptions, ORDER_OPTIONS);
  const rules = readRules(given);
  if (!Array.isArray(arrays)) throw new TypeError(`sortTogether takes an array of arrays, but found ${show(arrays)}`);
  if (arrays.length === 0) throw new RangeError('sortTogether needs at least one array');
  const lists: List[] = [];
  for (const [index, array] of (arrays as unknown[]).entries()) {
    const list = readMutableList(`The array at index ${index}`, array);
    if (index > 0 && list.length !== lists[0].length) {
      throw new RangeError(
        `The array at index ${index} has length ${list.length}, but the first has ${lists[0].length}`,
      );
    }
    if (!lists.some((other) => isSame(list, other))) lists.push(list);
  }
  const { length } = lists[0];
  const { order, scratch } = orderItems(keySource(lists[0], given), rules);
  for (const list of lists) checkLength(list, length);
  for (const list of lists.slice(1)) if (Array.isArray(list)) rewrite(list, 0, length);
  for (const list of lists) rearrange(list, order, 0, length, scratch);
  scratch.release();
  return arrays;
}
