import { Ball } from '../../exact/ball.js';
import type { Estimator } from '../../exact/estimate.js';
import { estimateDoubles } from '../../exact/estimate.js';
import { rootToDouble } from '../../exact/round.js';
import { divide, type Exact, multiply, ONE, subtract, ZERO } from '../../exact/value.js';
import { XS, YS } from '../../wasm/layout.js';
import { StatisticsError } from '../error.js';
import { type Pairs, readPairs } from '../read-pairs.js';
import type { Series } from '../series.js';
import { estimate } from '../sinks/estimate.js';
import { HoldSink, isWorthHolding } from '../sinks/hold.js';
import { type PairFormula, type PairTotals, PairTotalsSink } from '../sinks/pair-totals.js';
import { isLongAndRepeatable } from '../source.js';
import { centred } from './exact.js';

function varying(caller: string, name: string, squares: Exact): Exact {
  if (squares.n === 0n) throw new StatisticsError(`${caller} has no answer: ${name} is constant`);
  return squares;
}

/** A statistic of pairs that the estimating kernel can prove. */
export interface EstimatedFormula<Result> extends PairFormula<Result | number> {
  readonly estimator: Estimator;
}

function estimated<Result>(
  squares: number,
  estimator: Estimator,
  exact: PairFormula<Result>['exact'],
): EstimatedFormula<Result> {
  const shortcut = (doubles: Float64Array, count: number): number | undefined => {
    const result = estimateDoubles(doubles, doubles.subarray(YS), count, estimator);
    return Number.isNaN(result) ? undefined : result;
  };
  return { squares, estimator, shortcut, exact };
}

/** Reads pairs for such a statistic. Long series are estimated first, and read again only if that proves nothing. */
export function readEstimated<Result>(pairs: Pairs, formula: EstimatedFormula<Result>): Result | number {
  const repeatable =
    pairs.options.key === undefined && isLongAndRepeatable(pairs.second) && isLongAndRepeatable(pairs.first);
  const quick = repeatable ? estimate(pairs, formula.estimator, (sink) => readPairs(pairs, sink)) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const sink = new PairTotalsSink(formula);
  return readPairs(
    pairs,
    !repeatable && isWorthHolding(pairs.first)
      ? new HoldSink(sink, (xs, ys, count) => estimateDoubles(xs, ys, count, formula.estimator))
      : sink,
  );
}

export const COVARIANCE: EstimatedFormula<unknown> = /* @__PURE__ */ estimated(
  0,
  (kernel, count) => kernel.covariance(count),
  (totals, pairs) => {
    if (!totals) return pairs.special(NaN);
    const { count, x, y, xy } = totals;
    return pairs.output().round(divide(centred(xy, x, y, count), subtract(count, ONE)));
  },
);

export const CORRELATION: EstimatedFormula<number> = /* @__PURE__ */ estimated(
  2,
  (kernel, count) => kernel.correlation(count),
  (totals) => {
    if (!totals) return NaN;
    const { count, x, y, xy, xx, yy } = totals;
    const products = centred(xy, x, y, count);
    const squares = multiply(
      varying('correlation', 'x', centred(xx, x, x, count)),
      varying('correlation', 'y', centred(yy, y, y, count)),
    );
    const size = rootToDouble(divide(multiply(products, products), squares));
    return products.n < 0n ? -size : size;
  },
);

/** The least-squares line, which goes through the origin if `proportional`. */
export class Regression implements PairFormula<{ slope: unknown; intercept: unknown }> {
  readonly squares = 1;

  constructor(private readonly proportional: boolean) {}

  shortcut(doubles: Float64Array, count: number): { slope: number; intercept: number } | undefined {
    let xy = Ball.dot(doubles, XS, YS, count);
    let xx = Ball.dot(doubles, XS, XS, count);
    let intercept = 0;
    if (!this.proportional) {
      const x = Ball.sum(doubles, XS, count);
      const y = Ball.sum(doubles, YS, count);
      const meanX = x.over(Ball.of(count));
      xy = xy.minus(meanX.times(y));
      xx = xx.minus(meanX.times(x));
      intercept = y.minus(xy.over(xx).times(x)).over(Ball.of(count)).rounded();
    }
    const slope = xy.over(xx).rounded();
    return Number.isNaN(slope + intercept) ? undefined : { slope, intercept };
  }

  exact(totals: PairTotals | undefined, pairs: Series): { slope: unknown; intercept: unknown } {
    const { proportional } = this;
    const output = pairs.output();
    if (!totals) {
      const slope = pairs.special(NaN);
      return { slope, intercept: proportional ? output.round(ZERO) : slope };
    }
    const { count, x, y, xy, xx } = totals;
    const squares = varying('linearRegression', 'x', proportional ? xx : centred(xx, x, x, count));
    const slope = divide(proportional ? xy : centred(xy, x, y, count), squares);
    const intercept = proportional ? ZERO : divide(subtract(y, multiply(slope, x)), count);
    return { slope: output.round(slope), intercept: output.round(intercept) };
  }
}
