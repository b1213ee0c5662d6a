import { type BlockKernel, BlockPool } from '../wasm/blocks.js';
import { binary } from '../wasm/generated/estimate.js';
import { ESTIMATE_BYTES, GO_ON, START_AGAIN, XS, YS } from '../wasm/layout.js';

/** The exports of kernels/estimate.ts. Each result is the correctly rounded one, or NaN where its bound cannot prove that. */
export interface EstimateKernel extends BlockKernel {
  addBlock(count: number, paired: number, fresh: number): number;
  spread(count: number, divisor: number, rooted: number): number;
  covariance(count: number): number;
  correlation(count: number): number;
}

/** Asks the kernel for a statistic of the `count` values, or pairs, that it has been given. */
export type Estimator = (kernel: EstimateKernel, count: number) => number;

export const estimateBlocks: BlockPool<EstimateKernel> = /* @__PURE__ */ new BlockPool(binary, ESTIMATE_BYTES);

/** Adds the first block. The kernel moves its centre to suit the data, and asks for the block again when it has. */
export function addFirstBlock(kernel: EstimateKernel, count: number, paired: boolean, fresh: boolean): number {
  let status = kernel.addBlock(count, +paired, +fresh);
  // Each new start takes 18 bits off a centre of at most 49, so there are few.
  while (status === START_AGAIN) status = kernel.addBlock(count, +paired, 0);
  return status;
}

/** A statistic of one block that lies in other memory, or NaN. */
export function estimateBlock(doubles: Float64Array, count: number, paired: boolean, estimator: Estimator): number {
  const memory = estimateBlocks.borrow();
  const { kernel } = memory;
  memory.doubles.set(doubles.subarray(XS, XS + count), XS);
  if (paired) memory.doubles.set(doubles.subarray(YS, YS + count), YS);
  const result = kernel && addFirstBlock(kernel, count, paired, true) === GO_ON ? estimator(kernel, count) : NaN;
  estimateBlocks.giveBack(memory);
  return result;
}
