import { type BlockKernel, BlockPool } from '../wasm/blocks.js';
import { binary } from '../wasm/generated/estimate.js';
import { ABORT, BLOCK, CONTINUE, ESTIMATE_BYTES, RESTART, XS, YS } from '../wasm/layout.js';

/**
 * The exports of kernels/estimate.ts. Each result is correctly rounded, or NaN if the error bound cannot prove that.
 */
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
  // Each restart rounds 18 bits off the centre, which has at most 49, so there are few restarts.
  while (status === RESTART) status = kernel.addBlock(count, +paired, 0);
  return status;
}

/** A statistic of doubles, or of pairs, that are not yet in the kernel's memory. NaN if it cannot be proved. */
export function estimateDoubles(
  xs: Float64Array,
  ys: Float64Array | undefined,
  count: number,
  estimator: Estimator,
): number {
  const memory = estimateBlocks.borrow();
  const { kernel, doubles } = memory;
  let status = ABORT;
  for (let from = 0, fresh = 1; kernel && from < count; fresh = 0) {
    const length = Math.min(count - from, BLOCK);
    doubles.set(xs.subarray(from, from + length), XS);
    if (ys) doubles.set(ys.subarray(from, from + length), YS);
    status = kernel.addBlock(length, +!!ys, fresh);
    from = status === CONTINUE ? from + length : status === RESTART ? 0 : count;
  }
  const result = kernel && status === CONTINUE ? estimator(kernel, count) : NaN;
  estimateBlocks.giveBack(memory);
  return result;
}
