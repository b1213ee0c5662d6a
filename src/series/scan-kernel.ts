import { type BlockKernel, type BlockMemory, BlockPool } from '../wasm/blocks.js';
import { binary } from '../wasm/generated/scan.js';
import { BLOCK_BYTES, XS } from '../wasm/layout.js';
import { SCAN_LOOP_LENGTH } from './block-search.js';

/** The exports of kernels/scan.ts. */
export interface ScanKernel extends BlockKernel {
  leastOf(column: number, count: number, sign: number): number;
}

/** Blocks for the sinks that take no sums. */
export const scanBlocks: BlockPool<ScanKernel> = /* @__PURE__ */ new BlockPool(binary, BLOCK_BYTES);

/** The least of a block's values times `sign`. */
export function leastOf({ doubles, kernel }: BlockMemory<ScanKernel>, count: number, sign: number): number {
  if (kernel && count > SCAN_LOOP_LENGTH) return kernel.leastOf(XS, count, sign);
  let least = Infinity;
  for (let i = 0; i < count; i++) if (doubles[i] * sign < least) least = doubles[i] * sign;
  return least;
}
