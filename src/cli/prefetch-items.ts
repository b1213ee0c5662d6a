const SINK = new Float64Array(1);

/**
 * Prefetches `items[indices[i] * stride]` into the CPU cache. JavaScript has no prefetch instruction, but the cache
 * misses of a loop this tight overlap, whereas those of the loop that uses the items would come one by one.
 */
export function prefetchItems(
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

/** How many items to prefetch at a time. The addresses of more pages would not stay in the TLB. */
export const PREFETCH_COUNT = 256;
