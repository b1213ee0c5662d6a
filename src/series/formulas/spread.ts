import { Ball, totalWeight, weightedSum } from '../../exact/ball.js';
import { splitSquares } from '../../exact/block-totals.js';
import type { Estimator } from '../../exact/estimate.js';
import { estimateDoubles } from '../../exact/estimate.js';
import { retryScaled } from '../../exact/scaling.js';
import { SHORT_SPREAD_LENGTH, shortSpread } from '../../exact/short-spread.js';
import type { Quantity } from '../../order/rational.js';
import { HIGHS, LOWS, XS } from '../../wasm/layout.js';
import type { CallContext } from '../call-context.js';
import { toExact } from '../number-types.js';
import { NUMBER_OUTPUT } from '../outputs.js';
import { read } from '../read.js';
import { BufferingSink, isWorthBuffering } from '../sinks/buffering.js';
import { estimate } from '../sinks/estimate.js';
import { type DataTotals, type Formula, TotalsSink } from '../sinks/totals.js';
import { isLongAndRepeatable } from '../source.js';
import { SpreadFormula } from './quotients.js';

/** Constant data needs its own check, since no error bound can prove a spread of exactly zero. */
function isConstant(doubles: Float64Array, count: number): boolean {
  for (let i = 1; i < count; i++) if (doubles[i] !== doubles[0]) return false;
  return true;
}

/** A variance or with `root` a standard deviation, of a sample or a population, about the mean or a known centre. */
export class Spread extends SpreadFormula implements Formula<unknown> {
  readonly squares = true;
  readonly degree: number | undefined;

  constructor(
    sample: boolean,
    root: boolean,
    private readonly centre: Quantity | undefined = undefined,
  ) {
    super(sample, root);
    this.degree = centre !== undefined ? undefined : root ? 1 : 2;
  }

  readonly estimator: Estimator = (kernel, count) => kernel.spread(count, count - +this.sample, +this.root);

  /** The spread of finite doubles about their mean, or NaN where only exact totals can give it. */
  readonly ofDoubles = (doubles: Float64Array, count: number): number => {
    if (count < 2) return NaN;
    const short = count <= SHORT_SPREAD_LENGTH ? shortSpread(doubles, count, count - +this.sample, this.root) : NaN;
    if (!Number.isNaN(short)) return short;
    if (isConstant(doubles, count)) return 0;
    // Estimates fail on very large or very small data. Checking one value catches most such data, to rescale it first.
    const size = Math.abs(doubles[0]);
    const scaled =
      size > 1e90 || (size < 1e-90 && size > 0) ? retryScaled(doubles, count, this.root ? 1 : 2, this.ofDoubles) : NaN;
    return Number.isNaN(scaled) ? estimateDoubles(doubles, undefined, count, this.estimator) : scaled;
  };

  shortcut(doubles: Float64Array, count: number, weighted: boolean, context: CallContext): number {
    const { sample, root, centre } = this;
    if (count < 2 || (sample && context.firstFractionalWeight !== undefined)) return NaN;
    if (!weighted && centre === undefined) return this.ofDoubles(doubles, count);
    if (centre === undefined && isConstant(doubles, count)) return 0;
    if ((centre !== undefined && typeof centre !== 'number') || !splitSquares(doubles, count)) return NaN;
    const weight = totalWeight(doubles, count, weighted);
    const sum = weightedSum(doubles, XS, count, weighted);
    const squares = weightedSum(doubles, HIGHS, count, weighted).plus(weightedSum(doubles, LOWS, count, weighted));
    const about = centre === undefined ? sum.dividedBy(weight) : Ball.of(centre);
    const deviations = squares.plus(about.times(about.times(weight).minus(sum).minus(sum)));
    const variance = deviations.dividedBy(sample ? weight.minus(Ball.of(1)) : weight);
    return (root ? variance.root() : variance).rounded();
  }

  exact(totals: DataTotals, context: CallContext): unknown {
    const { sample, root, centre } = this;
    context.requireData();
    if (sample) {
      context.requireWholeWeights(`p${context.caller} takes any weights`);
      const enough =
        totals.nonFiniteSum === 0 ? this.isDefined(totals.weight) : context.points > 1 || context.hasWeightAboveOne;
      if (!enough) throw context.tooFewError('two data points');
    }
    const typed = context.output();
    const output = root && !typed.root ? NUMBER_OUTPUT : typed;
    if (totals.nonFiniteSum !== 0) return context.nonFiniteResult(NaN, output);
    const variance = this.variance(totals, centre === undefined ? undefined : toExact(centre));
    return root ? output.root?.(variance) : output.round(variance);
  }

  /** The spread of a call's data, about its option `mean` if it has one. */
  of(context: CallContext, data: unknown): unknown {
    const { key, weights, mean } = context.options;
    if (mean !== undefined) {
      const centre = context.types.readParameter('mean', mean);
      if (typeof centre === 'number' && !Number.isFinite(centre))
        throw new RangeError(`mean must be finite, but found ${centre}`);
      return read(context, data, new TotalsSink(new Spread(this.sample, this.root, centre)));
    }
    const repeatable = key === undefined && weights === undefined && isLongAndRepeatable(data);
    const quick = repeatable ? estimate(context, this.estimator, (sink) => read(context, data, sink)) : NaN;
    if (!Number.isNaN(quick)) return quick;
    const sink = new TotalsSink(this);
    return read(
      context,
      data,
      !repeatable && weights === undefined && isWorthBuffering(data)
        ? new BufferingSink(sink, (xs, _, count) => this.ofDoubles(xs, count))
        : sink,
    );
  }
}

export const VARIANCE: Spread = /* @__PURE__ */ new Spread(true, false);
export const STDEV: Spread = /* @__PURE__ */ new Spread(true, true);
export const POPULATION_VARIANCE: Spread = /* @__PURE__ */ new Spread(false, false);
export const POPULATION_STDEV: Spread = /* @__PURE__ */ new Spread(false, true);
