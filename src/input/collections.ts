import type { AnyObject, List, TypedArray } from './key-types.js';
import { show } from './show.js';
import { baseView } from './typed-arrays.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && 'length' in value;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as AnyObject | null | undefined)?.[Symbol.iterator] === 'function';
}

/** A built-in's class, from any realm: `'Map'`, or `'Object'` for a record. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The error for a value that is not the collection that `need` names. */
export function notCollection(name: string, need: string, value: unknown): TypeError {
  const hint = classOf(value) === 'Object' && !isIterable(value) ? '; for its values, pass Object.values(…)' : '';
  return new TypeError(`${name} must be ${need}, but found ${show(value)}${hint}`);
}

export function checkIterable(name: string, value: unknown): asserts value is Iterable<unknown> {
  if (!isIterable(value)) throw notCollection(name, 'iterable', value);
}

/** Whether a value is an array whose iterator gives its elements, so that it can be read by index instead. */
export function isOrdinaryArray(value: unknown): value is unknown[] {
  if (!Array.isArray(value)) return false;
  const iterate = value[Symbol.iterator];
  // In another realm, `Array.prototype.values` is a different function with the same source text.
  return iterate === Array.prototype.values || String(iterate) === String(Array.prototype.values);
}

/** An ordinary array as it is, or a typed array's base view; undefined for anything that cannot be read by index. */
export function asList(value: unknown): List | undefined {
  return isOrdinaryArray(value) ? value : isTypedArray(value) ? baseView(value) : undefined;
}

export function holdsBigints(array: TypedArray): array is BigInt64Array | BigUint64Array {
  return array.BYTES_PER_ELEMENT === 8 && array[Symbol.toStringTag] !== 'Float64Array';
}
