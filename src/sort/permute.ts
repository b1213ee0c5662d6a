import { borrowScratch } from '../engine/scratch.js';
import { rearrange } from '../engine/write-back.js';
import type { TypedArray } from '../input/key-types.js';
import { readMutableList, toList } from '../input/lists.js';
import { checkNumber } from '../input/options.js';

/**
 * Rearranges an array in place, so that `array[i]` becomes the old `array[order[i]]`, and returns it. `order` must
 * hold each index once, as `argsort` gives them.
 *
 * @throws RangeError if `order` is no permutation of the indices.
 * @example
 * ```js
 * permute(['a', 'b', 'c'], [2, 0, 1]); // => ['c', 'a', 'b']
 * ```
 */
export function permute<A extends unknown[] | TypedArray>(array: A, order: Iterable<number>): A {
  const list = readMutableList('The array to permute', array);
  const given = toList('order', order);
  const { length } = list;
  if (given.length !== length)
    throw new RangeError(`order has ${given.length} indices, but the array has ${length} items`);
  const indices = new Uint32Array(length);
  const seen = new Uint8Array(length);
  const unused = (index: unknown): boolean => typeof index === 'number' && seen[index] === 0;
  for (let i = 0; i < length; i++) {
    const index = given[i] as number;
    if (!unused(index)) checkNumber(`order at index ${i}`, index, `an index below ${length} not used before`, unused);
    seen[index] = 1;
    indices[i] = index;
  }
  const scratch = borrowScratch(length);
  rearrange(list, indices, 0, length, scratch);
  scratch.release();
  return array;
}
