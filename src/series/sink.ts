import type { Weight } from '../exact/weight.js';
import type { BlockKernel, BlockMemory, BlockPool } from '../wasm/blocks.js';
import type { CallContext } from './call-context.js';

/** The numbers that the reader has gathered and not yet handed over. They are finite, and within the sink's bounds. */
export interface Block<Kernel> {
  readonly context: CallContext;
  /** The values are its column XS, and their weights or partners, if `paired`, its column YS. Weights are above 0. */
  readonly memory: BlockMemory<Kernel>;
  count: number;
  /** The items left out since it began. Its column SKIPS has, for each, the next slot. */
  readonly skipped: number;
  readonly paired: boolean;
  /** The number of items in the data, or 0 if it does not say. */
  readonly expected: number;
  /** The data, if it can be read by index. */
  readonly list: ArrayLike<unknown> | undefined;
  /** Whether items are their own keys. */
  readonly bare: boolean;
  /** Whether the values stand for bigints. */
  readonly bigints: boolean;
  /** The input index of the value in a slot. */
  indexAt(slot: number): number;
  /** Its item, for a sink that takes items. */
  itemAt(slot: number): unknown;
  /** From here on, every value goes to `addValue`. */
  close(): void;
}

/** What a sink asks of the reader. */
export interface Intake<Kernel extends BlockKernel> {
  /** Where its blocks must lie. */
  readonly blocks: BlockPool<Kernel>;
  /** Numbers of any type, which are checked; keys of any kind; or keys, with the items that they came from. */
  readonly takes: 'numbers' | 'keys' | 'items';
  /** The bounds of the doubles that come in blocks. `least` is above zero, or is `-most`. */
  readonly least: number;
  readonly most: number;
}

/** Where a statistic's data goes. It comes in input order, by one door or the other. */
export interface Sink<Result, Kernel extends BlockKernel, Other = Weight> {
  readonly intake: Intake<Kernel>;
  /** Takes a block that is not empty, and may overwrite all its columns but SKIPS. */
  addBlock(block: Block<Kernel>): void;
  /** Takes a value that is not missing and cannot go in a block, with its weight or partner. */
  addValue(value: unknown, other: Other, index: number, item: unknown, block: Block<Kernel>): void;
  /** Takes a missing key that propagates. */
  addMissing?(value: unknown, weight: Weight, item: unknown, index: number): void;
  /** Takes the last block, which may be empty, and gives the statistic. */
  finish(block: Block<Kernel>): Result;
}

export function intakeOf<Kernel extends BlockKernel>(
  blocks: BlockPool<Kernel>,
  takes: Intake<Kernel>['takes'],
  least = -Number.MAX_VALUE,
  most = Number.MAX_VALUE,
): Intake<Kernel> {
  return { blocks, takes, least, most };
}
