import { quickselect } from '../../engine/select/quickselect.js';
import { Ball } from '../../exact/ball.js';
import { shortInterpolation } from '../../exact/short-sum.js';
import { add, divide, type Exact, HALF, multiply, ONE, subtract } from '../../exact/value.js';
import { type Weight, WeightSum, weightToExact } from '../../exact/weight.js';
import { compareQuantities, type Quantity } from '../../order/rational.js';
import type { CallContext } from '../call-context.js';
import { bracket } from '../collected-order.js';
import type { CollectedValues } from '../collected-values.js';
import { isInfinite, toExact } from '../number-types.js';
import { NUMBER_OUTPUT, type Output } from '../outputs.js';
import { interpolate, locateAmong, ONE_HALF, type QuantileMethod, type Ratio, ratioToExact } from '../position.js';

/**
 * The exact value `fraction` of the way between two others. If an infinite end has a coefficient other than 0, the
 * result is a number: an infinity or NaN.
 */
export function exactBetween(lower: Quantity, upper: Quantity, fraction: Exact): Exact | number {
  if (fraction.n === 0n || lower === upper) return isInfinite(lower) ? lower : toExact(lower);
  if (!isInfinite(lower) && !isInfinite(upper)) return interpolate(toExact(lower), toExact(upper), fraction);
  const infiniteTerm = (x: Quantity, weight: Exact): number => (isInfinite(x) ? (weight.n < 0n ? -x : x) : 0);
  return infiniteTerm(lower, subtract(ONE, fraction)) + infiniteTerm(upper, fraction);
}

/** The point `fraction` of the way between two values, rounded once to an output. */
export function valueBetween(
  lower: Quantity,
  upper: Quantity,
  fraction: Ratio,
  context: CallContext,
  output: Output,
): unknown {
  if (output === NUMBER_OUTPUT && typeof lower === 'number' && typeof upper === 'number') {
    if (lower === upper) return lower + 0;
    const quick = 'part' in fraction ? shortInterpolation(lower, upper, fraction.part, fraction.whole) : NaN;
    if (!Number.isNaN(quick)) return quick;
  }
  return roundTo(exactBetween(lower, upper, ratioToExact(fraction)), context, output);
}

/** Converts an exact value, NaN or an infinity to the result's type. */
export function roundTo(value: Exact | number, context: CallContext, output: Output): unknown {
  return typeof value === 'number' ? context.nonFiniteResult(value, output) : output.round(value);
}

/** Checks that the data and weights suit the method. Returns false if a missing value makes the quantiles NaN. */
function hasQuantiles(context: CallContext, method: QuantileMethod): boolean {
  context.requireData();
  if (method !== 1 && method !== 2) context.requireWholeWeights('median, and methods 1 and 2, take any weights');
  return !context.missing.propagates;
}

/** The quantiles `ps` of a statistic's data, each rounded once to the result's type. */
export function quantilesOf(
  collected: CollectedValues,
  context: CallContext,
  ps: readonly Ratio[],
  method: QuantileMethod,
): unknown[] {
  if (!hasQuantiles(context, method)) return ps.map(() => context.nonFiniteResult(NaN));
  const { values, fractions } = bracket(collected, ps, method);
  const output = context.output();
  const results = new Array<unknown>(ps.length);
  for (let i = 0; i < ps.length; i++)
    results[i] = valueBetween(values[2 * i], values[2 * i + 1], fractions[i], context, output);
  return results;
}

const OUTER_QUARTILES = [
  { part: 1, whole: 4 },
  { part: 3, whole: 4 },
];

/** `a - b`, where either may be NaN or an infinity. */
export function exactDifference(a: Exact | number, b: Exact | number): Exact | number {
  if (typeof a === 'object' && typeof b === 'object') return subtract(a, b);
  return (typeof a === 'number' ? a : 0) - (typeof b === 'number' ? b : 0);
}

export function interquartileRangeOf(
  collected: CollectedValues,
  context: CallContext,
  method: QuantileMethod,
): unknown {
  if (!hasQuantiles(context, method)) return context.nonFiniteResult(NaN);
  const { values, fractions } = bracket(collected, OUTER_QUARTILES, method);
  const [low, high] = fractions.map((fraction, i) =>
    exactBetween(values[2 * i], values[2 * i + 1], ratioToExact(fraction)),
  );
  return roundTo(exactDifference(high, low), context, context.output());
}

export const MIDDLE = [ONE_HALF];

/** The median of finite doubles, which it reorders. Returns NaN if the exact path is needed. */
export function shortMedian(doubles: Float64Array, count: number): number {
  const lower = (count - 1) >> 1;
  quickselect(doubles, count, [lower, count >> 1]);
  // Halving is exact, unless the sum has overflowed or is tiny.
  const twice = doubles[lower] + doubles[count >> 1];
  return twice === 0 || (Math.abs(twice) > 1e-300 && Math.abs(twice) < Infinity) ? twice / 2 + 0 : NaN;
}

/** One quantile of finite doubles, which it reorders. Returns NaN if the exact path is needed. */
export function shortQuantile(doubles: Float64Array, count: number, p: Ratio, method: QuantileMethod): number {
  const { lower, upper, fraction } = locateAmong(count, p, method);
  quickselect(doubles, count, [lower, upper]);
  if (doubles[lower] === doubles[upper]) return doubles[lower] + 0;
  return 'part' in fraction ? shortInterpolation(doubles[lower], doubles[upper], fraction.part, fraction.whole) : NaN;
}

export function medianOf(collected: CollectedValues, context: CallContext): unknown {
  return quantilesOf(collected, context, MIDDLE, 2)[0];
}

/** The weight below a value, at it and above it. */
function weightsAround(collected: CollectedValues, x: Quantity): Weight[] {
  const { values, count } = collected;
  if (!collected.weights && !values.others) {
    const { doubles } = values;
    const point = +(x as number);
    let below = 0;
    let above = 0;
    for (let i = 0; i < count; i++) {
      below += +(doubles[i] < point);
      above += +(doubles[i] > point);
    }
    return [below, count - below - above, above];
  }
  const tallies = [new WeightSum(), new WeightSum(), new WeightSum()];
  for (let i = 0; i < count; i++) tallies[compareQuantities(values.at(i), x) + 1].add(collected.weightAt(i));
  return tallies.map((tally) => tally.total());
}

/** The usual L + interval * (n / 2 - below) / within, measured from the midpoint of the middle class. */
export function groupedMedianOf(collected: CollectedValues, context: CallContext, width: Quantity): unknown {
  context.requireData();
  context.requireWholeWeights('median takes any weights');
  if (context.missing.propagates) return context.nonFiniteResult(NaN);
  const midpoint = bracket(collected, MIDDLE, 2).values[1];
  if (isInfinite(midpoint)) return context.nonFiniteResult(midpoint);
  const parts = [midpoint, width, ...weightsAround(collected, midpoint)];
  if (context.givesNumber && parts.every((part) => typeof part === 'number')) {
    const [centre, interval, below, within, above] = parts;
    const offset = Ball.of(interval)
      .times(Ball.of(above - below))
      .dividedBy(Ball.of(2 * within));
    const quick = above === below ? centre + 0 : Ball.of(centre).plus(offset).rounded();
    if (!Number.isNaN(quick)) return quick;
  }
  const [below, within, above] = (parts.slice(2) as Weight[]).map(weightToExact);
  const share = multiply(HALF, divide(subtract(above, below), within));
  return context.output().round(add(toExact(midpoint), multiply(toExact(width), share)));
}
