import { Ball } from '../../exact/ball.js';
import { estimatePowers } from '../../exact/estimate-powers.js';
import { exponentFor, normalize, scaleAll } from '../../exact/scaling.js';
import { isSymmetric } from './symmetry.js';

/**
 * The skewness (`highest` is 3) or kurtosis (4) of finite doubles, in a quarter of the time of exact totals. Returns
 * NaN where the error bounds cannot prove the rounding.
 */
export function estimateShape(doubles: Float64Array, count: number, highest: number, population: boolean): number {
  // Neither statistic depends on the data's scale. The first values show whether rescaling is worth a full pass.
  const exponent = exponentFor(doubles, 0, Math.min(count, 64)) === 0 ? 0 : normalize(doubles, 0, count);
  const powers = count > 4 && estimatePowers(doubles, count, highest);
  if (exponent !== 0) scaleAll(doubles, 0, count, -exponent);
  if (!powers) return NaN;
  const n = (plus: number): Ball => Ball.of(count + plus);
  const [mean, second, third, fourth] = powers.slice(1).map((sum) => sum.dividedBy(n(0)));
  const times = (factor: number, x: Ball): Ball => Ball.of(factor).times(x);
  const square = mean.times(mean);
  const spread = second.minus(square);
  if (highest === 3) {
    const skew = third
      .minus(mean.times(times(3, second).minus(times(2, square))))
      .dividedBy(spread.times(spread.root()));
    const result = (population ? skew : skew.times(n(0).times(n(-1)).root()).dividedBy(n(-2))).rounded();
    return Number.isNaN(result) && isSymmetric(doubles, count) ? 0 : result;
  }
  const moment = fourth.minus(times(4, mean.times(third))).plus(square.times(times(6, second).minus(times(3, square))));
  const excess = moment.dividedBy(spread.times(spread)).minus(Ball.of(3));
  return (
    population
      ? excess
      : excess
          .times(n(1))
          .plus(Ball.of(6))
          .times(n(-1))
          .dividedBy(n(-2).times(n(-3)))
  ).rounded();
}
