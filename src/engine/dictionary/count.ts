import { moveIndices } from '../indices.js';
import type { Permutation, Ranges } from '../permutation.js';

/** One counting pass, which finds the ties for nothing. `size` is the number of codes. */
export function distribute(
  permutation: Permutation,
  codes: Float64Array,
  rankOf: Uint32Array,
  size: number,
  from: number,
  to: number,
  ties?: Ranges,
): void {
  const { count, order, scratch } = permutation;
  // The range of all the items is in input order, so it can be overwritten as it is read.
  const whole = to - from === count;
  const items = whole ? order : permutation.buffer;
  if (!whole) moveIndices(items, from, order, from, to - from);
  const places = scratch.indices(size).fill(0, 0, size);
  for (let i = from; i < to; i++) places[rankOf[codes[whole ? i : items[i]] | 0]]++;
  for (let rank = 0, start = from; rank < size; rank++) {
    const end = start + places[rank];
    places[rank] = start;
    ties?.add(start, end);
    start = end;
  }
  for (let i = from; i < to; i++) {
    const item = whole ? i : items[i];
    order[places[rankOf[codes[item] | 0]]++] = item;
  }
}
