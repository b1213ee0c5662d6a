import type { Weight } from '../exact/weight.js';
import type { BlockKernel, BlockMemory, BlockPool } from '../wasm/blocks.js';
import type { CallContext } from './call-context.js';

/** The numbers that have been read and not yet given to the sink. They are finite, and within the sink's bounds. */
export interface Block<Kernel> {
  readonly context: CallContext;
  /** The values are in column XS and, if `paired`, their weights or partners (y values) in YS. Weights are above 0. */
  readonly memory: BlockMemory<Kernel>;
  count: number;
  /** The number of items skipped in this block. For each, column SKIPS holds the slot of the next value. */
  readonly skipped: number;
  readonly paired: boolean;
  /** The number of items in the data, or 0 if that is unknown. */
  readonly expected: number;
  /** The data, if it can be read by index. */
  readonly list: ArrayLike<unknown> | undefined;
  /** Whether items are their own keys. */
  readonly itemsAreKeys: boolean;
  /** Whether the values stand for bigints. */
  readonly bigints: boolean;
  /** The input index of the value in a slot. */
  indexAt(slot: number): number;
  /** The item in a slot. Only for a sink that takes items. */
  itemAt(slot: number): unknown;
  /** From here on, every value goes to `addValue`. */
  disableBlocks(): void;
}

/** What a sink asks of the reader. */
export interface InputSpec<Kernel extends BlockKernel> {
  /** The pool that provides the memory and kernel of its blocks. */
  readonly blocks: BlockPool<Kernel>;
  /** Numbers of any type, which are checked; keys of any kind; or keys, with the items that they came from. */
  readonly takes: 'numbers' | 'keys' | 'items';
  /**
   * The inclusive bounds of the doubles that may go in blocks. `least` is above zero, `-most`, or NaN to allow none.
   */
  readonly least: number;
  readonly most: number;
}

/** Receives a statistic's data in input order: plain doubles through `addBlock`, and the rest through `addValue`. */
export interface Sink<Result, Kernel extends BlockKernel, Other = Weight> {
  readonly inputSpec: InputSpec<Kernel>;
  /** Takes a block that is not empty, and may overwrite all its columns but SKIPS. */
  addBlock(block: Block<Kernel>): void;
  /** Takes a value that is not missing and cannot go in a block, with its weight or partner. */
  addValue(value: unknown, other: Other, index: number, item: unknown, block: Block<Kernel>): void;
  /** Takes a missing key that propagates. */
  addMissing?(value: unknown, weight: Weight, item: unknown, index: number): void;
  /** Takes the last block, which may be empty, and gives the statistic. */
  finish(block: Block<Kernel>): Result;
}

export function inputSpecOf<Kernel extends BlockKernel>(
  blocks: BlockPool<Kernel>,
  takes: InputSpec<Kernel>['takes'],
  least = -Number.MAX_VALUE,
  most = Number.MAX_VALUE,
): InputSpec<Kernel> {
  return { blocks, takes, least, most };
}
