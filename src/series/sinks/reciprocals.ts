import { type Ball, totalWeight, weightedSum } from '../../exact/ball.js';
import { BlockSums } from '../../exact/block-sums.js';
import { type MeansKernel, meansBlocks } from '../../exact/means-kernel.js';
import { approximateReciprocal, MAX_DIVISOR, MIN_DIVISOR, writeReciprocals } from '../../exact/reciprocal.js';
import { toDouble } from '../../exact/round.js';
import { add, divide, exact, fromDouble, multiply, ZERO } from '../../exact/value.js';
import { type Weight, weightToExact } from '../../exact/weight.js';
import { HIGHS, LOWS, YS } from '../../wasm/layout.js';
import { CollectedValues } from '../collected-values.js';
import { toExact, toQuantity } from '../number-types.js';
import { NUMBER_OUTPUT, type Output } from '../outputs.js';
import { type Block, inputSpecOf, type Sink } from '../sink.js';
import { isPositive } from './positive.js';

const RECIPROCALS_INPUT_SPEC = /* @__PURE__ */ (() =>
  inputSpecOf(meansBlocks, 'numbers', MIN_DIVISOR * 1.001, MAX_DIVISOR / 1.001))();

const WEIGHT = 0;
const APPROXIMATE = 1;
const EXACT = 2;

/**
 * Gives the harmonic mean. A sum of exact reciprocals grows without limit, so those of doubles are approximated. Exact
 * ones are needed only if the result turns out to be a Fraction or a Decimal, or if the data has bigints and the
 * rounding is in doubt. The doubles are buffered until that is ruled out.
 */
export class ReciprocalsSink implements Sink<unknown, MeansKernel> {
  readonly inputSpec = RECIPROCALS_INPUT_SPEC;
  private sums: BlockSums | undefined = undefined;
  private zero = false;
  private buffer: CollectedValues | undefined = undefined;

  /** `onlyDoubles` says that the data cannot hold any other type. */
  constructor(private readonly onlyDoubles: boolean) {}

  addBlock(block: Block<MeansKernel>): void {
    if (this.zero) return;
    const { count, paired } = block;
    const sums = this.sumsOf(block);
    this.bufferOf(block)?.addBlock(block);
    writeReciprocals(block.memory, count);
    if (paired) sums.addColumn(WEIGHT, YS, count);
    sums.addWeighted(APPROXIMATE, HIGHS, count, paired);
    sums.addWeighted(APPROXIMATE, LOWS, count, paired);
  }

  addValue(value: unknown, weight: Weight, index: number, _item: unknown, block: Block<MeansKernel>): void {
    const x = toQuantity(value);
    if (!isPositive(x, index, block.context)) this.zero = true;
    if (this.zero) return;
    const sums = this.sumsOf(block);
    const exactWeight = weightToExact(weight);
    sums.add(WEIGHT, exactWeight);
    if (typeof x !== 'number') sums.add(EXACT, divide(exactWeight, toExact(x)));
    if (typeof x !== 'number' || x === Infinity) return;
    sums.add(APPROXIMATE, multiply(exactWeight, approximateReciprocal(x)));
    this.bufferOf(block)?.addValue(x, weight);
  }

  finish(block: Block<MeansKernel>): unknown {
    const { context, memory, count, paired } = block;
    context.requireData();
    const output = context.output();
    if (context.missing.propagates) return context.nonFiniteResult(NaN);
    if (this.zero) return output.round(ZERO);
    if (!this.sums && output === NUMBER_OUTPUT) {
      writeReciprocals(memory, count);
      const sumOf = (column: number): Ball => weightedSum(memory.doubles, column, count, paired);
      const result = totalWeight(memory.doubles, count, paired)
        .dividedBy(sumOf(HIGHS).plus(sumOf(LOWS)))
        .rounded();
      if (!Number.isNaN(result)) return result;
    }
    if (count > 0) this.addBlock(block);
    const result = this.exactResult(block, output);
    this.buffer?.release();
    return result;
  }

  private exactResult(block: Block<MeansKernel>, output: Output): unknown {
    const { context } = block;
    const { buffer } = this;
    const sums = this.sumsOf(block);
    const weight = block.paired ? sums.total(WEIGHT) : fromDouble(context.count);
    const approximateSum = add(sums.total(EXACT), sums.total(APPROXIMATE));
    if (approximateSum.n === 0n) return context.nonFiniteResult(Infinity);
    if (output === NUMBER_OUTPUT) {
      const mean = divide(weight, approximateSum);
      if (context.types.bigints === 0 || !context.types.mayNotBeNumber) return toDouble(mean);
      const [below, above] = [-1n, 1n].map((side) => toDouble(multiply(mean, exact((1n << 100n) + side, 1n, -100))));
      if (below === above) return below;
    }
    for (let i = 0; buffer && i < buffer.count; i++) {
      sums.add(EXACT, divide(weightToExact(buffer.weightAt(i)), toExact(buffer.values.at(i))));
    }
    return output.round(divide(weight, sums.total(EXACT)));
  }

  private bufferOf(block: Block<MeansKernel>): CollectedValues | undefined {
    if (this.onlyDoubles || !block.context.types.mayNotBeNumber) return undefined;
    this.buffer ??= new CollectedValues(block);
    return this.buffer;
  }

  private sumsOf(block: Block<MeansKernel>): BlockSums {
    this.sums ??= new BlockSums(block.memory);
    return this.sums;
  }
}
