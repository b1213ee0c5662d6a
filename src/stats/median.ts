import { kernelSelect } from '../engine/select-numbers.js';
import { Tally, weightToExact } from '../exact/tally.js';
import { add, divide, HALF, multiply, subtract } from '../exact/value.js';
import { readOptions } from '../input/options.js';
import { show } from '../input/show.js';
import type { Unchecked } from '../input/types.js';
import { compareQuantities } from '../order/rational.js';
import { isInfinite, toExact } from '../series/number-types.js';
import type { Numeric, Statistic } from '../series/types.js';
import { bracketSample, quantilesOf, readSample } from './ordered.js';
import { plainNumbers } from './plain.js';
import { COMMON_OPTIONS, Reading } from './reading.js';

/**
 * The middle value, or the exact mean of the middle two, found by selection. With weights, it splits their total in
 * half.
 *
 * @example
 * ```js
 * median([40, 2, NaN, 6], { missing: 'omit' }); // => 6
 * median([4n, 7n]); // => 5.5
 * ```
 */
export const median = ((data: unknown, options?: Unchecked) => {
  const given = readOptions('median', options, COMMON_OPTIONS);
  const numbers = plainNumbers(data, given);
  const middle =
    numbers && kernelSelect(numbers, [Math.floor((numbers.length - 1) / 2), Math.floor(numbers.length / 2)]);
  // One rounding: halving is exact unless the result is subnormal, and then the sum was exact.
  const half = middle ? (middle[0] + middle[1]) / 2 : NaN;
  return Number.isFinite(half) ? half : quantilesOf(new Reading('median', given), data, [HALF], 2)[0];
}) as Statistic<'value'>;

export interface GroupedOptions {
  /** The width of each class: 1 by default. */
  interval?: NonNullable<Numeric> | undefined;
}

/**
 * The median of data that has been rounded to the midpoints of classes, interpolated within the middle class.
 *
 * @example
 * ```js
 * medianGrouped([1, 3, 3, 5, 7], { interval: 2 }); // => 3.5
 * ```
 */
export const medianGrouped = ((data: unknown, options?: Unchecked) => {
  const reading = new Reading('medianGrouped', readOptions('medianGrouped', options, [...COMMON_OPTIONS, 'interval']));
  const { interval = 1 } = reading.options;
  const width = reading.types.readParameter('interval', interval);
  if (!(typeof width === 'number' ? width > 0 && width < Infinity : toExact(width).n > 0n)) {
    throw new RangeError(`interval must be finite and above zero, but found ${show(interval)}`);
  }
  const sample = readSample(reading, data);
  reading.needData();
  reading.needWholeWeights('median takes any weights');
  if (reading.gaps.propagates) return reading.special(NaN);
  const midpoint = bracketSample(sample, [HALF], 2)[0].upper;
  if (isInfinite(midpoint)) return reading.special(midpoint);

  const tallies = [new Tally(), new Tally(), new Tally()];
  for (const [i, x] of sample.values.entries())
    tallies[compareQuantities(x, midpoint) + 1].add(sample.weights?.[i] ?? 1);
  const [below, within, above] = tallies.map((tally) => weightToExact(tally.total()));
  // The usual L + interval * (n / 2 - below) / within, measured from the midpoint.
  const share = multiply(HALF, divide(subtract(above, below), within));
  return reading.types.output().round(add(toExact(midpoint), multiply(toExact(width), share)));
}) as Statistic<'value', GroupedOptions>;
