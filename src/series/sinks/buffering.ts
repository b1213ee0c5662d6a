import type { SumsKernel } from '../../exact/block-sums.js';
import { stage } from '../../input/stage.js';
import { BLOCK, XS, YS } from '../../wasm/layout.js';
import { CollectedValues } from '../collected-values.js';
import type { Block, Sink } from '../sink.js';
import { SUMS_INPUT_SPEC } from './totals.js';

/** Above this length, reading the items takes most of the time, so buffering their numbers gains little. */
const MAX_BUFFERED = 131_072;

export function isWorthBuffering(data: unknown): boolean {
  return Array.isArray(data) && data.length > BLOCK && data.length <= MAX_BUFFERED;
}

/**
 * Buffers doubles that cannot be read again, such as keys, so that their statistic can be estimated, in half the time
 * of exact totals or less. If another kind of value arrives, or the rounding is not proven, everything is forwarded to
 * the exact sink.
 */
export class BufferingSink<Result, Other> implements Sink<Result | number, SumsKernel, Other> {
  readonly inputSpec = SUMS_INPUT_SPEC;
  private buffer: CollectedValues | undefined = undefined;
  private buffering = true;

  constructor(
    private readonly exact: Sink<Result, SumsKernel, Other>,
    /** The statistic of two or more doubles, or pairs of them, if it can be proven; else NaN. */
    private readonly estimate: (xs: Float64Array, ys: Float64Array | undefined, count: number) => number,
  ) {}

  addBlock(block: Block<SumsKernel>): void {
    if (this.buffering) this.bufferOf(block).addBlock(block);
    else this.exact.addBlock(block);
  }

  addValue(value: unknown, other: Other, index: number, item: unknown, block: Block<SumsKernel>): void {
    if (this.buffering) this.forwardToExact(block);
    this.exact.addValue(value, other, index, item, block);
  }

  finish(block: Block<SumsKernel>): Result | number {
    if (!this.buffering || !this.buffer) return this.exact.finish(block);
    const { buffer } = this;
    buffer.addBlock(block);
    const usable = buffer.count > 1 && block.context.givesNumber;
    const result = usable ? this.estimate(buffer.values.doubles, buffer.weights?.doubles, buffer.count) : NaN;
    if (Number.isNaN(result)) {
      this.forwardToExact(block);
      return this.exact.finish(block);
    }
    buffer.release();
    return result;
  }

  /** Forwards the buffered values through `block`, whose own values must already be buffered. It is left empty. */
  private forwardToExact(block: Block<SumsKernel>): void {
    const buffer = this.bufferOf(block);
    const { doubles } = block.memory;
    for (let from = 0; from < buffer.count; from += BLOCK) {
      block.count = Math.min(BLOCK, buffer.count - from);
      stage(buffer.values.doubles, from, block.count, doubles, XS);
      if (buffer.weights) stage(buffer.weights.doubles, from, block.count, doubles, YS);
      this.exact.addBlock(block);
    }
    block.count = 0;
    buffer.release();
    this.buffering = false;
  }

  private bufferOf(block: Block<SumsKernel>): CollectedValues {
    this.buffer ??= new CollectedValues(block);
    return this.buffer;
  }
}
