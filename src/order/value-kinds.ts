import { isWideInteger } from '../input/arrow.js';
import { classOf, isTypedArray } from '../input/collections.js';
import type { AnyObject, TypedArray } from '../input/key-types.js';

/** What decimal.js, big.js and bignumber.js values have in common. */
export interface DecimalValue {
  toExponential(): string;
  isNaN?(): boolean;
}

/** A fraction.js value, `s * n / d`; its parts are bigints from version 5, and numbers before. */
export interface FractionValue {
  readonly s: bigint | number;
  readonly n: bigint | number;
  readonly d: bigint | number;
}

export type Tuple = readonly unknown[] | TypedArray;

export function isTuple(value: unknown): value is Tuple {
  return Array.isArray(value) || (isTypedArray(value) && !isWideInteger(value));
}

/** Recognises dates from other realms too. */
export function isDate(value: object): value is Date {
  return value instanceof Date || ((value as AnyObject).getTime !== undefined && classOf(value) === 'Date');
}

export function isDecimal(value: object): value is DecimalValue {
  return typeof (value as AnyObject).toExponential === 'function' && 's' in value && 'e' in value;
}

/** A Day.js, Moment or Luxon value, whose `valueOf` is its time, or NaN if it is invalid. */
export function isLibraryDate(value: object): boolean {
  const { isValid, toDate, toJSDate } = value as AnyObject;
  return isValid !== undefined && typeof (toDate ?? toJSDate) === 'function';
}

export function isTemporal(value: object): boolean {
  return String((value as AnyObject)[Symbol.toStringTag]).startsWith('Temporal.');
}

/** Whether an object's class says how to order it. */
export function isComparable(value: object): boolean {
  return (
    typeof (value as AnyObject).compareTo === 'function' ||
    typeof (value.constructor as unknown as AnyObject | undefined)?.compare === 'function'
  );
}

export function isFraction(value: object): value is FractionValue {
  return typeof (value as AnyObject).toFraction === 'function' && 's' in value && 'n' in value && 'd' in value;
}
