import { Ball } from '../../exact/ball.js';
import type { Estimator } from '../../exact/estimate.js';
import { estimateDoubles } from '../../exact/estimate.js';
import { rootToDouble } from '../../exact/round.js';
import { unscale } from '../../exact/scaling.js';
import { type Exact, ZERO } from '../../exact/value.js';
import { XS, YS } from '../../wasm/layout.js';
import type { CallContext } from '../call-context.js';
import { StatisticsError } from '../error.js';
import { type PairCallContext, readPairs } from '../read-pairs.js';
import { BufferingSink, isWorthBuffering } from '../sinks/buffering.js';
import { estimate } from '../sinks/estimate.js';
import { type ExactPairSums, type PairFormula, PairTotalsSink } from '../sinks/pair-totals.js';
import { isLongAndRepeatable } from '../source.js';
import {
  CORRELATION_FORMULA,
  COVARIANCE_FORMULA,
  evaluate,
  INTERCEPT_FORMULA,
  SLOPE_FORMULA,
  type TotalsFormula,
} from './quotients.js';

function evaluateExactly(formula: TotalsFormula, { count, x, y, xy, xx, yy }: ExactPairSums): Exact | undefined {
  return evaluate(formula, [count, x, y, xy, xx, yy]);
}

function throwConstant(caller: string, name: string): never {
  throw new StatisticsError(`${caller} has no answer: ${name} is constant`);
}

/** A statistic of pairs whose rounding the estimating kernel can prove. */
export interface EstimatedFormula<Result> extends PairFormula<Result | number> {
  readonly estimator: Estimator;
}

/** Scaling x, or y, by c must scale the result by c^`degree`. */
function estimatedFormula<Result>(
  squares: number,
  degree: number,
  estimator: Estimator,
  exact: PairFormula<Result>['exact'],
): EstimatedFormula<Result> {
  const shortcut = (doubles: Float64Array, count: number, xExponent: number, yExponent: number): number | undefined => {
    const scaled = estimateDoubles(doubles, doubles.subarray(YS), count, estimator);
    const result = unscale(scaled, degree * (xExponent + yExponent));
    return Number.isNaN(result) ? undefined : result;
  };
  return { squares, estimator, shortcut, exact };
}

/** Computes such a statistic. Long series are estimated first, and read again only if the rounding is not proven. */
export function readEstimated<Result>(pairs: PairCallContext, formula: EstimatedFormula<Result>): Result | number {
  const repeatable =
    pairs.options.key === undefined && isLongAndRepeatable(pairs.second) && isLongAndRepeatable(pairs.first);
  const quick = repeatable ? estimate(pairs, formula.estimator, (sink) => readPairs(pairs, sink)) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const sink = new PairTotalsSink(formula);
  return readPairs(
    pairs,
    !repeatable && isWorthBuffering(pairs.first)
      ? new BufferingSink(sink, (xs, ys, count) => estimateDoubles(xs, ys, count, formula.estimator))
      : sink,
  );
}

export const COVARIANCE: EstimatedFormula<unknown> = /* @__PURE__ */ estimatedFormula(
  0,
  1,
  (kernel, count) => kernel.covariance(count),
  (totals, pairs) => {
    if (!totals) return pairs.nonFiniteResult(NaN);
    return pairs.output().round(evaluateExactly(COVARIANCE_FORMULA, totals) as Exact);
  },
);

export const CORRELATION: EstimatedFormula<number> = /* @__PURE__ */ estimatedFormula(
  2,
  0,
  (kernel, count) => kernel.correlation(count),
  (totals) => {
    if (!totals) return NaN;
    const square = evaluateExactly(CORRELATION_FORMULA, totals);
    return rootToDouble(square ?? throwConstant('correlation', evaluateExactly(SLOPE_FORMULA, totals) ? 'y' : 'x'));
  },
);

/** The least-squares line, which goes through the origin if `proportional`. */
export class Regression implements PairFormula<{ slope: unknown; intercept: unknown }> {
  readonly squares = 1;

  constructor(private readonly proportional: boolean) {}

  shortcut(
    doubles: Float64Array,
    count: number,
    xExponent: number,
    yExponent: number,
  ): { slope: number; intercept: number } | undefined {
    let xy = Ball.dot(doubles, XS, YS, count);
    let xx = Ball.dot(doubles, XS, XS, count);
    let intercept = 0;
    if (!this.proportional) {
      const x = Ball.sum(doubles, XS, count);
      const y = Ball.sum(doubles, YS, count);
      const meanX = x.dividedBy(Ball.of(count));
      xy = xy.minus(meanX.times(y));
      xx = xx.minus(meanX.times(x));
      intercept = unscale(y.minus(xy.dividedBy(xx).times(x)).dividedBy(Ball.of(count)).rounded(), yExponent);
    }
    const slope = unscale(xy.dividedBy(xx).rounded(), yExponent - xExponent);
    return Number.isNaN(slope) || Number.isNaN(intercept) ? undefined : { slope, intercept };
  }

  exact(totals: ExactPairSums | undefined, pairs: CallContext): { slope: unknown; intercept: unknown } {
    const { proportional } = this;
    const output = pairs.output();
    if (!totals) {
      const slope = pairs.nonFiniteResult(NaN);
      return { slope, intercept: proportional ? output.round(ZERO) : slope };
    }
    // A line through the origin is that of data whose means are zero.
    const centred = proportional ? { ...totals, x: ZERO, y: ZERO } : totals;
    const slope = evaluateExactly(SLOPE_FORMULA, centred) ?? throwConstant('linearRegression', 'x');
    const intercept = evaluateExactly(INTERCEPT_FORMULA, centred) as Exact;
    return { slope: output.round(slope), intercept: output.round(intercept) };
  }
}
