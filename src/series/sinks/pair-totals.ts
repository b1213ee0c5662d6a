import { BlockSums, type SumsKernel } from '../../exact/block-sums.js';
import { normalize, scaleAll } from '../../exact/scaling.js';
import { type Exact, fromDouble, multiply } from '../../exact/value.js';
import { XS, YS } from '../../wasm/layout.js';
import type { CallContext } from '../call-context.js';
import { isInfinite, toExact, toQuantity } from '../number-types.js';
import type { PairCallContext } from '../read-pairs.js';
import type { Block, Sink } from '../sink.js';
import { SUMS_INPUT_SPEC } from './totals.js';

/** The number of pairs, and Σx, Σy, Σxy, Σx² and Σy². Those that were not asked for are zero. */
export interface ExactPairSums {
  readonly count: Exact;
  readonly x: Exact;
  readonly y: Exact;
  readonly xy: Exact;
  readonly xx: Exact;
  readonly yy: Exact;
}

/** A statistic that is a function of the totals of pairs. */
export interface PairFormula<Result> {
  /** How many of Σx² and Σy², in that order, it needs. */
  readonly squares: number;
  /**
   * A fast path for two or more pairs in one block, whose result is in numbers. Returns undefined unless doubles prove
   * the rounding. The block holds x times `2^xExponent`, and y times `2^yExponent`.
   */
  shortcut(doubles: Float64Array, count: number, xExponent: number, yExponent: number): Result | undefined;
  /** There are no totals if a missing value or an infinity makes the result NaN. */
  exact(totals: ExactPairSums | undefined, pairs: CallContext): Result;
}

const X = 0;
const Y = 1;
const XY = 2;
const XX = 3;
const YY = 4;

/** Keeps the exact totals of pairs, in constant memory, and then applies a formula to them. */
export class PairTotalsSink<Result> implements Sink<Result, SumsKernel, unknown> {
  readonly inputSpec = SUMS_INPUT_SPEC;
  private sums: BlockSums | undefined = undefined;
  private infinite = false;

  constructor(private readonly formula: PairFormula<Result>) {}

  addBlock(block: Block<SumsKernel>): void {
    const { count } = block;
    const sums = this.sumsOf(block);
    sums.addColumn(X, XS, count);
    sums.addColumn(Y, YS, count);
    sums.addProducts(XY, XS, YS, count);
    if (this.formula.squares > 0) sums.addProducts(XX, XS, XS, count);
    if (this.formula.squares > 1) sums.addProducts(YY, YS, YS, count);
  }

  addValue(value: unknown, other: unknown, _index: number, _item: unknown, block: Block<SumsKernel>): void {
    const sums = this.sumsOf(block);
    const pair = [toQuantity(value), toQuantity(other)];
    this.infinite ||= pair.some(isInfinite);
    if (this.infinite) return;
    const [x, y] = pair.map(toExact);
    sums.add(X, x);
    sums.add(Y, y);
    sums.add(XY, multiply(x, y));
    if (this.formula.squares > 0) sums.add(XX, multiply(x, x));
    if (this.formula.squares > 1) sums.add(YY, multiply(y, y));
  }

  finish(block: Block<SumsKernel>): Result {
    const pairs = block.context as PairCallContext;
    pairs.requirePairs();
    if (this.infinite || pairs.missing.propagates) return this.formula.exact(undefined, pairs);
    const quick = !this.sums && pairs.givesNumber ? this.shortcut(block) : undefined;
    if (quick !== undefined) return quick;
    if (block.count > 0) this.addBlock(block);
    const [x, y, xy, xx, yy] = [X, Y, XY, XX, YY].map((total) => this.sumsOf(block).total(total));
    return this.formula.exact({ count: fromDouble(pairs.count), x, y, xy, xx, yy }, pairs);
  }

  private shortcut({ memory: { doubles }, count }: Block<SumsKernel>): Result | undefined {
    const unscaled = this.formula.shortcut(doubles, count, 0, 0);
    if (unscaled !== undefined) return unscaled;
    const xExponent = normalize(doubles, XS, count);
    const yExponent = normalize(doubles, YS, count);
    if (xExponent === 0 && yExponent === 0) return undefined;
    const result = this.formula.shortcut(doubles, count, xExponent, yExponent);
    scaleAll(doubles, XS, count, -xExponent);
    scaleAll(doubles, YS, count, -yExponent);
    return result;
  }

  private sumsOf(block: Block<SumsKernel>): BlockSums {
    this.sums ??= new BlockSums(block.memory);
    return this.sums;
  }
}
