import type { Rule } from '../../order/rule.js';
import type { Permutation, Ranges } from '../permutation.js';
import { orderByDoubles } from './doubles.js';

/** Keys that are strings of bytes, one after another. Key `i` lies between offsets `i` and `i + 1`. */
export interface ByteKeys {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

/** A double holds this many bytes, and below them the length that is left, up to one more. */
const WORD = 6;

function wordAt(bytes: Uint8Array, start: number, end: number): number {
  const left = Math.min(end - start, WORD + 1);
  const high =
    (left > 0 ? bytes[start] << 16 : 0) | (left > 1 ? bytes[start + 1] << 8 : 0) | (left > 2 ? bytes[start + 2] : 0);
  const low =
    (left > 3 ? bytes[start + 3] << 16 : 0) |
    (left > 4 ? bytes[start + 4] << 8 : 0) |
    (left > 5 ? bytes[start + 5] : 0);
  return high * 2 ** 27 + ((low << 3) | left);
}

/** How many leading bytes a range's keys share, given that they share `depth`; -1 if the keys are equal. */
function sharedLength(
  { bytes, offsets }: ByteKeys,
  order: Uint32Array,
  from: number,
  to: number,
  depth: number,
): number {
  const first = offsets[order[from]];
  const length = offsets[order[from] + 1] - first;
  let shared = length;
  let equal = true;
  for (let i = from + 1; i < to && (equal || shared > depth); i++) {
    const start = offsets[order[i]];
    const own = offsets[order[i] + 1] - start;
    const most = Math.min(shared, own);
    for (shared = depth; shared < most && bytes[start + shared] === bytes[first + shared]; ) shared++;
    equal &&= own === length && shared === length;
  }
  return equal ? -1 : shared;
}

/** Orders ranges by their keys' bytes: six at a time as doubles, from the first in which a range's keys differ. */
export function orderByBytes(permutation: Permutation, keys: ByteKeys, rule: Rule, all: Ranges, ties?: Ranges): void {
  const { order, scratch, count } = permutation;
  const { bytes, offsets } = keys;
  const words = scratch.doubles(count);
  /** At the first position of a range, how many bytes its keys are known to share. */
  const depths = scratch.indices(count);
  const open = permutation.ranges();
  const close = permutation.ranges();
  const consider = (from: number, to: number, depth: number): void => {
    const shared = sharedLength(keys, order, from, to, depth);
    (shared < 0 ? ties : open)?.add(from, to);
    depths[from] = shared;
  };
  for (let r = 0; r < all.length; r += 2) consider(all.bounds[r], all.bounds[r + 1], 0);
  while (open.length > 0) {
    for (let r = 0; r < open.length; r += 2) {
      const depth = depths[open.bounds[r]];
      for (let i = open.bounds[r], to = open.bounds[r + 1]; i < to; i++) {
        const item = order[i];
        words[item] = wordAt(bytes, offsets[item] + depth, offsets[item + 1]);
        depths[i] = depth;
      }
    }
    close.length = close.items = 0;
    orderByDoubles(permutation, words, rule, open, close);
    open.length = open.items = 0;
    for (let r = 0; r < close.length; r += 2) {
      const from = close.bounds[r];
      const item = order[from];
      const depth = depths[from] + WORD;
      if (offsets[item + 1] - offsets[item] <= depth) ties?.add(from, close.bounds[r + 1]);
      else consider(from, close.bounds[r + 1], depth);
    }
  }
}
