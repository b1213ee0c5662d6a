import { addFirstBlock, type EstimateKernel, type Estimator, estimateBlocks } from '../../exact/estimate.js';
import { ABORT, CONTINUE, RESTART } from '../../wasm/layout.js';
import type { CallContext } from '../call-context.js';
import { type Block, inputSpecOf, type Sink } from '../sink.js';

/** The kernel's error bound holds for up to 2^26 partial sums. */
const MAX_VALUES = 2_147_483_648;

const ESTIMATE_INPUT_SPEC = /* @__PURE__ */ inputSpecOf(estimateBlocks, 'numbers');

/**
 * Estimates a spread, covariance or correlation to about 66 bits, three times as fast as exact totals. It gives NaN
 * unless that proves the rounding, so it is only for data that can be read again.
 */
class EstimateSink implements Sink<number, EstimateKernel, unknown> {
  readonly inputSpec = ESTIMATE_INPUT_SPEC;
  status = CONTINUE;
  private started = false;

  constructor(
    private readonly estimator: Estimator,
    private readonly fresh: boolean,
  ) {}

  addBlock({ memory: { kernel }, count, paired }: Block<EstimateKernel>): void {
    if (!kernel) this.status = ABORT;
    else if (!this.started && this.status === CONTINUE) this.status = addFirstBlock(kernel, count, paired, this.fresh);
    else if (this.status === CONTINUE) this.status = kernel.addBlock(count, +paired, 0);
    this.started = true;
  }

  addValue(): void {
    this.status = ABORT;
  }

  finish(block: Block<EstimateKernel>): number {
    const { context, memory } = block;
    if (block.count > 0) this.addBlock(block);
    const usable = this.status === CONTINUE && context.count > 1 && context.count < MAX_VALUES && context.givesNumber;
    return usable && memory.kernel ? this.estimator(memory.kernel, context.count) : NaN;
  }
}

/**
 * The estimator's result if its rounding is proven, else NaN. `pass` reads the data into a sink, and is called again if
 * the kernel changes its centre after the first block. The context's counts are reset after each pass.
 */
export function estimate(
  context: CallContext,
  estimator: Estimator,
  pass: (sink: Sink<number, EstimateKernel, unknown>) => number,
): number {
  for (let fresh = true; ; fresh = false) {
    const sink = new EstimateSink(estimator, fresh);
    const result = pass(sink);
    context.rewind();
    if (sink.status !== RESTART) return result;
  }
}
