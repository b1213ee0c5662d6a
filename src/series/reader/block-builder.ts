import { itself } from '../../input/copies.js';
import type { GatherJob, LoopKey } from '../../input/templates/gather.js';
import type { BlockKernel, BlockMemory } from '../../wasm/blocks.js';
import { SKIPS, YS } from '../../wasm/layout.js';
import { countUpTo } from '../block-search.js';
import type { CallContext } from '../call-context.js';
import type { Block, InputSpec, Sink } from '../sink.js';

/**
 * How the options apply to values that are not plain numbers. One implementation is for a series, and one for pairs.
 */
export interface ValueRules {
  /** The smallest weight or partner (the y of a pair) that may go in a block. */
  readonly minOther: number;
  /** Applies the options to a value and its weight or partner, and then calls `skip`, `keep` or `addSingle`. */
  addSlowly(block: BlockBuilder, value: unknown, other: unknown, item: unknown, index: number): void;
  /** Records the first doubles of a block that are not whole, since they can affect the result's type or an error. */
  noteNonIntegers(block: BlockBuilder, last: boolean): void;
  /** The error for a second series of another length. */
  mismatch(context: CallContext, fault: string): Error;
}

/**
 * The block that is being filled for a sink. Plain numbers are written straight into it. Any other value goes to the
 * rules at once, so that an error comes before the user's next callback.
 */
export class BlockBuilder<Kernel extends BlockKernel = BlockKernel> implements Block<Kernel>, GatherJob {
  readonly inputSpec: InputSpec<Kernel>;
  readonly memory: BlockMemory<Kernel>;
  readonly doubles: Float64Array;
  readonly stride = YS;
  readonly most: number;
  readonly minOther: number;
  least: number;
  count = 0;
  paired = false;
  itemsAreKeys: boolean;
  bigints = false;
  expected = 0;
  list: ArrayLike<unknown> | undefined = undefined;
  skipped = 0;
  /** The data, and the weights or partners, as they were given. */
  data: unknown = undefined;
  others: unknown = undefined;
  /** The input index at which the block starts. */
  start = 0;
  /** The item in each slot. Only kept where it cannot be recovered from `list` or from the value itself. */
  items: unknown[] | undefined = undefined;

  /** Borrows the block's memory. The caller must give it back. */
  constructor(
    readonly context: CallContext,
    readonly sink: Sink<unknown, Kernel, unknown>,
    public rules: ValueRules,
    readonly key: LoopKey,
    readonly otherKey: LoopKey,
  ) {
    const { inputSpec } = sink;
    this.inputSpec = inputSpec;
    this.memory = inputSpec.blocks.borrow();
    this.doubles = this.memory.doubles;
    this.itemsAreKeys = key === itself;
    this.least = inputSpec.least;
    this.most = inputSpec.most;
    this.minOther = rules.minOther;
  }

  indexAt(slot: number): number {
    return this.start + slot + countUpTo(this.doubles, SKIPS, this.skipped, slot);
  }

  itemAt(slot: number): unknown {
    if (this.itemsAreKeys) return this.doubles[slot];
    return this.list ? this.list[this.indexAt(slot)] : this.items?.[slot];
  }

  disableBlocks(): void {
    this.least = NaN;
  }

  addSlowly(value: unknown, other: unknown, item: unknown, index: number): void {
    this.rules.addSlowly(this, value, other, item, index);
  }

  /** Leaves an item out. */
  skip(): void {
    this.doubles[SKIPS + this.skipped++] = this.count;
  }

  /** Appends a value and its weight or partner to the block. */
  keep(value: number, other: number, item: unknown): void {
    if (this.items) this.items[this.count] = item;
    this.doubles[YS + this.count] = other;
    this.doubles[this.count++] = value;
  }

  /** Gives the sink everything before the item at `index`. The next block starts after that item. */
  flushBefore(index: number): void {
    this.flush(index + 1);
  }

  /** Gives the sink one value by itself. Call `flushBefore` first, to keep the input order. */
  addSingle(value: unknown, other: unknown, item: unknown, index: number): void {
    this.context.count++;
    this.sink.addValue(value, other, index, item, this);
  }

  /** Gives the block to the sink, and starts the next at an input index. */
  flush(next: number): void {
    if (this.count > 0) {
      this.context.count += this.count;
      this.rules.noteNonIntegers(this, false);
      this.sink.addBlock(this);
    }
    this.start = next;
    this.count = this.skipped = 0;
  }

  /** Gives the last block to the sink, and returns the sink's result. */
  finish(): unknown {
    const { context } = this;
    context.count += this.count;
    if (this.paired || context.types.hasNonDouble) this.rules.noteNonIntegers(this, true);
    context.missing.finish();
    return this.sink.finish(this);
  }
}
