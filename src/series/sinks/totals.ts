import { type SumsKernel, sumsBlocks } from '../../exact/block-sums.js';
import { BlockTotals, type ExactSums } from '../../exact/block-totals.js';
import { DecimalSum } from '../../exact/decimal-sum.js';
import { retryScaled } from '../../exact/scaling.js';
import { add, fromDouble } from '../../exact/value.js';
import type { Weight } from '../../exact/weight.js';
import { isObject } from '../../input/collections.js';
import type { DecimalWords } from '../../order/decimal-words.js';
import { wordDigits, wordsOf } from '../../order/decimal-words.js';
import type { CallContext } from '../call-context.js';
import { isInfinite, toExact, toQuantity } from '../number-types.js';
import { BIGINT_OUTPUT, NUMBER_OUTPUT } from '../outputs.js';
import { type Block, type InputSpec, inputSpecOf, type Sink } from '../sink.js';

export interface DataTotals extends ExactSums {
  /**
   * The IEEE sum of the values that are not finite, with NaN for a missing one that propagates: 0 if there are none.
   */
  readonly nonFiniteSum: number;
}

/** A statistic that is a function of Σw, Σwx and Σwx². */
export interface Formula<Result> {
  /** Whether it needs Σwx². */
  readonly squares: boolean;
  /** Set if scaling the data by c scales the result by c^degree. It lets `shortcut` work on scaled data. */
  readonly degree?: number | undefined;
  /** A fast path for one non-empty block whose result is a number. Returns NaN unless doubles prove the rounding. */
  shortcut?(doubles: Float64Array, count: number, weighted: boolean, context: CallContext): number;
  exact(totals: DataTotals, context: CallContext): Result;
}

export const SUMS_INPUT_SPEC: InputSpec<SumsKernel> = /* @__PURE__ */ inputSpecOf(sumsBlocks, 'numbers');

/** Keeps exact totals, in constant memory, and then applies a formula to them. */
export class TotalsSink<Result> implements Sink<Result | number, SumsKernel> {
  readonly inputSpec = SUMS_INPUT_SPEC;
  private totals: BlockTotals | undefined = undefined;
  private decimals: DecimalSum | undefined = undefined;
  private nonFiniteSum = 0;

  constructor(private readonly formula: Formula<Result>) {}

  addBlock(block: Block<SumsKernel>): void {
    this.totalsOf(block).addBlock(block.count, block.paired);
  }

  addValue(value: unknown, weight: Weight, _index: number, _item: unknown, block: Block<SumsKernel>): void {
    const totals = this.totalsOf(block);
    const digits = weight === 1 && !this.formula.squares && isObject(value) && wordDigits(value);
    if (digits) {
      const decimal = value as DecimalWords;
      this.decimals ??= new DecimalSum();
      if (this.decimals.add(decimal.s, decimal.e, wordsOf(decimal), digits)) return;
    }
    const x = toQuantity(value);
    if (isInfinite(x)) this.nonFiniteSum += x;
    else totals.add(toExact(x), weight);
  }

  finish(block: Block<SumsKernel>): Result | number {
    const { context, count } = block;
    const { formula, decimals } = this;
    const output = !this.totals && count > 0 && !context.missing.propagates && context.output();
    // Only a sum gives a bigint. A sum of bigints is whole, so it is exact if it is a safe integer.
    if (output === NUMBER_OUTPUT || (output === BIGINT_OUTPUT && context.types.bigints === count && !block.paired)) {
      let result = formula.shortcut?.(block.memory.doubles, count, block.paired, context) ?? NaN;
      if (Number.isNaN(result)) result = this.scaledShortcut(block);
      if (output === BIGINT_OUTPUT ? Number.isSafeInteger(result) : !Number.isNaN(result))
        return output === BIGINT_OUTPUT ? (BigInt(result) as Result) : result;
    }
    if (count > 0) this.addBlock(block);
    let { weight, sum, squares } = this.totalsOf(block).totals();
    if (decimals) [weight, sum] = [add(weight, fromDouble(decimals.count)), add(sum, decimals.total())];
    return formula.exact(
      { weight, sum, squares, nonFiniteSum: context.missing.propagates ? NaN : this.nonFiniteSum },
      context,
    );
  }

  private scaledShortcut({ memory, count, paired, context }: Block<SumsKernel>): number {
    const { formula } = this;
    const shortcut = (doubles: Float64Array): number => formula.shortcut?.(doubles, count, paired, context) ?? NaN;
    return formula.degree ? retryScaled(memory.doubles, count, formula.degree, shortcut) : NaN;
  }

  private totalsOf(block: Block<SumsKernel>): BlockTotals {
    this.totals ??= new BlockTotals(block.memory, this.formula.squares);
    return this.totals;
  }
}
