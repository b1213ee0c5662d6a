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
  // One look settles a record, where the checks below take three.
  if (value.constructor === Object) return false;
  if (isDecimal(value)) return value.isNaN?.() === true;
  return isDate(value) ? Number.isNaN(value.getTime()) : isLibraryDate(value) && Number.isNaN(value.valueOf());
}

export function missingError(index: number | undefined): TypeError {
  return new TypeError(`Found a missing value${atIndex(index)}, and missing is 'throw'`);
}

/** What an object that has only `valueOf` to be ordered by stands for; the object itself if it has more, or less. */
export function primitiveOf(key: object): unknown {
  const value: unknown = typeof key.valueOf === 'function' && !isComparable(key) ? key.valueOf() : key;
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string' ? value : key;
}

/** Whether the order takes a key as missing. Unless there is a comparator, that goes for one whose `valueOf` is NaN. */
export function isMissingKey(key: unknown, compare?: unknown): boolean {
  if (isMissing(key)) return true;
  if (!isObject(key) || compare || isDecimal(key) || isTuple(key)) return false;
  try {
    return Number.isNaN(primitiveOf(key));
  } catch {
    // A value that refuses `valueOf` can still be counted.
    return false;
  }
}
