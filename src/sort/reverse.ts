import type { TypedArray, UncheckedOptions } from '../input/key-types.js';
import { readList, readMutableList, readRange, reverseRange, rewrite } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import type { RangeOptions } from '../order/option-types.js';

const RANGE_OPTIONS = ['start', 'end'];

/**
 * Reverses an array, or a range of it, in place and with no extra memory, and returns it.
 *
 * @throws TypeError for a frozen array.
 * @example
 * ```js
 * reverse([1, 2, 3, 4, 5], { start: -3 }); // => [1, 2, 5, 4, 3]
 * ```
 */
export function reverse<A extends unknown[] | TypedArray>(array: A, range?: RangeOptions | number): A {
  const list = readMutableList('The array to reverse', array);
  const { from, to } = readRange(readOptions('reverse', range as UncheckedOptions, RANGE_OPTIONS), list.length);
  if (!Array.isArray(list)) {
    list.subarray(from, to).reverse();
    return array;
  }
  rewrite(list, from, to);
  reverseRange(list, from, to);
  return array;
}

/**
 * A lazy view of an array, or a range of it, from last to first. Each iteration reads the array as it then is.
 *
 * @example
 * ```js
 * [...reversed([1, 2, 3, 4], { end: 3 })]; // => [3, 2, 1]
 * ```
 */
export function reversed<A extends readonly unknown[] | TypedArray>(
  array: A,
  range?: RangeOptions | number,
): Iterable<A[number]> {
  const list = readList('The array to view', array);
  const { start, end } = readOptions('reversed', range as UncheckedOptions, RANGE_OPTIONS);
  const current = () => readRange({ start, end }, list.length);
  // A bad range is an error now, not at the first iteration.
  current();
  return {
    *[Symbol.iterator]() {
      const { from, to } = current();
      for (let i = to - 1; i >= from && i < list.length; i--) yield list[i];
    },
  };
}
