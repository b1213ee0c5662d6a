import { kernelSums } from '../exact/kernel-sums.js';
import { PowerSums, type Totals } from '../exact/power-sums.js';
import { type Weight, weightToExact } from '../exact/tally.js';
import { exact } from '../exact/value.js';
import type { Quantity } from '../order/rational.js';
import { isInfinite, toExact } from '../series/number-types.js';
import { plainNumbers } from './plain.js';
import type { Reading } from './reading.js';

export interface DataTotals extends Totals {
  /** What IEEE arithmetic makes of the values that are not finite, missing ones included: 0 if there are none. */
  readonly beyond: number;
}

/** Adds a finite quantity, by the fastest route that is exact. */
export function addQuantity(sums: PowerSums, x: Quantity, weight: Weight): void {
  if (typeof x === 'number' && typeof weight === 'number') sums.addDouble(x, weight);
  else if (weight === 1) sums.add(toExact(x));
  else sums.add(toExact(x), weightToExact(weight));
}

/** The exact totals of a statistic's data, in constant memory. */
export function readTotals(reading: Reading, data: unknown, squares: boolean): DataTotals {
  const numbers = plainNumbers(data, reading.options);
  const direct = numbers && kernelSums(numbers, undefined, squares);
  if (direct) {
    reading.count = numbers.length;
    return { weight: exact(BigInt(numbers.length)), sum: direct.x, squares: direct.xx, beyond: 0 };
  }
  const sums = new PowerSums(squares);
  let beyond = 0;
  reading.eachNumber(data, (x, weight) => {
    if (isInfinite(x)) beyond += x;
    else addQuantity(sums, x, weight);
  });
  return { ...sums.totals(), beyond: reading.gaps.propagates ? NaN : beyond };
}
