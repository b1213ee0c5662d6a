import { type Ball, totalWeight, weightedSum } from '../../exact/ball.js';
import { BlockSums } from '../../exact/block-sums.js';
import { exponential, logOfDouble, logOfExact, shortExponential, writeLogarithms } from '../../exact/logarithm.js';
import { type MeansKernel, meansBlocks } from '../../exact/means-kernel.js';
import { toDouble } from '../../exact/round.js';
import { add, divide, fromDouble, multiply } from '../../exact/value.js';
import { type Weight, weightToExact } from '../../exact/weight.js';
import { HIGHS, LOWS, TWOS, YS } from '../../wasm/layout.js';
import { toExact, toQuantity } from '../number-types.js';
import { type Block, inputSpecOf, type Sink } from '../sink.js';
import { isPositive } from './positive.js';

const MIN_NORMAL = 2.2250738585072014e-308;
const LOGARITHMS_INPUT_SPEC = /* @__PURE__ */ inputSpecOf(meansBlocks, 'numbers', MIN_NORMAL);

const WEIGHT = 0;
const EXPONENTS = 1;
const REST = 2;

/**
 * Gives the geometric mean. Each logarithm has an error under 2^-58. They are summed exactly, so their mean has the
 * same bound, and does not depend on their order.
 */
export class LogarithmsSink implements Sink<number, MeansKernel> {
  readonly inputSpec = LOGARITHMS_INPUT_SPEC;
  private sums: BlockSums | undefined = undefined;
  private zero = false;
  private infinite = false;

  addBlock(block: Block<MeansKernel>): void {
    if (this.zero || this.infinite) return;
    const { count, paired } = block;
    const sums = this.sumsOf(block);
    writeLogarithms(block.memory, count);
    if (paired) sums.addColumn(WEIGHT, YS, count);
    sums.addWeighted(EXPONENTS, TWOS, count, paired);
    sums.addWeighted(REST, HIGHS, count, paired);
    sums.addWeighted(REST, LOWS, count, paired);
  }

  addValue(value: unknown, weight: Weight, index: number, _item: unknown, block: Block<MeansKernel>): void {
    const x = toQuantity(value);
    if (!isPositive(x, index, block.context)) this.zero = true;
    this.infinite ||= x === Infinity;
    if (this.zero || this.infinite) return;
    const { twos, high, low } = typeof x === 'number' ? logOfDouble(x) : logOfExact(toExact(x));
    const exactWeight = weightToExact(weight);
    const sums = this.sumsOf(block);
    sums.add(WEIGHT, exactWeight);
    sums.add(EXPONENTS, multiply(exactWeight, fromDouble(twos)));
    sums.add(REST, multiply(exactWeight, add(fromDouble(high), fromDouble(low))));
  }

  finish(block: Block<MeansKernel>): number {
    const { context, memory, count, paired } = block;
    const { zero, infinite } = this;
    context.requireData();
    if (context.missing.propagates || (zero && infinite)) return NaN;
    if (zero || infinite) return zero ? 0 : Infinity;
    if (!this.sums) {
      writeLogarithms(memory, count);
      const weight = totalWeight(memory.doubles, count, paired);
      const sumOf = (column: number): Ball => weightedSum(memory.doubles, column, count, paired);
      const result = shortExponential(sumOf(TWOS).dividedBy(weight), sumOf(HIGHS).plus(sumOf(LOWS)).dividedBy(weight));
      if (!Number.isNaN(result)) return result;
    }
    if (count > 0) this.addBlock(block);
    const sums = this.sumsOf(block);
    const weight = paired ? sums.total(WEIGHT) : fromDouble(context.count);
    return toDouble(exponential(divide(sums.total(EXPONENTS), weight), divide(sums.total(REST), weight)));
  }

  private sumsOf(block: Block<MeansKernel>): BlockSums {
    this.sums ??= new BlockSums(block.memory);
    return this.sums;
  }
}
