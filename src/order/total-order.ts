import { show } from '../input/show.js';

/**
 * A comparator on numbers under which only identical values tie: `-0` goes before `0`, and NaN goes last. Given as
 * `compare`, it is as fast as the default order.
 *
 * @example
 * ```js
 * sorted([0, NaN, -0, -1], { compare: totalOrder }); // => [-1, -0, 0, NaN]
 * ```
 */
export function totalOrder(a: number, b: number): number {
  if (typeof a !== 'number' || typeof b !== 'number') {
    throw new TypeError(`totalOrder compares numbers, but found ${show(a)} and ${show(b)}`);
  }
  if (a < b) return -1;
  if (a > b) return 1;
  if (a === b) return +Object.is(b, -0) - +Object.is(a, -0);
  return +Number.isNaN(a) - +Number.isNaN(b);
}
