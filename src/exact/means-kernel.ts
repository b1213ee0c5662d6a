import { BlockPool } from '../wasm/blocks.js';
import { binary } from '../wasm/generated/means.js';
import { SUMS_BYTES } from '../wasm/layout.js';
import type { SumsKernel } from './block-sums.js';

/** The exports of kernels/means.ts. */
export interface MeansKernel extends SumsKernel {
  logarithms(count: number): void;
  reciprocals(count: number): void;
}

export const meansBlocks: BlockPool<MeansKernel> = /* @__PURE__ */ new BlockPool(binary, SUMS_BYTES);
