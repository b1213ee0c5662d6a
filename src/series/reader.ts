import { ArrowNumbers } from '../input/arrow.js';
import { smallBigints } from '../input/bigints.js';
import { gatherLoops, itself, NOTHING } from '../input/copies.js';
import { keyOf } from '../input/key.js';
import type { List } from '../input/key-types.js';
import { type Numbers, stage, stageBoxed } from '../input/stage.js';
import { BOXED, storageOf } from '../input/storage.js';
import type { Gathering, LoopKey } from '../input/templates/gather.js';
import { eachBeside, leftOver, noneFor } from '../input/walk.js';
import type { BlockKernel, BlockMemory } from '../wasm/blocks.js';
import { BLOCK, SKIPS, XS, YS } from '../wasm/layout.js';
import { countUpTo } from './block-search.js';
import type { CallContext } from './call-context.js';
import type { Block, Intake, Sink } from './sink.js';
import { copiesInBulk, type Indexed, indexed } from './source.js';

/** Below this many items, checking each as it is copied is quicker than a copy in bulk and a call of the kernel. */
const BULK_LENGTH = 64;

const ENDED = {};

/** What the reader does with all that is not a plain number. There is one for a series, and one for pairs. */
export interface Rules {
  /** The least weight or partner that goes in a block. */
  readonly otherLeast: number;
  /** Applies the options to a value and its weight or partner, and ends in `skip`, `keep` or `pass`. */
  divert(reader: Reader, value: unknown, other: unknown, item: unknown, index: number): void;
  /** Notes the first doubles of a block that are not whole, since they bear on the result's type or on an error. */
  noteFractions(reader: Reader, last: boolean): void;
  /** The error for a second series of another length. */
  mismatch(context: CallContext, fault: string): Error;
}

/**
 * The one way in which a statistic gets its data. It gathers plain numbers into blocks, reading each key once and in
 * order. Anything else is diverted to the rules at once, so that an error comes before the next callback.
 */
export class Reader<Kernel extends BlockKernel = BlockKernel> implements Block<Kernel>, Gathering {
  readonly memory: BlockMemory<Kernel>;
  readonly doubles: Float64Array;
  readonly stride = YS;
  readonly most: number;
  readonly otherLeast: number;
  least: number;
  count = 0;
  paired = false;
  bare: boolean;
  bigints = false;
  expected = 0;
  list: ArrayLike<unknown> | undefined = undefined;
  skipped = 0;
  /** The data and the others beside it, as they were given. */
  data: unknown = undefined;
  others: unknown = undefined;
  /** The input index at which the block starts. */
  private start = 0;
  /** The items of the block's slots, where neither the list nor the values can give them. */
  private items: unknown[] | undefined = undefined;
  /** The two sources, while they are read in pieces, and the input index of the pieces. */
  private pieces: [Indexed, Indexed | undefined] | undefined = undefined;
  private base = 0;

  constructor(
    readonly context: CallContext,
    readonly sink: Sink<unknown, Kernel, unknown>,
    readonly intake: Intake<Kernel>,
    private readonly rules: Rules,
    readonly key: LoopKey,
    readonly otherKey: LoopKey,
  ) {
    this.memory = intake.blocks.borrow();
    this.doubles = this.memory.doubles;
    this.bare = key === itself;
    this.least = intake.least;
    this.most = intake.most;
    this.otherLeast = rules.otherLeast;
  }

  /** Reads the data, and the others beside it, which may be the data again, and gives the sink's result. */
  run(data: Iterable<unknown>, others: Iterable<unknown> | undefined, beside: boolean): unknown {
    try {
      this.paired = others !== undefined;
      this.data = data;
      this.others = others;
      const first = indexed(data, this.key);
      const second = beside
        ? indexed(others as Iterable<unknown>, this.otherKey)
        : others && indexed(data, this.otherKey);
      if (first && (second || !others)) this.readIndexed(first, second);
      else this.readIterable(data, beside ? others : undefined);
      this.context.count += this.count;
      if (this.paired || this.context.types.mixed) this.rules.noteFractions(this, true);
      this.context.missing.finish();
      return this.sink.finish(this);
    } finally {
      this.intake.blocks.giveBack(this.memory);
    }
  }

  indexAt(slot: number): number {
    return this.start + slot + countUpTo(this.doubles, SKIPS, this.skipped, slot);
  }

  itemAt(slot: number): unknown {
    if (this.bare) return this.doubles[slot];
    return this.list ? this.list[this.indexAt(slot)] : this.items?.[slot];
  }

  close(): void {
    this.least = NaN;
  }

  divert(value: unknown, other: unknown, item: unknown, at: number): void {
    const index = this.base + at;
    if (!this.pieces) {
      this.rules.divert(this, value, other, item, index);
      return;
    }
    const [first, second] = this.pieces;
    const x = first instanceof ArrowNumbers ? first.original(value, index) : value;
    const y = second instanceof ArrowNumbers ? second.original(other, index) : other;
    this.rules.divert(this, x, y, this.bare ? x : item, index);
  }

  /** Leaves an item out. */
  skip(): void {
    this.doubles[SKIPS + this.skipped++] = this.count;
  }

  /** Puts doubles in the block after all. */
  keep(value: number, other: number, item: unknown): void {
    if (this.items) this.items[this.count] = item;
    this.doubles[YS + this.count] = other;
    this.doubles[this.count++] = value;
  }

  /** Hands over all that came before the item at an index, which itself takes no slot. */
  drain(index: number): void {
    this.flush(index + 1);
  }

  /** Hands a value to the sink by itself, once the block has been drained. */
  pass(value: unknown, other: unknown, item: unknown, index: number): void {
    this.context.count++;
    this.sink.addValue(value, other, index, item, this);
  }

  /** Hands over the block, and starts the next at an input index. */
  private flush(next: number): void {
    if (this.count > 0) {
      this.context.count += this.count;
      this.rules.noteFractions(this, false);
      this.sink.addBlock(this);
    }
    this.start = next;
    this.count = this.skipped = 0;
  }

  private readIndexed(first: Indexed, second: Indexed | undefined): void {
    this.expected = first.length;
    if (first instanceof ArrowNumbers || second instanceof ArrowNumbers) {
      this.readPieces(first, second);
    } else {
      this.list = first;
      this.readLists(this.asDoubles(first, second !== undefined), second && this.partnersAsDoubles(second));
    }
    if (!second || second.length === first.length) return;
    throw this.rules.mismatch(
      this.context,
      second.length < first.length ? noneFor(second.length) : leftOver(first.length),
    );
  }

  /** A list of small bigints is read as doubles, in a third of the time that diverting each takes. */
  private asDoubles(items: Readonly<List>, paired: boolean): Readonly<List> {
    const { takes, least } = this.intake;
    const usable = this.bare && !Number.isNaN(least) && (!paired || this.otherLeast < 0);
    const doubles = usable && smallBigints(items);
    if (!doubles) return items;
    if (takes === 'numbers') this.context.types.noteBigints(doubles.length);
    this.bare = false;
    this.bigints = true;
    return doubles;
  }

  private partnersAsDoubles(others: Readonly<List>): Readonly<List> {
    return (this.otherKey === itself && this.otherLeast < 0 && smallBigints(others)) || others;
  }

  /** An Arrow column is read a block at a time, and whatever stands beside it with it. */
  private readPieces(first: Indexed, second: Indexed | undefined): void {
    this.pieces = [first, second];
    if (!(first instanceof ArrowNumbers)) this.list = first;
    for (; this.base < first.length; this.base += BLOCK) {
      this.flush(this.base);
      this.readLists(first.slice(this.base, this.base + BLOCK), second?.slice(this.base, this.base + BLOCK));
    }
  }

  private readLists(items: Readonly<List>, others: Readonly<List> | undefined): void {
    const storage = storageOf(items);
    const otherStorage = others === items ? storage : others ? storageOf(others) : -1;
    const loop = gatherLoops.for(this.key, storage, items.length, this.otherKey, otherStorage);
    const bare = items.length >= BULK_LENGTH && this.key === itself;
    const bulk =
      bare &&
      copiesInBulk(items, storage) &&
      (!others || (this.otherKey === itself && others.length === items.length && copiesInBulk(others, otherStorage)));
    let omitting = bare && !others && this.context.missing.omits && (bulk || storage === BOXED);
    for (let from = 0; ; from += BLOCK) {
      // A block with a gap is often followed by another.
      const clean = this.skipped === 0;
      if (from > 0) this.flush(from);
      let copied = bulk && clean && this.copy(items as Numbers, others as Numbers | undefined, from);
      if (omitting && !copied) omitting = copied = this.copyOmitting(items, from, bulk);
      const end = copied ? from + this.count + this.skipped : loop(this, items, others, from, from + BLOCK, NOTHING);
      if (end < from + BLOCK || end >= items.length) return;
    }
  }

  /** Copies a block in bulk and omits its gaps: NaN if `unboxed`, else null. False if it holds anything else to divert. */
  private copyOmitting(items: Readonly<List>, from: number, unboxed: boolean): boolean {
    const { doubles, kernel } = this.memory;
    const length = Math.min(BLOCK, items.length - from);
    if (!kernel || Number.isNaN(this.least)) return false;
    let skipped = -1;
    if (!unboxed) skipped = stageBoxed(items as unknown[], from, length, doubles, SKIPS);
    else if (stage(items as Numbers, from, length, doubles, XS)) skipped = kernel.omitNaNs(length);
    if (skipped < 0 || (skipped < length && !kernel.allWithin(XS, length - skipped, this.least, this.most)))
      return false;
    if (skipped > 0) this.context.missing.note(this.base + from + doubles[SKIPS], skipped);
    this.count = length - skipped;
    this.skipped = skipped;
    return true;
  }

  /** Copies a block in bulk. False if it holds anything that must be diverted. */
  private copy(items: Numbers, others: Numbers | undefined, from: number): boolean {
    const { doubles, kernel } = this.memory;
    const count = Math.min(BLOCK, items.length - from);
    if (!kernel || Number.isNaN(this.least)) return false;
    if (!stage(items, from, count, doubles, XS) || !kernel.allWithin(XS, count, this.least, this.most)) return false;
    if (
      others &&
      !(stage(others, from, count, doubles, YS) && kernel.allWithin(YS, count, this.otherLeast, Number.MAX_VALUE))
    ) {
      return false;
    }
    this.count = count;
    return true;
  }

  private readIterable(data: Iterable<unknown>, others: Iterable<unknown> | undefined): void {
    if (this.intake.takes === 'items' && !this.bare) this.items = [];
    let index = 0;
    if (others) {
      const mismatch = (fault: string): Error => this.rules.mismatch(this.context, fault);
      eachBeside(data, others, mismatch, (item, other, at) => this.take(item, other, at));
    } else if (data instanceof Set && data[Symbol.iterator] === data.values && this.bare && !this.paired) {
      this.expected = data.size;
      this.readSet(data);
    } else {
      for (const item of data) this.take(item, item, index++);
    }
  }

  /** A loop that meets only sets, and calls nothing while it finds numbers, is three times as fast. */
  private readSet(set: Set<unknown>): void {
    const { doubles } = this;
    const values = set.values();
    for (let index = 0; ; index++) {
      const least = +this.least;
      const most = +this.most;
      const room = BLOCK - this.skipped;
      let { count } = this;
      let other: unknown = ENDED;
      for (;;) {
        const { done, value } = values.next();
        if (done) break;
        if (!(count < room && typeof value === 'number' && value >= least && value <= most)) {
          other = value;
          break;
        }
        doubles[count++] = value;
      }
      index += count - this.count;
      this.count = count;
      if (other === ENDED) return;
      this.take(other, other, index);
    }
  }

  private take(item: unknown, otherItem: unknown, index: number): void {
    if (this.count + this.skipped === BLOCK) this.flush(index);
    const x = this.bare ? item : keyOf(item, this.key);
    const y = this.paired ? keyOf(otherItem, this.otherKey) : 1;
    const plain = typeof x === 'number' && x >= this.least && x <= this.most;
    if (plain && typeof y === 'number' && y >= this.otherLeast && y < Infinity) this.keep(x, y, item);
    else this.divert(x, y, item, index);
  }
}
