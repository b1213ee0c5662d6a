import { moveIndices } from '../indices.js';
import type { Permutation, Ranges } from '../permutation.js';

/** A counting sort by the rank of each code, which finds the ties at no extra cost. `size` is the number of codes. */
export function countingSortByCode(
  permutation: Permutation,
  codes: Float64Array,
  rankOf: Uint32Array,
  size: number,
  from: number,
  to: number,
  ties?: Ranges,
): void {
  const { count, order, scratch } = permutation;
  // A range that covers all the items is still in input order, so `order` can be overwritten without a copy.
  const whole = to - from === count;
  const items = whole ? order : permutation.buffer;
  if (!whole) moveIndices(items, from, order, from, to - from);
  const offsets = scratch.indices(size).fill(0, 0, size);
  for (let i = from; i < to; i++) offsets[rankOf[codes[whole ? i : items[i]] | 0]]++;
  for (let rank = 0, start = from; rank < size; rank++) {
    const end = start + offsets[rank];
    offsets[rank] = start;
    ties?.add(start, end);
    start = end;
  }
  for (let i = from; i < to; i++) {
    const item = whole ? i : items[i];
    order[offsets[rankOf[codes[item] | 0]]++] = item;
  }
}
