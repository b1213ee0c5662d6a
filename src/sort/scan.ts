import { checkKey } from '../order/check-key.js';
import { simplify } from '../order/compare.js';
import { keyOf } from '../order/key.js';
import { isDate, isTuple } from '../order/kinds.js';
import { isMissing } from '../order/missing.js';
import type { Rule } from '../order/rule.js';
import { totalOrder } from '../order/total-order.js';
import type { Sorting } from './sorting.js';

export type ScannedType = 'number' | 'boolean' | 'date' | 'bigint' | 'string' | 'tuple' | 'object' | 'mixed' | 'empty';

/** A column of keys. Numbers, booleans and dates are doubles, NaN where missing; other keys are in an array. */
export interface Keys {
  /** What all the keys that are present have in common, once decimals and `valueOf` objects are read. */
  readonly type: ScannedType;
  readonly values: Float64Array | readonly unknown[];
  readonly missing: number;
}

/** Items or precomputed keys. */
export type Items = readonly unknown[] | Float64Array;

/** The type of one key: `'empty'` if it is missing. */
export function typeOf(key: unknown): ScannedType {
  if (typeof key === 'string') return 'string';
  if (typeof key === 'bigint') return 'bigint';
  if (typeof key === 'boolean') return 'boolean';
  if (isTuple(key)) return 'tuple';
  if (isMissing(key)) return 'empty';
  if (typeof key === 'number') return 'number';
  return typeof key === 'object' && isDate(key as object) ? 'date' : 'object';
}

export function joinTypes(a: ScannedType, b: ScannedType): ScannedType {
  return a === b || b === 'empty' ? a : a === 'empty' ? b : 'mixed';
}

export function isMissingAt({ values }: Keys, index: number): boolean {
  return values instanceof Float64Array ? Number.isNaN(values[index]) : isMissing(values[index]);
}

/** Reads each item's key once, in order, and finds what kind they are. */
export function scanKeys(sorting: Sorting, items: Items, rule: Rule): Keys {
  const byValue = rule.compare === undefined || rule.compare === totalOrder;
  if (!Array.isArray(items)) {
    if (byValue && rule.key === undefined) return scanDoubles(sorting, items as Float64Array, rule);
    return scanKeys(sorting, Array.from(items), rule);
  }
  return byValue ? scanAsDoubles(sorting, items, rule) : scanOpaque(sorting, items, rule);
}

function scanDoubles(sorting: Sorting, values: Float64Array, rule: Rule): Keys {
  const { count } = sorting;
  let missing = 0;
  for (let i = 0; i < count; i++)
    if (Number.isNaN(values[i]) && missing++ === 0) checkKey(NaN, rule, sorting.indexOf(i));
  return { type: missing < count ? 'number' : 'empty', values, missing };
}

/** Hopes for keys that fit in doubles, and hands over to `scanValues` at the first that does not. */
function scanAsDoubles(sorting: Sorting, items: readonly unknown[], rule: Rule): Keys {
  const { count } = sorting;
  const { key } = rule;
  const doubles = sorting.scratch.doubles(count);
  let type: ScannedType = 'empty';
  let missing = 0;
  for (let i = 0; i < count; i++) {
    const value = keyOf(items[i], key);
    if (typeof value === 'number' && type === 'number' && !Number.isNaN(value)) {
      doubles[i] = value;
      continue;
    }
    if (type === 'date' && value instanceof Date) {
      doubles[i] = value.getTime();
      if (!Number.isNaN(doubles[i])) continue;
    }
    const found = typeOf(value);
    const fits = found === 'number' || (!rule.compare && (found === 'date' || found === 'boolean'));
    if (found === 'empty') {
      if (missing++ === 0) checkKey(value, rule, sorting.indexOf(i));
      doubles[i] = NaN;
    } else if (fits && (found === type || type === 'empty')) {
      type = found;
      doubles[i] =
        found === 'date' ? (value as Date).getTime() : value === true ? 1 : value === false ? 0 : (value as number);
    } else {
      const values = key === undefined ? items : restore(doubles, i, type, value, count);
      const keys = scanValues(sorting, items, rule, { type, values, missing }, i);
      if (keys.type !== 'number') return keys;
      // These were objects whose `valueOf` gives a number.
      for (let j = 0; j < count; j++) doubles[j] = isMissingAt(keys, j) ? NaN : (keys.values[j] as number);
      return { type: 'number', values: doubles, missing: keys.missing };
    }
  }
  return { type, values: doubles, missing };
}

/** An array of keys equal to those already turned into doubles, and then `next`. */
function restore(doubles: Float64Array, done: number, type: ScannedType, next: unknown, count: number): unknown[] {
  const values = new Array<unknown>(count);
  for (let i = 0; i < done; i++) {
    const x = doubles[i];
    values[i] = Number.isNaN(x) ? undefined : type === 'date' ? new Date(x) : type === 'boolean' ? x === 1 : x;
  }
  values[done] = next;
  return values;
}

/** Goes on from index `first`, whose key is read already. Without a `key` the values are the items, and stay as they are. */
function scanValues(sorting: Sorting, items: readonly unknown[], rule: Rule, soFar: Keys, first: number): Keys {
  const { count } = sorting;
  const { key } = rule;
  let { type, missing } = soFar;
  let values = soFar.values as unknown[];
  for (let i = first; i < count; i++) {
    if (key !== undefined && i > first) values[i] = keyOf(items[i], key);
    const value = values[i];
    if (typeof value === 'string' ? type === 'string' : typeof value === 'bigint' && type === 'bigint') continue;
    let found = typeOf(value);
    const simple = found === 'object' && !rule.compare ? simplify(value) : value;
    if (found === 'object' && simple !== value) {
      if (values === items) values = items.slice();
      values[i] = simple;
      found = typeOf(simple);
    }
    if (found === 'tuple' || found === 'empty') checkKey(simple, rule, sorting.indexOf(i));
    if (found === 'empty') missing++;
    type = joinTypes(type, found);
  }
  return { type, values, missing };
}

/** Keys for a comparator, of which only being missing matters. */
function scanOpaque(sorting: Sorting, items: readonly unknown[], rule: Rule): Keys {
  const { count } = sorting;
  const { key } = rule;
  const values = key === undefined ? (items as unknown[]) : new Array<unknown>(count);
  let missing = 0;
  for (let i = 0; i < count; i++) {
    const value = keyOf(items[i], key);
    if (key !== undefined) values[i] = value;
    if (isMissing(value) && missing++ === 0) checkKey(value, rule, sorting.indexOf(i));
  }
  return { type: 'object', values, missing };
}
