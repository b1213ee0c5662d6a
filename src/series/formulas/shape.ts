import { Ball } from '../../exact/ball.js';
import { estimatePowers } from '../../exact/estimate-powers.js';
import { rootToDouble, toDouble } from '../../exact/round.js';
import type { Exact } from '../../exact/value.js';
import { add, divide, fromDouble, multiply, ONE, subtract } from '../../exact/value.js';

/** W^k times the k-th central moment, from the sums of the powers up to k: Σ C(k, j) W^(j-1) Sj (-S1)^(k-j). */
function central(powers: readonly Exact[], k: number): Exact {
  const [weight, sum] = powers;
  let total = ONE;
  for (
    let j = 1, binomial = k, scale = ONE;
    j <= k;
    binomial = (binomial * (k - j)) / ++j, scale = multiply(scale, weight)
  ) {
    total = subtract(multiply(multiply(fromDouble(binomial), scale), powers[j]), multiply(total, sum));
  }
  return total;
}

/** The skewness from the sums of the powers 0 to 3, or the excess kurtosis from those to 4, of data that is not constant. */
export function shapeOf(powers: readonly Exact[], population: boolean): number {
  const spread = central(powers, 2);
  const squared = multiply(spread, spread);
  const moment = central(powers, powers.length - 1);
  const plus = (k: number): Exact => add(powers[0], fromDouble(k));
  if (powers.length === 5) {
    const excess = subtract(divide(moment, squared), fromDouble(3));
    if (population) return toDouble(excess);
    return toDouble(
      divide(multiply(add(multiply(plus(1), excess), fromDouble(6)), plus(-1)), multiply(plus(-2), plus(-3))),
    );
  }
  const correction = population ? ONE : divide(multiply(plus(0), plus(-1)), multiply(plus(-2), plus(-2)));
  const size = rootToDouble(multiply(divide(multiply(moment, moment), multiply(squared, spread)), correction));
  return moment.n < 0n ? -size : size;
}

export function isConstant(powers: readonly Exact[]): boolean {
  return central(powers, 2).n === 0n;
}

/** `shapeOf` for finite doubles, in a quarter of the time; or NaN where the bounds cannot prove its rounding. */
export function estimateShape(doubles: Float64Array, count: number, highest: number, population: boolean): number {
  const powers = count > 4 && estimatePowers(doubles, count, highest);
  if (!powers) return NaN;
  const n = (plus: number): Ball => Ball.of(count + plus);
  const [mean, second, third, fourth] = powers.slice(1).map((sum) => sum.over(n(0)));
  const times = (factor: number, x: Ball): Ball => Ball.of(factor).times(x);
  const square = mean.times(mean);
  const spread = second.minus(square);
  if (highest === 3) {
    const skew = third.minus(mean.times(times(3, second).minus(times(2, square)))).over(spread.times(spread.root()));
    return (population ? skew : skew.times(n(0).times(n(-1)).root()).over(n(-2))).rounded();
  }
  const moment = fourth.minus(times(4, mean.times(third))).plus(square.times(times(6, second).minus(times(3, square))));
  const excess = moment.over(spread.times(spread)).minus(Ball.of(3));
  return (
    population
      ? excess
      : excess
          .times(n(1))
          .plus(Ball.of(6))
          .times(n(-1))
          .over(n(-2).times(n(-3)))
  ).rounded();
}
