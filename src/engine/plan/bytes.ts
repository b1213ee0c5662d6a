import type { Rule } from '../../order/rule.js';
import type { Permutation, Ranges } from '../permutation.js';
import { orderByDoubles } from './doubles.js';

/** Keys that are strings of bytes, one after another. Key `i` lies between offsets `i` and `i + 1`. */
export interface ByteKeys {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

/** The bytes of a key packed into one double. Its lowest 3 bits hold the remaining length, capped at one more. */
const WORD_BYTES = 6;

function wordAt(bytes: Uint8Array, start: number, end: number): number {
  const remaining = Math.min(end - start, WORD_BYTES + 1);
  const high =
    (remaining > 0 ? bytes[start] << 16 : 0) |
    (remaining > 1 ? bytes[start + 1] << 8 : 0) |
    (remaining > 2 ? bytes[start + 2] : 0);
  const low =
    (remaining > 3 ? bytes[start + 3] << 16 : 0) |
    (remaining > 4 ? bytes[start + 4] << 8 : 0) |
    (remaining > 5 ? bytes[start + 5] : 0);
  return high * 2 ** 27 + ((low << 3) | remaining);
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
    const otherLength = offsets[order[i] + 1] - start;
    const limit = Math.min(shared, otherLength);
    for (shared = depth; shared < limit && bytes[start + shared] === bytes[first + shared]; ) shared++;
    equal &&= otherLength === length && shared === length;
  }
  return equal ? -1 : shared;
}

/** Orders ranges by their keys' bytes, six at a time as doubles, starting after each range's common prefix. */
export function orderByBytes(permutation: Permutation, keys: ByteKeys, rule: Rule, all: Ranges, ties?: Ranges): void {
  const { order, scratch, count } = permutation;
  const { bytes, offsets } = keys;
  const words = scratch.doubles(count);
  /** At the first position of a range, how many bytes its keys are known to share. */
  const depths = scratch.indices(count);
  const pending = permutation.ranges();
  const tiedWords = permutation.ranges();
  const enqueue = (from: number, to: number, depth: number): void => {
    const shared = sharedLength(keys, order, from, to, depth);
    (shared < 0 ? ties : pending)?.add(from, to);
    depths[from] = shared;
  };
  for (let r = 0; r < all.length; r += 2) enqueue(all.bounds[r], all.bounds[r + 1], 0);
  while (pending.length > 0) {
    for (let r = 0; r < pending.length; r += 2) {
      const depth = depths[pending.bounds[r]];
      for (let i = pending.bounds[r], to = pending.bounds[r + 1]; i < to; i++) {
        const item = order[i];
        words[item] = wordAt(bytes, offsets[item] + depth, offsets[item + 1]);
        depths[i] = depth;
      }
    }
    tiedWords.length = tiedWords.items = 0;
    orderByDoubles(permutation, words, rule, pending, tiedWords);
    pending.length = pending.items = 0;
    for (let r = 0; r < tiedWords.length; r += 2) {
      const from = tiedWords.bounds[r];
      const item = order[from];
      const depth = depths[from] + WORD_BYTES;
      if (offsets[item + 1] - offsets[item] <= depth) ties?.add(from, tiedWords.bounds[r + 1]);
      else enqueue(from, tiedWords.bounds[r + 1], depth);
    }
  }
}
