import { exponential, logOfDouble, logOfExact } from '../exact/logarithm.js';
import { PowerSums } from '../exact/power-sums.js';
import { toDouble } from '../exact/round.js';
import { divide } from '../exact/value.js';
import { readOptions } from '../input/options.js';
import type { Unchecked } from '../input/types.js';
import { meanOf } from '../series/formulas.js';
import { toExact } from '../series/number-types.js';
import type { Statistic } from '../series/types.js';
import { eachPositive } from './positive.js';
import { addQuantity } from './read-totals.js';
import { NUMBER_OPTIONS, Reading } from './reading.js';

/**
 * The geometric mean, always a number: within 1 ulp, and exact where the true value is a double. A zero gives 0, and a
 * negative value is a `StatisticsError`.
 *
 * @example
 * ```js
 * geometricMean([54, 24, 36]); // => 36
 * ```
 */
export const geometricMean = ((data: unknown, options?: Unchecked) => {
  const reading = new Reading('geometricMean', readOptions('geometricMean', options, NUMBER_OPTIONS));
  // Each logarithm errs by under 2^-58, and so does their mean, since they are summed exactly: order cannot matter.
  const twos = new PowerSums(false);
  const rest = new PowerSums(false);
  let infinite = false;
  const zero = eachPositive(reading, data, (x, weight) => {
    infinite ||= x === Infinity;
    if (infinite) return;
    const log = typeof x === 'number' ? logOfDouble(x) : logOfExact(toExact(x));
    addQuantity(twos, log.twos, weight);
    addQuantity(rest, log.high, weight);
    addQuantity(rest, log.low, weight);
  });
  if (reading.gaps.propagates || (zero && infinite)) return NaN;
  if (zero || infinite) return zero ? 0 : Infinity;
  const totals = twos.totals();
  return toDouble(exponential(meanOf(totals), divide(rest.totals().sum, totals.weight)));
}) as Statistic<'number'>;
