import { toDouble } from '../exact/round.js';
import type { Weight } from '../exact/tally.js';
import type { Quantity } from '../order/rational.js';
import { StatisticsError } from '../series/error.js';
import { toExact } from '../series/number-types.js';
import type { Reading } from './reading.js';

/** Visits the values above zero of data that may hold no negative one, and says whether it held a zero. */
export function eachPositive(reading: Reading, data: unknown, visit: (x: Quantity, weight: Weight) => void): boolean {
  let zero = false;
  reading.eachNumber(data, (x, weight, index) => {
    const sign = typeof x === 'object' ? x.n : x;
    if (sign < 0) {
      const found = typeof x === 'object' ? toDouble(toExact(x)) || 'one just below 0' : Number(x);
      throw new StatisticsError(`${reading.caller} takes no negative values, but found ${found} at index ${index}`);
    }
    if (sign > 0) visit(x, weight);
    else zero = true;
  });
  reading.needData();
  return zero;
}
