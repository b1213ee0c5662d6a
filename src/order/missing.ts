import { atIndex } from '../input/show.js';
import { isDate, isDecimal } from './kinds.js';

/**
 * Whether a value is missing: `null`, `undefined`, `NaN`, an invalid Date or a NaN decimal.
 *
 * @example
 * ```js
 * [0, '', null, NaN, new Date('never')].map(isMissing); // => [false, false, true, true, true]
 * ```
 */
export function isMissing(value: unknown): boolean {
  if (typeof value !== 'object') return value === undefined || Number.isNaN(value);
  if (value === null) return true;
  // One look settles a record, where the checks below take three.
  if (value.constructor === Object) return false;
  return isDate(value) ? Number.isNaN(value.getTime()) : isDecimal(value) && value.isNaN?.() === true;
}

export function missingError(index: number | undefined): TypeError {
  return new TypeError(`Found a missing value${atIndex(index)}, and missing is 'throw'`);
}
