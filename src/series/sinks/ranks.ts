import { compareQuantities } from '../../order/rational.js';
import { YS } from '../../wasm/layout.js';
import { orderOf } from '../collected-order.js';
import { CollectedValues } from '../collected-values.js';
import { toQuantity } from '../number-types.js';
import type { PairCallContext } from '../read-pairs.js';
import type { ScanKernel } from '../scan-kernel.js';
import type { Block, Sink } from '../sink.js';
import { COLLECT_INPUT_SPEC } from './collect.js';

/** The 1-based rank of each value, in input order. Equal values get the mean of their ranks. */
function averageRanks(collected: CollectedValues): Float64Array {
  const { values, count } = collected;
  const order = orderOf(collected);
  const ranks = collected.scratch.doubles(count).subarray(0, count);
  const tie = (i: number, j: number): boolean =>
    values.doubles[i] === values.doubles[j] && (!values.others || compareQuantities(values.at(i), values.at(j)) === 0);
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && tie(order[from], order[to])) to++;
    for (let i = from; i < to; i++) ranks[order[i]] = (from + 1 + to) / 2;
  }
  return ranks;
}

/** Collects pairs, and gives `statistic` of the ranks of x and of y, or NaN if a missing value propagates. */
export class RanksSink implements Sink<number, ScanKernel, unknown> {
  readonly inputSpec = COLLECT_INPUT_SPEC;
  private columns: [CollectedValues, CollectedValues] | undefined = undefined;

  constructor(private readonly statistic: (xs: Float64Array, ys: Float64Array) => number) {}

  addBlock(block: Block<ScanKernel>): void {
    const [xs, ys] = this.columnsOf(block);
    xs.addBlock(block);
    ys.addBlock(block, YS);
  }

  addValue(x: unknown, y: unknown, _index: number, _item: unknown, block: Block<ScanKernel>): void {
    const [xs, ys] = this.columnsOf(block);
    xs.addValue(toQuantity(x), 1);
    ys.addValue(toQuantity(y), 1);
  }

  finish(block: Block<ScanKernel>): number {
    (block.context as PairCallContext).requirePairs();
    this.addBlock(block);
    const [xs, ys] = this.columnsOf(block);
    const result = block.context.missing.propagates ? NaN : this.statistic(averageRanks(xs), averageRanks(ys));
    ys.release();
    xs.release();
    return result;
  }

  private columnsOf(block: Block<ScanKernel>): [CollectedValues, CollectedValues] {
    this.columns ??= [new CollectedValues(block, false), new CollectedValues(block, false)];
    return this.columns;
  }
}
