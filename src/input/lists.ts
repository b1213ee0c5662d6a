import { checkIterable, holdsBigints, isTypedArray } from './kinds.js';
import { numberThat } from './options.js';
import { show } from './show.js';
import { looksNumeric, type NumberArray, type Numbers } from './stage.js';
import type { TypedArray, Unchecked } from './types.js';

/** What can be sorted in place. */
export type List = unknown[] | TypedArray;

export function checkList(name: string, value: unknown): asserts value is List {
  if (Array.isArray(value) || isTypedArray(value)) return;
  throw new TypeError(`${name} must be an array or a typed array, but found ${show(value)}`);
}

export function checkChangeable(name: string, value: unknown): asserts value is List {
  checkList(name, value);
  // `isFrozen` alone would walk all of a sealed array, even for a short range.
  if (!Array.isArray(value) || Object.isExtensible(value)) return;
  if (Object.getOwnPropertyDescriptor(value, 'length')?.writable || !Object.isFrozen(value)) return;
  throw new TypeError(`${name} is frozen, so it cannot be changed in place`);
}

/** An array or a typed array as it is, and any other iterable read into an array. */
export function toList(name: string, iterable: unknown): List {
  if (Array.isArray(iterable) || isTypedArray(iterable)) return iterable;
  checkIterable(name, iterable);
  return Array.from(iterable);
}

/** A copy of a range. A typed array keeps its kind, and a Buffer, whose own `slice` is a view, is copied too. */
export function copyOf(list: List, from = 0, to = list.length): List {
  if (!Array.isArray(list)) return Uint8Array.prototype.slice.call(list, from, to);
  return list.constructor === Array
    ? list.slice(from, to)
    : Array.from({ length: to - from }, (_, i) => list[from + i]);
}

/** A list in one of the two forms that the key scan reads. */
export function toItems(list: Readonly<List>): Items {
  if (Array.isArray(list) || list instanceof Float64Array) return list;
  return holdsBigints(list as TypedArray) ? Array.from(list as BigInt64Array) : new Float64Array(list as NumberArray);
}

/** The data, if it is a typed array of numbers or an array that may well hold only numbers. */
export function asNumbers(data: unknown): Numbers | undefined {
  if (Array.isArray(data)) return looksNumeric(data) ? data : undefined;
  return data instanceof Float64Array || (isTypedArray(data) && !holdsBigints(data))
    ? (data as NumberArray)
    : undefined;
}

/** What the keys of a range are read from: `keyValues` if given, else the items. */
export function keySource(list: List, { keyValues }: Unchecked, from = 0, to = list.length): Items {
  const source = keyValues === undefined ? list : toList('keyValues', keyValues);
  if (source.length !== list.length) {
    throw new RangeError(
      `keyValues must have one key per item, but there are ${source.length} for ${list.length} items`,
    );
  }
  return toItems(to - from === list.length ? source : copyOf(source, from, to));
}

function readBound(name: string, value: unknown, length: number, absent: number): number {
  if (value === undefined) return absent;
  const index = Math.trunc(numberThat(name, value, 'an index', (x) => !Number.isNaN(x)));
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

/** The `start` and `end` options as positions in a list, by the rules of `slice`. */
export function readRange({ start, end }: Unchecked, length: number): { from: number; to: number } {
  const from = readBound('start', start, length, 0);
  return { from, to: Math.max(from, readBound('end', end, length, length)) };
}

export function checkLength(list: Readonly<List>, length: number): void {
  if (list.length === length) return;
  throw new RangeError(`The array's length changed from ${length} to ${list.length} during the sort`);
}

/** Items or precomputed keys. */
export type Items = readonly unknown[] | Float64Array;
