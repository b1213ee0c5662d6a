import type { Weight } from '../../exact/weight.js';
import { compareKeys, signOrThrow } from '../../order/compare.js';
import type { Rule } from '../../order/rule.js';
import type { CallContext } from '../call-context.js';
import type { ScanKernel } from '../scan-kernel.js';
import { leastOf } from '../scan-kernel.js';
import type { Block } from '../sink.js';
import { ItemSink, ruleOf } from './item.js';

/** The first item so far with the least key, or with `sign` -1 the greatest. */
class Extreme {
  item: unknown = undefined;
  key: unknown = undefined;
  index = -1;
  private readonly rule: Rule;

  constructor(
    context: CallContext,
    private readonly sign: number,
  ) {
    this.rule = ruleOf(context, sign < 0 ? 'first' : 'last');
  }

  takeBlock(block: Block<ScanKernel>): void {
    const { sign } = this;
    const { doubles } = block.memory;
    const least = leastOf(block.memory, block.count, sign);
    if (this.index >= 0 && !(least < (this.key as number) * sign)) return;
    let slot = 0;
    while (doubles[slot] * sign !== least) slot++;
    this.key = doubles[slot];
    this.item = block.itemAt(slot);
    this.index = block.indexAt(slot);
  }

  takeKey(key: unknown, index: number, item: unknown): void {
    if (this.index >= 0 && signOrThrow(compareKeys(this.key, key, this.rule), this.index, index) * this.sign <= 0)
      return;
    this.item = item;
    this.key = key;
    this.index = index;
  }
}

/** Picks the first item with the least key, or with `sign` -1 the greatest. */
export class ExtremeSink extends ItemSink {
  protected readonly extreme: Extreme;

  constructor(context: CallContext, sign: number) {
    super(ruleOf(context, 'last'));
    this.extreme = new Extreme(context, sign);
  }

  protected takeBlock(block: Block<ScanKernel>): void {
    this.extreme.takeBlock(block);
  }

  protected takeKey(key: unknown, _weight: Weight, index: number, item: unknown, block: Block<ScanKernel>): void {
    // A key that is not a number may not be comparable with the next, and that error must precede any further callback.
    if (typeof key !== 'number') block.disableBlocks();
    this.extreme.takeKey(key, index, item);
  }

  protected pick(_block: Block<ScanKernel>): unknown {
    return this.extreme.item;
  }
}

/** Gives the index of that item, or of the first missing value if that propagates. */
export class IndexSink extends ExtremeSink {
  protected override pick(): number {
    return this.extreme.index;
  }

  protected override propagated({ missing }: CallContext): unknown {
    return missing.first;
  }
}

/** Gives the least key and the greatest. */
export class ExtentSink extends ExtremeSink {
  private readonly greatest: Extreme;

  constructor(context: CallContext) {
    super(context, 1);
    this.greatest = new Extreme(context, -1);
    this.givesKeys = true;
  }

  protected override takeBlock(block: Block<ScanKernel>): void {
    super.takeBlock(block);
    this.greatest.takeBlock(block);
  }

  protected override takeKey(
    key: unknown,
    weight: Weight,
    index: number,
    item: unknown,
    block: Block<ScanKernel>,
  ): void {
    super.takeKey(key, weight, index, item, block);
    this.greatest.takeKey(key, index, item);
  }

  protected override pick({ bigints }: Block<ScanKernel>): unknown[] {
    return [this.extreme, this.greatest].map(({ key, item }) => (bigints ? item : key));
  }

  protected override propagated(context: CallContext): unknown[] {
    return [super.propagated(context), super.propagated(context)];
  }
}
