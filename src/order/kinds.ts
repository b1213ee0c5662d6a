import { isTypedArray, type Members } from '../input/kinds.js';
import type { TypedArray } from '../input/types.js';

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
  return Array.isArray(value) || isTypedArray(value);
}

/** Dates from other realms too. */
export function isDate(value: object): value is Date {
  return (
    value instanceof Date ||
    ((value as Members).getTime !== undefined && Object.prototype.toString.call(value) === '[object Date]')
  );
}

export function isDecimal(value: object): value is DecimalValue {
  return typeof (value as Members).toExponential === 'function' && 's' in value && 'e' in value;
}

/** Whether a value is a finite one of decimal.js itself, whose words can be read. Its kin lay theirs out otherwise. */
export function hasDecimalWords(value: unknown): value is { s: number; e: number; d: number[] } {
  return (value as Members).toStringTag === '[object Decimal]' && Array.isArray((value as Members).d);
}

export function isFraction(value: object): value is FractionValue {
  return typeof (value as Members).toFraction === 'function' && 's' in value && 'n' in value && 'd' in value;
}
