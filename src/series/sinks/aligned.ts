import type { Weight } from '../../exact/weight.js';
import { SKIPS } from '../../wasm/layout.js';
import { CollectedValues } from '../collected-values.js';
import { toQuantity } from '../number-types.js';
import type { ScanKernel } from '../scan-kernel.js';
import type { Block, Sink } from '../sink.js';
import { COLLECT_INTAKE } from './collect.js';

/** Holds each item's value at that item's index, with NaN for one that is left out. The caller releases the sample. */
export class AlignedSink implements Sink<CollectedValues, ScanKernel> {
  readonly intake = COLLECT_INTAKE;
  private collected: CollectedValues | undefined = undefined;

  addBlock(block: Block<ScanKernel>): void {
    const { doubles } = block.memory;
    for (let gap = 0, slot = 0; gap <= block.skipped; gap++) {
      const end = gap < block.skipped ? doubles[SKIPS + gap] : block.count;
      this.upTo(block.indexAt(slot), block).values.append(doubles, slot, end - slot);
      slot = end;
    }
  }

  addValue(value: unknown, weight: Weight, index: number, _item: unknown, block: Block<ScanKernel>): void {
    this.upTo(index, block).addValue(toQuantity(value), weight);
  }

  finish(block: Block<ScanKernel>): CollectedValues {
    this.addBlock(block);
    return this.collected as CollectedValues;
  }

  /** The sample, filled up to an index. */
  private upTo(index: number, block: Block<ScanKernel>): CollectedValues {
    this.collected ??= new CollectedValues(block);
    while (this.collected.count < index) this.collected.addValue(NaN, 0);
    return this.collected;
  }
}
