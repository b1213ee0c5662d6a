import type { Weight } from '../../exact/weight.js';
import { SKIPS } from '../../wasm/layout.js';
import { CollectedValues } from '../collected-values.js';
import { toQuantity } from '../number-types.js';
import type { ScanKernel } from '../scan-kernel.js';
import type { Block, Sink } from '../sink.js';
import { COLLECT_INPUT_SPEC } from './collect.js';

/** Stores each item's value at that item's index, with NaN for a skipped item. The caller releases the result. */
export class AlignedSink implements Sink<CollectedValues, ScanKernel> {
  readonly inputSpec = COLLECT_INPUT_SPEC;
  private collected: CollectedValues | undefined = undefined;

  addBlock(block: Block<ScanKernel>): void {
    const { doubles } = block.memory;
    for (let skip = 0, slot = 0; skip <= block.skipped; skip++) {
      const end = skip < block.skipped ? doubles[SKIPS + skip] : block.count;
      this.paddedTo(block.indexAt(slot), block).values.append(doubles, slot, end - slot);
      slot = end;
    }
  }

  addValue(value: unknown, weight: Weight, index: number, _item: unknown, block: Block<ScanKernel>): void {
    this.paddedTo(index, block).addValue(toQuantity(value), weight);
  }

  finish(block: Block<ScanKernel>): CollectedValues {
    this.addBlock(block);
    return this.collected as CollectedValues;
  }

  /** The collected values, padded with NaN up to `index`. */
  private paddedTo(index: number, block: Block<ScanKernel>): CollectedValues {
    this.collected ??= new CollectedValues(block);
    while (this.collected.count < index) this.collected.addValue(NaN, 0);
    return this.collected;
  }
}
