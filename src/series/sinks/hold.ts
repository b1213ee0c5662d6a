import type { SumsKernel } from '../../exact/block-sums.js';
import { stage } from '../../input/stage.js';
import { BLOCK, XS, YS } from '../../wasm/layout.js';
import { CollectedValues } from '../collected-values.js';
import type { Block, Sink } from '../sink.js';
import { SUMS_INTAKE } from './totals.js';

/** Past this length reading the items takes most of the time, so holding their numbers gains little. */
const MAX_HELD = 131_072;

export function isWorthHolding(data: unknown): boolean {
  return Array.isArray(data) && data.length > BLOCK && data.length <= MAX_HELD;
}

/**
 * Holds doubles that cannot be read again, such as keys, so that a statistic of them can be estimated, in half the
 * time of exact totals or less. If anything else comes, or the estimate proves nothing, all goes on to the exact sink.
 */
export class HoldSink<Result, Other> implements Sink<Result | number, SumsKernel, Other> {
  readonly intake = SUMS_INTAKE;
  private held: CollectedValues | undefined = undefined;
  private holding = true;

  constructor(
    private readonly exact: Sink<Result, SumsKernel, Other>,
    /** The statistic of two or more doubles, or pairs of them, if it can be proven; else NaN. */
    private readonly estimate: (xs: Float64Array, ys: Float64Array | undefined, count: number) => number,
  ) {}

  addBlock(block: Block<SumsKernel>): void {
    if (this.holding) this.heldOf(block).addBlock(block);
    else this.exact.addBlock(block);
  }

  addValue(value: unknown, other: Other, index: number, item: unknown, block: Block<SumsKernel>): void {
    if (this.holding) this.passOn(block);
    this.exact.addValue(value, other, index, item, block);
  }

  finish(block: Block<SumsKernel>): Result | number {
    if (!this.holding || !this.held) return this.exact.finish(block);
    const { held } = this;
    held.addBlock(block);
    const usable = held.count > 1 && block.context.givesNumber;
    const result = usable ? this.estimate(held.values.doubles, held.weights?.doubles, held.count) : NaN;
    if (Number.isNaN(result)) {
      this.passOn(block);
      return this.exact.finish(block);
    }
    held.release();
    return result;
  }

  /** Hands over what is held through the block, whose own values must be among them. It is left empty. */
  private passOn(block: Block<SumsKernel>): void {
    const held = this.heldOf(block);
    const { doubles } = block.memory;
    for (let from = 0; from < held.count; from += BLOCK) {
      block.count = Math.min(BLOCK, held.count - from);
      stage(held.values.doubles, from, block.count, doubles, XS);
      if (held.weights) stage(held.weights.doubles, from, block.count, doubles, YS);
      this.exact.addBlock(block);
    }
    block.count = 0;
    held.release();
    this.holding = false;
  }

  private heldOf(block: Block<SumsKernel>): CollectedValues {
    this.held ??= new CollectedValues(block);
    return this.held;
  }
}
