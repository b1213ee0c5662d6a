import { type Ball, totalWeight, weightedSum } from '../../exact/ball.js';
import { BlockSums } from '../../exact/block-sums.js';
import { type MeansKernel, meansBlocks } from '../../exact/means-kernel.js';
import { closeReciprocal, MAX_DIVISOR, MIN_DIVISOR, writeReciprocals } from '../../exact/reciprocal.js';
import { toDouble } from '../../exact/round.js';
import { add, divide, exact, fromDouble, multiply, ZERO } from '../../exact/value.js';
import { type Weight, weightToExact } from '../../exact/weight.js';
import { HIGHS, LOWS, YS } from '../../wasm/layout.js';
import { CollectedValues } from '../collected-values.js';
import { toExact, toQuantity } from '../number-types.js';
import { NUMBER_OUTPUT, type Output } from '../outputs.js';
import { type Block, intakeOf, type Sink } from '../sink.js';
import { isPositive } from './positive.js';

const RECIPROCALS_INTAKE = /* @__PURE__ */ (() =>
  intakeOf(meansBlocks, 'numbers', MIN_DIVISOR * 1.001, MAX_DIVISOR / 1.001))();

const WEIGHT = 0;
const CLOSE = 1;
const EXACT = 2;

/**
 * Gives the harmonic mean. Exact reciprocals grow without limit, so doubles get close ones, and exact ones only if the
 * result proves to be a Fraction or a Decimal, or if bigints leave its rounding in doubt. Until that is ruled out,
 * they are held.
 */
export class ReciprocalsSink implements Sink<unknown, MeansKernel> {
  readonly intake = RECIPROCALS_INTAKE;
  private sums: BlockSums | undefined = undefined;
  private zero = false;
  private held: CollectedValues | undefined = undefined;

  /** `doubles` says that the data can hold nothing else. */
  constructor(private readonly doubles: boolean) {}

  addBlock(block: Block<MeansKernel>): void {
    if (this.zero) return;
    const { count, paired } = block;
    const sums = this.sumsOf(block);
    this.holder(block)?.addBlock(block);
    writeReciprocals(block.memory, count);
    if (paired) sums.addColumn(WEIGHT, YS, count);
    sums.addWeighted(CLOSE, HIGHS, count, paired);
    sums.addWeighted(CLOSE, LOWS, count, paired);
  }

  addValue(value: unknown, weight: Weight, index: number, _item: unknown, block: Block<MeansKernel>): void {
    const x = toQuantity(value);
    if (!isPositive(x, index, block.context)) this.zero = true;
    if (this.zero) return;
    const sums = this.sumsOf(block);
    const share = weightToExact(weight);
    sums.add(WEIGHT, share);
    if (typeof x !== 'number') sums.add(EXACT, divide(share, toExact(x)));
    if (typeof x !== 'number' || x === Infinity) return;
    sums.add(CLOSE, multiply(share, closeReciprocal(x)));
    this.holder(block)?.addValue(x, weight);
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
        .over(sumOf(HIGHS).plus(sumOf(LOWS)))
        .rounded();
      if (!Number.isNaN(result)) return result;
    }
    if (count > 0) this.addBlock(block);
    const result = this.exactResult(block, output);
    this.held?.release();
    return result;
  }

  private exactResult(block: Block<MeansKernel>, output: Output): unknown {
    const { context } = block;
    const { held } = this;
    const sums = this.sumsOf(block);
    const weight = block.paired ? sums.total(WEIGHT) : fromDouble(context.count);
    const close = add(sums.total(EXACT), sums.total(CLOSE));
    if (close.n === 0n) return context.nonFiniteResult(Infinity);
    if (output === NUMBER_OUTPUT) {
      const mean = divide(weight, close);
      if (context.types.bigints === 0 || !context.types.open) return toDouble(mean);
      const [below, above] = [-1n, 1n].map((side) => toDouble(multiply(mean, exact((1n << 100n) + side, 1n, -100))));
      if (below === above) return below;
    }
    for (let i = 0; held && i < held.count; i++) {
      sums.add(EXACT, divide(weightToExact(held.weightAt(i)), toExact(held.values.at(i))));
    }
    return output.round(divide(weight, sums.total(EXACT)));
  }

  private holder(block: Block<MeansKernel>): CollectedValues | undefined {
    if (this.doubles || !block.context.types.open) return undefined;
    this.held ??= new CollectedValues(block);
    return this.held;
  }

  private sumsOf(block: Block<MeansKernel>): BlockSums {
    this.sums ??= new BlockSums(block.memory);
    return this.sums;
  }
}
