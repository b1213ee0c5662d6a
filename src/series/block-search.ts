import type { BlockKernel, BlockMemory } from '../wasm/blocks.js';

/** For up to this many values, a plain loop is faster than calling a kernel. */
export const SCAN_LOOP_LENGTH = 16;

/** The slot of the first value in a column that is not whole, or -1. */
export function firstNonInteger({ doubles, kernel }: BlockMemory<BlockKernel>, column: number, count: number): number {
  if (kernel && count > SCAN_LOOP_LENGTH) return kernel.firstNonInteger(column, count);
  for (let i = 0; i < count; i++) if (!Number.isInteger(doubles[column + i])) return i;
  return -1;
}

/** How many of `count` ascending doubles, starting at `from`, are at most `limit`. */
export function countUpTo(doubles: Float64Array, from: number, count: number, limit: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (doubles[from + middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
