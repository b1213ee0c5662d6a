import { Permutation } from '../../engine/permutation.js';
import { orderColumns, scanKeyColumns } from '../../engine/plan/lists.js';
import { selectNumbers } from '../../engine/plan/select.js';
import { selectItems } from '../../engine/select/items.js';
import type { Weight } from '../../exact/weight.js';
import { alignDates, compareKeys, signOrThrow, simplify } from '../../order/compare.js';
import { countUpTo } from '../block-search.js';
import type { CallContext } from '../call-context.js';
import { orderOf, weightedRanks } from '../collected-order.js';
import { CollectedValues } from '../collected-values.js';
import { NumberList, withOther } from '../number-list.js';
import { ONE_HALF } from '../position.js';
import type { ScanKernel } from '../scan-kernel.js';
import type { Block } from '../sink.js';
import { ItemSink, ruleOf } from './item.js';

/** Picks the item that a stable sort puts in the middle: with `side` 0 the earlier of two, and with 1 the later. */
export class MiddleSink extends ItemSink {
  /** The keys that are numbers. Any other key has NaN here, and is stored in `keys` at the same position. */
  private collected: CollectedValues | undefined = undefined;
  private keys: unknown[] | undefined = undefined;
  /** The items by position. Only kept where they cannot be recovered from the list or from the numbers. */
  private items: unknown[] | undefined = undefined;
  /** For each skipped item, the position of the next item that was kept. */
  private skips: NumberList | undefined = undefined;

  constructor(
    context: CallContext,
    private readonly side: number,
  ) {
    super(ruleOf(context, 'last'));
  }

  protected takeBlock(block: Block<ScanKernel>): void {
    const collected = this.collectedOf(block);
    const start = collected.count;
    this.noteSkips(block, start, 0, block.count - 1);
    if (!block.itemsAreKeys && !block.list) {
      for (let slot = 0; slot < block.count; slot++)
        this.items = withOther(this.items, start + slot, block.itemAt(slot), block.context.caller);
    }
    collected.addBlock(block);
  }

  protected takeKey(key: unknown, weight: Weight, index: number, item: unknown, block: Block<ScanKernel>): void {
    const { caller } = block.context;
    const collected = this.collectedOf(block);
    const position = collected.count;
    const number = typeof key === 'number' && !this.rule.compare;
    this.noteIndex(block, position, index);
    if (!block.list) this.items = withOther(this.items, position, item, caller);
    if (!number) this.keys = withOther(this.keys, position, this.rule.compare ? key : simplify(key), caller);
    collected.addValue(number ? key : NaN, weight);
  }

  protected pick(block: Block<ScanKernel>): unknown {
    const collected = this.collectedOf(block);
    const { items, keys } = this;
    const position = keys ? this.amongKeys(collected, keys, block.context.caller) : this.amongNumbers(collected);
    let item: unknown = collected.values.doubles[position];
    if (items && position in items) item = items[position];
    else if (block.list && (keys || !block.itemsAreKeys)) item = (block.list as unknown[]).at(this.indexOf(position));
    this.skips?.release();
    collected.release();
    return item;
  }

  private amongNumbers(collected: CollectedValues): number {
    const { count } = collected;
    if (collected.weights) return this.weightedMiddle(collected, orderOf(collected));
    const { doubles } = collected.values;
    let rank = (count - 1 + this.side) >> 1;
    const [middle] = selectNumbers(doubles, count, [rank], collected.scratch);
    // Among its equals, a stable sort keeps the input order.
    for (let i = 0; i < count; i++) rank -= +(doubles[i] < middle);
    let position = 0;
    while (doubles[position] !== middle || rank-- > 0) position++;
    return position;
  }

  private amongKeys(collected: CollectedValues, keys: unknown[], caller: string): number {
    const { count } = collected;
    const { rule } = this;
    for (let i = 0; i < count; i++) if (!(i in keys)) withOther(keys, i, collected.values.doubles[i], caller);
    if (!collected.weights) {
      const aligned = alignDates(keys);
      const compare = (i: number, j: number): number => {
        const comparison = compareKeys(aligned[i], aligned[j], rule);
        return typeof comparison === 'number' ? comparison : signOrThrow(comparison, this.indexOf(i), this.indexOf(j));
      };
      return selectItems(count, [(count - 1 + this.side) >> 1], compare)[0];
    }
    const permutation = new Permutation(
      count,
      keys.map((_, i) => this.indexOf(i)),
    );
    orderColumns(permutation, scanKeyColumns(permutation, [keys], [rule]));
    const position = this.weightedMiddle(collected, permutation.order.subarray(0, count));
    permutation.scratch.release();
    return position;
  }

  private weightedMiddle(collected: CollectedValues, order: Uint32Array): number {
    const { lower, upper } = weightedRanks(collected, order).locate(ONE_HALF, 2);
    return order[this.side ? upper : lower];
  }

  /** Records the skipped items, by bisecting slots `first` to `last` of a block whose slot 0 has position `start`. */
  private noteSkips(block: Block<ScanKernel>, start: number, first: number, last: number): void {
    if (block.indexAt(last) === start + last + (this.skips?.length ?? 0)) return;
    const middle = (first + last) >> 1;
    if (first === last) this.noteIndex(block, start + last, block.indexAt(last));
    else {
      this.noteSkips(block, start, first, middle);
      this.noteSkips(block, start, middle + 1, last);
    }
  }

  private noteIndex(block: Block<ScanKernel>, position: number, index: number): void {
    while (position + (this.skips?.length ?? 0) < index) {
      this.skips ??= new NumberList(block.context.caller, this.collectedOf(block).scratch, 0);
      this.skips.push(position);
    }
  }

  private indexOf(position: number): number {
    return position + (this.skips ? countUpTo(this.skips.doubles, 0, this.skips.length, position) : 0);
  }

  private collectedOf(block: Block<ScanKernel>): CollectedValues {
    this.collected ??= new CollectedValues(block);
    return this.collected;
  }
}
