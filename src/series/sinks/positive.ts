import { toDouble } from '../../exact/round.js';
import type { Quantity } from '../../order/rational.js';
import type { CallContext } from '../call-context.js';
import { StatisticsError } from '../error.js';
import { toExact } from '../number-types.js';

/** Whether a value is above zero. Throws if it is negative, which geometric and harmonic means do not allow. */
export function isPositive(x: Quantity, index: number, { caller }: CallContext): boolean {
  const sign = typeof x === 'object' ? x.n : x;
  if (sign >= 0) return sign > 0;
  const found = typeof x === 'object' ? toDouble(toExact(x)) || 'one just below 0' : Number(x);
  throw new StatisticsError(`${caller} takes no negative values, but found ${found} at index ${index}`);
}
