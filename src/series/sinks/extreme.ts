import type { Weight } from '../../exact/tally.js';
import { compareKeys, settle } from '../../order/compare.js';
import { leastOf, type ScanKernel } from '../scan.js';
import type { Series } from '../series.js';
import type { Block } from '../sink.js';
import { ItemSink, ruleOf } from './item.js';

/** Picks the first item with the least key, or with `sign` -1 the greatest. */
export class ExtremeSink extends ItemSink {
  private item: unknown = undefined;
  private key: unknown = undefined;
  private index = -1;

  constructor(
    series: Series,
    private readonly sign: number,
  ) {
    super(ruleOf(series, sign < 0 ? 'first' : 'last'));
  }

  protected takeBlock(block: Block<ScanKernel>): void {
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

  protected takeKey(key: unknown, _weight: Weight, index: number, item: unknown, block: Block<ScanKernel>): void {
    // A key that is no number may have no order with the next, and that error must come before any further callback.
    if (typeof key !== 'number') block.close();
    if (this.index >= 0 && settle(compareKeys(this.key, key, this.rule), this.index, index) * this.sign <= 0) return;
    this.item = item;
    this.key = key;
    this.index = index;
  }

  protected pick(): unknown {
    return this.item;
  }
}
