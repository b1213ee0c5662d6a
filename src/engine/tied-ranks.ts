import { invertIndices } from './indices.js';
import type { Permutation, Ranges } from './permutation.js';

/** For each item, the position at which its range of ties starts. Valid until the scratch is released. */
export function tiedRanks({ count, order, scratch }: Permutation, ties: Ranges): Uint32Array {
  const ranks = scratch.indices(count);
  invertIndices(ranks, order, 0, count);
  for (let r = 0; r < ties.length; r += 2) {
    for (let from = ties.bounds[r], i = from; i < ties.bounds[r + 1]; i++) ranks[order[i]] = from;
  }
  return ranks;
}
