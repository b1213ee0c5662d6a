import type { Weight } from '../../exact/tally.js';
import { toQuantity } from '../number-types.js';
import { Sample } from '../sample.js';
import { type ScanKernel, scanBlocks } from '../scan.js';
import type { Series } from '../series.js';
import { type Block, type Intake, intakeOf, type Sink } from '../sink.js';

export const COLLECT_INTAKE: Intake<ScanKernel> = /* @__PURE__ */ intakeOf(scanBlocks, 'numbers');

/** Holds the numbers, and ends in a function of them, which must not keep them. */
export class CollectSink<Result> implements Sink<Result, ScanKernel> {
  readonly intake = COLLECT_INTAKE;
  private sample: Sample | undefined = undefined;

  constructor(private readonly statistic: (sample: Sample, series: Series) => Result) {}

  addBlock(block: Block<ScanKernel>): void {
    this.sampleOf(block).addBlock(block);
  }

  addValue(value: unknown, weight: Weight, _index: number, _item: unknown, block: Block<ScanKernel>): void {
    this.sampleOf(block).addValue(toQuantity(value), weight);
  }

  finish(block: Block<ScanKernel>): Result {
    this.addBlock(block);
    const sample = this.sampleOf(block);
    const result = this.statistic(sample, block.series);
    sample.release();
    return result;
  }

  private sampleOf(block: Block<ScanKernel>): Sample {
    this.sample ??= new Sample(block);
    return this.sample;
  }
}
