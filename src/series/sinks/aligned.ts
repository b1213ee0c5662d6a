import type { Weight } from '../../exact/weight.js';
import { toArray } from '../../input/boxed.js';
import { isTypedArray } from '../../input/kinds.js';
import { show } from '../../input/show.js';
import { SKIPS, YS } from '../../wasm/layout.js';
import { toQuantity } from '../number-types.js';
import { read } from '../read.js';
import { Sample } from '../sample.js';
import type { ScanKernel } from '../scan.js';
import type { Series } from '../series.js';
import type { Block, Intake, Sink } from '../sink.js';
import { COLLECT_INTAKE } from './collect.js';
import { KEYS_INTAKE } from './count.js';

/** Holds each item's value at that item's index, with NaN for one that is left out. The caller releases the sample. */
export class AlignedSink implements Sink<Sample, ScanKernel> {
  readonly intake: Intake<ScanKernel>;
  /** The weight of each missing value that propagates, by its index, if there are weights. */
  readonly missingWeights = new Map<number, Weight>();
  private sample: Sample | undefined = undefined;

  /** With `doublesOnly`, a number of any other type is refused. */
  constructor(
    private readonly series: Series,
    private readonly doublesOnly: boolean,
  ) {
    this.intake = doublesOnly ? KEYS_INTAKE : COLLECT_INTAKE;
  }

  addBlock(block: Block<ScanKernel>): void {
    const { doubles } = block.memory;
    if (block.bigints && block.count > 0) this.check(block.itemAt(0), 0);
    for (let gap = 0, slot = 0; gap <= block.skipped; gap++) {
      const end = gap < block.skipped ? doubles[SKIPS + gap] : block.count;
      const { values, weights } = this.upTo(block.indexAt(slot), block);
      values.append(doubles, slot, end - slot);
      weights?.append(doubles, YS + slot, end - slot);
      slot = end;
    }
  }

  addValue(value: unknown, weight: Weight, index: number, _item: unknown, block: Block<ScanKernel>): void {
    this.check(value, index);
    this.upTo(index, block).addValue(toQuantity(value), weight);
  }

  addMissing(_value: unknown, weight: Weight, _item: unknown, index: number): void {
    if (this.series.options.weights !== undefined) this.missingWeights.set(index, weight);
  }

  finish(block: Block<ScanKernel>): Sample {
    this.addBlock(block);
    return this.sample as Sample;
  }

  private check(value: unknown, index: number): void {
    if (!this.doublesOnly || typeof value === 'number') return;
    throw new TypeError(`${this.series.caller} takes only numbers, but found ${show(value)} at index ${index}`);
  }

  /** The sample, filled up to an index. */
  private upTo(index: number, block: Block<ScanKernel>): Sample {
    this.sample ??= new Sample(block);
    while (this.sample.count < index) this.sample.addValue(NaN, 0);
    return this.sample;
  }
}

/** A number for each item, which `fill` works out from the values, where NaN stands for a missing one. */
export function mapValues(
  series: Series,
  data: unknown,
  fill: (values: Float64Array, results: Float64Array) => void,
): number[] | Float64Array {
  const sample = read(series, data, new AlignedSink(series, true));
  const { count, scratch, values } = sample;
  const typed = isTypedArray(data);
  const results = typed ? new Float64Array(count) : scratch.doubles(count).subarray(0, count);
  fill(values.doubles.subarray(0, count), results);
  const list = typed ? results : toArray(results);
  sample.release();
  return list;
}
