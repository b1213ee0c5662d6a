import { isObject } from '../input/collections.js';
import { atIndex } from '../input/show.js';
import { isComparable, isDate, isDecimal, isLibraryDate, isTuple } from './value-kinds.js';

/**
 * Whether a value is missing: `null`, `undefined`, `NaN`, an invalid date or a NaN decimal.
 *
 * @example
 * ```js
 * [0, '', null, NaN, new Date('never')].map(isMissing); // => [false, false, true, true, true]
 * ```
 */
export function isMissing(value: unknown): boolean {
  if (typeof value !== 'object') return value === undefined || Number.isNaN(value);
  if (value === null) return true;
  // One check rules out a plain object, where the code below takes three.
  if (value.constructor === Object) return false;
  if (isDecimal(value)) return value.isNaN?.() === true;
  return isDate(value) ? Number.isNaN(value.getTime()) : isLibraryDate(value) && Number.isNaN(value.valueOf());
}

export function missingError(index: number | undefined): TypeError {
  return new TypeError(`Found a missing value${atIndex(index)}, and missing is 'throw'`);
}

/**
 * An object's `valueOf()`, if that is a number, bigint or string and the object has no comparison method. Otherwise the
 * object itself.
 */
export function primitiveOf(key: object): unknown {
  const value: unknown = typeof key.valueOf === 'function' && !isComparable(key) ? key.valueOf() : key;
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string' ? value : key;
}

/** Whether a key sorts as missing. Without a comparator, that includes an object whose `valueOf` returns NaN. */
export function isMissingKey(key: unknown, compare?: unknown): boolean {
  if (isMissing(key)) return true;
  if (!isObject(key) || compare || isDecimal(key) || isTuple(key)) return false;
  try {
    return Number.isNaN(primitiveOf(key));
  } catch {
    // A value whose `valueOf` throws can still be counted.
    return false;
  }
}
