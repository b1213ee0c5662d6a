const SINK = new Float64Array(1);

/**
 * Brings the items at `stride` times some indices into the cache. JavaScript has no prefetch, but the misses of a loop
 * this tight overlap, where those of the loop that uses the items would come one by one.
 */
export function touch(
  items: ArrayLike<number>,
  indices: ArrayLike<number>,
  from: number,
  to: number,
  stride: number,
): void {
  let total = 0;
  for (let i = from; i < to; i++) total += items[indices[i] * stride];
  SINK[0] = total;
}

/** This many items are touched at a time. The addresses of more pages would not stay in the processor's cache of them. */
export const FETCHED = 256;
