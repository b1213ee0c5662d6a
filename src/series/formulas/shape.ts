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
