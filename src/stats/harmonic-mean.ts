import { ExactSum } from '../exact/exact-sum.js';
import { PowerSums } from '../exact/power-sums.js';
import { roughLog2 } from '../exact/round.js';
import { Tally, type Weight, weightToExact } from '../exact/tally.js';
import { productError } from '../exact/two-product.js';
import { add, divide, exact, floor, fromDouble, ZERO } from '../exact/value.js';
import { isTypedArray } from '../input/kinds.js';
import { readOptions } from '../input/options.js';
import type { Unchecked } from '../input/types.js';
import type { Quantity } from '../order/rational.js';
import { toExact } from '../series/number-types.js';
import { NUMBER } from '../series/outputs.js';
import type { Statistic } from '../series/types.js';
import { eachPositive } from './positive.js';
import { addQuantity } from './read-totals.js';
import { COMMON_OPTIONS, Reading } from './reading.js';

/** Adds the reciprocal of a positive double, to a relative 2^-104. All terms are positive, so the sum is as close. */
function addReciprocal(sums: PowerSums, x: number, weight: Weight): void {
  if (x > 1e-120 && x < 1e120) {
    const high = 1 / x;
    addQuantity(sums, high, weight);
    addQuantity(sums, (1 - high * x - productError(high, x)) / x, weight);
    return;
  }
  const value = fromDouble(x);
  const shift = Math.ceil(roughLog2(value)) + 106;
  sums.add(exact(floor(divide(exact(1n, 1n, shift), value)), 1n, -shift), weightToExact(weight));
}

/**
 * The harmonic mean. On numbers it is within 1 ulp, and exact where the true value is a double; on other types it is
 * rounded once. A zero gives 0, and a negative value is a `StatisticsError`.
 *
 * @example
 * ```js
 * harmonicMean([40, 60], { weights: [5, 30] }); // => 56
 * ```
 */
export const harmonicMean = ((data: unknown, options?: Unchecked) => {
  const reading = new Reading('harmonicMean', readOptions('harmonicMean', options, COMMON_OPTIONS));
  const { types } = reading;
  const total = new Tally();
  const close = new PowerSums(false);
  const exactly = new ExactSum();
  const addExactly = (x: Quantity, weight: Weight): void => exactly.add(divide(weightToExact(weight), toExact(x)));
  // Exact reciprocals grow without limit, so doubles get them only if the result proves to be a Fraction or Decimal.
  // Until that is ruled out, they are held.
  const settled = isTypedArray(data) && reading.options.key === undefined && reading.options.as === undefined;
  const held: number[] = [];
  const heldWeights: Weight[] = [];
  const zero = eachPositive(reading, data, (x, weight) => {
    total.add(weight);
    if (typeof x !== 'number') return addExactly(x, weight);
    if (x === Infinity) return;
    addReciprocal(close, x, weight);
    if (settled || !types.open) return;
    held.push(x);
    if (reading.weighted) heldWeights.push(weight);
  });
  const output = types.output();
  if (reading.gaps.propagates) return reading.special(NaN);
  if (zero) return output.round(ZERO);
  if (output !== NUMBER) for (const [i, x] of held.entries()) addExactly(x, heldWeights[i] ?? 1);
  const reciprocals = add(exactly.total(), output === NUMBER ? close.totals().sum : ZERO);
  return reciprocals.n === 0n
    ? reading.special(Infinity)
    : output.round(divide(weightToExact(total.total()), reciprocals));
}) as Statistic<'value'>;
