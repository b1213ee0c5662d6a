import type { Weight } from '../../exact/weight.js';
import type { CallContext } from '../call-context.js';
import { CollectedValues } from '../collected-values.js';
import { toQuantity } from '../number-types.js';
import { type ScanKernel, scanBlocks } from '../scan-kernel.js';
import { type Block, type InputSpec, inputSpecOf, type Sink } from '../sink.js';

export const COLLECT_INPUT_SPEC: InputSpec<ScanKernel> = /* @__PURE__ */ inputSpecOf(scanBlocks, 'numbers');

/** Collects the numbers and passes them to `statistic`, which must not keep them: their memory is then released. */
export class CollectSink<Result> implements Sink<Result, ScanKernel> {
  readonly inputSpec = COLLECT_INPUT_SPEC;
  private collected: CollectedValues | undefined = undefined;

  constructor(
    private readonly statistic: (collected: CollectedValues, context: CallContext) => Result,
    /**
     * A fast path for one unweighted block whose result is a number. It may reorder the doubles. NaN means it failed.
     */
    private readonly shortcut: ((doubles: Float64Array, count: number) => Result) | undefined = undefined,
  ) {}

  addBlock(block: Block<ScanKernel>): void {
    this.collectedOf(block).addBlock(block);
  }

  addValue(value: unknown, weight: Weight, _index: number, _item: unknown, block: Block<ScanKernel>): void {
    this.collectedOf(block).addValue(toQuantity(value), weight);
  }

  finish(block: Block<ScanKernel>): Result {
    if (this.shortcut && !this.collected && !block.paired && block.count > 0 && block.context.givesNumber) {
      const quick = this.shortcut(block.memory.doubles, block.count);
      if (!Number.isNaN(quick)) return quick;
    }
    this.addBlock(block);
    const collected = this.collectedOf(block);
    const result = this.statistic(collected, block.context);
    collected.release();
    return result;
  }

  private collectedOf(block: Block<ScanKernel>): CollectedValues {
    this.collected ??= new CollectedValues(block);
    return this.collected;
  }
}
