import { arrowToArray, isArrowNumbers } from './arrow.js';
import { asList, checkIterable, holdsBigints, isTypedArray, notCollection } from './collections.js';
import type { List, NumberArray, TypedArray, UncheckedOptions } from './key-types.js';
import { checkNumber } from './options.js';
import { looksNumeric, type Numbers } from './stage.js';
import { baseView, isShared } from './typed-arrays.js';

/** An array as it is, or a typed array's base view. */
export function readList(name: string, value: unknown): List {
  if (Array.isArray(value)) return value;
  if (isTypedArray(value)) return baseView(value);
  throw notCollection(name, 'an array or a typed array', value);
}

/** As `readList`, for a list that is to be changed in place. */
export function readMutableList(name: string, value: unknown): List {
  const list = readList(name, value);
  // `isFrozen` alone would walk all of a sealed array, even for a short range.
  if (!Array.isArray(list) || Object.isExtensible(list)) return list;
  if (Object.getOwnPropertyDescriptor(list, 'length')?.writable || !Object.isFrozen(list)) return list;
  throw new TypeError(`${name} is frozen, so it cannot be changed in place`);
}

/** An iterable's items in a list, without copying if it can already be read by index. */
export function toList(name: string, iterable: unknown): List {
  const list = asList(iterable);
  if (list) return list;
  checkIterable(name, iterable);
  return isArrowNumbers(iterable) ? arrowToArray(iterable) : Array.from(iterable);
}

/** A copy of a range, made without the constructor of an array's subclass. */
export function copyOf(list: Readonly<List>, from = 0, to = list.length): List {
  if (!Array.isArray(list) || list.constructor === Array) return list.slice(from, to);
  return Array.from({ length: to - from }, (_, i) => list[from + i]);
}

/** A list in one of the two forms that the key scan reads. */
export function toItems(list: Readonly<List>): Items {
  if (Array.isArray(list) || (list instanceof Float64Array && !isShared(list))) return list;
  return holdsBigints(list as TypedArray) ? Array.from(list as BigInt64Array) : new Float64Array(list as NumberArray);
}

/** A list, if it is a typed array of numbers or an array that may well hold only numbers. */
export function asNumbers(list: List): Numbers | undefined {
  return (Array.isArray(list) ? looksNumeric(list) : !holdsBigints(list)) ? (list as Numbers) : undefined;
}

/** What the keys of a range are read from: `keyValues` if given, else the items. */
export function keySource(list: List, { keyValues }: UncheckedOptions, from = 0, to = list.length): Items {
  const source = keyValues === undefined ? list : toList('keyValues', keyValues);
  if (source.length !== list.length) {
    throw new RangeError(
      `keyValues must have one key per item, but there are ${source.length} for ${list.length} items`,
    );
  }
  return toItems(to - from === list.length ? source : copyOf(source, from, to));
}

function readBound(name: string, value: unknown, length: number, fallback: number): number {
  if (value === undefined) return fallback;
  const index = Math.trunc(checkNumber(name, value, 'an index', (x) => !Number.isNaN(x)));
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

/** The `start` and `end` options as positions in a list, by the rules of `slice`. */
export function readRange({ start, end }: UncheckedOptions, length: number): { from: number; to: number } {
  const from = readBound('start', start, length, 0);
  return { from, to: Math.max(from, readBound('end', end, length, length)) };
}

export function checkLength(list: Readonly<List>, length: number): void {
  if (list.length === length) return;
  throw new RangeError(`The array's length changed from ${length} to ${list.length} during the sort`);
}

/** Items or precomputed keys. */
export type Items = readonly unknown[] | Float64Array;

/** Rewrites a range with its own values: that fills holes, and finds a read-only element before anything has moved. */
export function rewrite(array: unknown[], from: number, to: number): void {
  for (let i = from; i < to; i++) {
    const item = array[i];
    array[i] = item;
  }
}

/** A copy with `undefined` in place of holes. */
export function filledCopy(list: List): List {
  const copy = copyOf(list);
  if (Array.isArray(copy) && copy.includes(undefined)) rewrite(copy, 0, copy.length);
  return copy;
}

export function reverseRange(list: unknown[], from: number, to: number): void {
  for (let i = from, j = to - 1; i < j; i++, j--) {
    const item = list[i];
    list[i] = list[j];
    list[j] = item;
  }
}
