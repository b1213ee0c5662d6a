import { estimateSpread } from '../exact/estimate.js';
import { compare, ONE } from '../exact/value.js';
import { readOptions } from '../input/options.js';
import type { Unchecked } from '../input/types.js';
import { varianceOf } from '../series/formulas.js';
import { toExact } from '../series/number-types.js';
import { NUMBER } from '../series/outputs.js';
import type { Numeric, Statistic } from '../series/types.js';
import { plainNumbers } from './plain.js';
import { readTotals } from './read-totals.js';
import { noData, Reading } from './reading.js';

const SPREAD_OPTIONS = ['key', 'weights', 'missing', 'as', 'mean'];

export interface SpreadOptions {
  /** A known centre, about which the squares are taken in place of the data's own mean. */
  mean?: NonNullable<Numeric> | undefined;
}

function exactSpread(reading: Reading, data: unknown, sample: boolean, root: boolean): unknown {
  const { mean } = reading.options;
  const centre = mean === undefined ? undefined : reading.types.readParameter('mean', mean);
  if (typeof centre === 'number' && !Number.isFinite(centre)) {
    throw new RangeError(`mean must be finite, but found ${centre}`);
  }
  const totals = readTotals(reading, data, true);
  reading.needData();
  if (sample) {
    reading.needWholeWeights(`p${reading.caller} takes any weights`);
    const enough = totals.beyond === 0 ? compare(totals.weight, ONE) > 0 : reading.plural;
    if (!enough) throw noData(reading.gaps, 'two data points');
  }
  const typed = reading.types.output();
  const output = root && !typed.root ? NUMBER : typed;
  if (totals.beyond !== 0) return reading.special(NaN, output);
  const variance = varianceOf(totals, sample, centre === undefined ? undefined : toExact(centre));
  return root ? output.root?.(variance) : output.round(variance);
}

function spread(
  caller: string,
  data: unknown,
  options: Unchecked | undefined,
  sample: boolean,
  root: boolean,
): unknown {
  const given = readOptions(caller, options, SPREAD_OPTIONS);
  const numbers = given.mean === undefined && plainNumbers(data, given);
  const result = numbers ? estimateSpread(numbers, sample ? numbers.length - 1 : numbers.length, root) : NaN;
  return Number.isNaN(result) ? exactSpread(new Reading(caller, given), data, sample, root) : result;
}

/**
 * The sample variance, exact and rounded once. It needs two data points, and whole weights.
 *
 * @example
 * ```js
 * variance([1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16]); // => 30
 * ```
 */
export const variance = ((data: unknown, options?: Unchecked) =>
  spread('variance', data, options, true, false)) as Statistic<'value', SpreadOptions>;

/**
 * The sample standard deviation: the root of the exact variance, rounded once. For Fractions it is a number.
 *
 * @example
 * ```js
 * stdev([1e-200, 3e-200]); // => 1.414213562373095e-200
 * ```
 */
export const stdev = ((data: unknown, options?: Unchecked) => spread('stdev', data, options, true, true)) as Statistic<
  'root',
  SpreadOptions
>;

/**
 * The population variance, exact and rounded once. Weights need not be whole.
 *
 * @example
 * ```js
 * pvariance([10, 20, 30], { weights: [1, 1, 4] }); // => 58.333333333333336
 * ```
 */
export const pvariance = ((data: unknown, options?: Unchecked) =>
  spread('pvariance', data, options, false, false)) as Statistic<'value', SpreadOptions>;

/**
 * The population standard deviation, exact and rounded once. For Fractions it is a number.
 *
 * @example
 * ```js
 * pstdev([1.5, 2.5, 2.5, 2.75, 3.25, 4.75]); // => 0.986893273527251
 * ```
 */
export const pstdev = ((data: unknown, options?: Unchecked) =>
  spread('pstdev', data, options, false, true)) as Statistic<'root', SpreadOptions>;
