import { argsortColumns } from '../../engine/argsort-columns.js';
import { selectNumbers } from '../../engine/plan/select.js';
import { sumError } from '../../exact/error-free.js';
import { toDouble } from '../../exact/round.js';
import type { Exact } from '../../exact/value.js';
import { add, fromDouble, HALF, multiply, subtract, toRatio } from '../../exact/value.js';
import { Rational } from '../../order/rational.js';
import type { CallContext } from '../call-context.js';
import { bracket, weightedRanks } from '../collected-order.js';
import type { CollectedValues } from '../collected-values.js';
import { isInfinite, nearestTo, toExact } from '../number-types.js';
import { ONE_HALF } from '../position.js';
import { exactBetween, MIDDLE, roundTo } from './quantiles.js';

/**
 * The two middle distances, where each double is measured from the nearer of the two middle values, `a` and `b`.
 * Returns undefined if one could overflow. Each distance is kept as a rounded difference and its rounding error; these
 * pairs sort in the same order as the exact distances.
 */
function middleDistances(collected: CollectedValues, a: number, b: number): (Exact | number)[] | undefined {
  const { count, scratch } = collected;
  const { doubles } = collected.values;
  const highs = scratch.doubles(count);
  const errorAt = (i: number): number =>
    highs[i] === Infinity ? 0 : doubles[i] <= a ? sumError(a, -doubles[i]) : sumError(doubles[i], -b);
  for (let i = 0; i < count; i++) {
    highs[i] = Math.max(a - doubles[i], doubles[i] - b);
    if (highs[i] > 1e307 && Number.isFinite(doubles[i])) return undefined;
  }
  const exactSum = (high: number, low: number): Exact | number =>
    high === Infinity ? high : add(fromDouble(high), fromDouble(low));
  const lows = scratch.doubles(count);
  if (collected.weights) {
    for (let i = 0; i < count; i++) lows[i] = errorAt(i);
    const order = argsortColumns(count, [{ keys: highs }, { keys: lows }]);
    const { lower, upper } = weightedRanks(collected, order).locate(ONE_HALF, 2);
    return [order[lower], order[upper]].map((i) => exactSum(highs[i], lows[i]));
  }
  const ranks = [(count - 1) >> 1, count >> 1];
  return selectNumbers(highs, count, ranks, scratch).map((high, side) => {
    let rank = ranks[side];
    let tied = 0;
    for (let i = 0; i < count; i++) {
      rank -= +(highs[i] < high);
      if (highs[i] === high) lows[tied++] = errorAt(i);
    }
    return exactSum(high, selectNumbers(lows, tied, [rank])[0]);
  });
}

/** Replaces each value with its exact distance from a centre. */
function toDistances({ values, count }: CollectedValues, centre: Exact): void {
  const distances = Array.from({ length: count }, (_, i) => {
    const x = values.at(i);
    if (isInfinite(x)) return Infinity;
    const difference = subtract(toExact(x), centre);
    const [n, d] = toRatio(difference);
    return new Rational(n < 0n ? -n : n, d, 0, Math.abs(toDouble(difference)));
  });
  values.length = 0;
  for (const distance of distances)
    values.push(nearestTo(distance), typeof distance === 'number' ? undefined : distance);
}

/** The median of the exact distances from the exact median, or NaN or an infinity. It may overwrite `collected`. */
export function medianDeviation(collected: CollectedValues): Exact | number {
  const [a, b] = bracket(collected, MIDDLE, 2).values;
  const centre = exactBetween(a, b, HALF);
  if (typeof centre === 'number') return NaN;
  const middle = !collected.values.others && middleDistances(collected, a as number, b as number);
  if (!middle) {
    toDistances(collected, centre);
    const [lower, upper] = bracket(collected, MIDDLE, 2).values;
    return exactBetween(lower, upper, HALF);
  }
  const [lower, upper] = middle;
  if (typeof lower === 'number' || typeof upper === 'number') return Infinity;
  return add(subtract(centre, toExact(a)), multiply(HALF, add(lower, upper)));
}

export function medianDeviationOf(collected: CollectedValues, context: CallContext): unknown {
  context.requireData();
  return roundTo(context.missing.propagates ? NaN : medianDeviation(collected), context, context.output());
}
