import { readKeys } from '../../input/key.js';
import type { List, UncheckedOptions } from '../../input/key-types.js';
import { checkLength, copyOf, filledCopy, type Items, keySource, readRange, rewrite } from '../../input/lists.js';
import { isDefaultOrder } from '../../order/precedes.js';
import type { Rule } from '../../order/rule.js';
import type { KeyColumn } from '../column/column.js';
import { scanKeys } from '../column/scan.js';
import { mergeInPlace } from '../merge-in-place.js';
import type { Trace } from '../permutation.js';
import { Permutation, type Ranges, record } from '../permutation.js';
import { findRuns, mergeRuns } from '../runs.js';
import { sortShortByKeys } from '../small/keys.js';
import { rearrange, takeInOrder } from '../write-back.js';
import { sortNumbers } from './numbers.js';
import { orderByColumn } from './order-by-column.js';
import { INSERTION_LENGTH, mergesInPlace } from './thresholds.js';

/** Reads every column's keys from the items. */
export function scanColumns(permutation: Permutation, items: Items, rules: readonly Rule[]): KeyColumn[] {
  const columns = new Array<KeyColumn>(rules.length);
  for (let i = 0; i < rules.length; i++) columns[i] = scanKeys(permutation, items, rules[i]);
  return columns;
}

/** Scans columns of keys that have been read already. */
export function scanKeyColumns(
  permutation: Permutation,
  columns: readonly Items[],
  rules: readonly Rule[],
): KeyColumn[] {
  return rules.map((rule, i) => scanKeys(permutation, columns[i], { ...rule, key: undefined }));
}

/** Orders a permutation by each column in turn. `onTies`, if given, gets the ranges that still tie after each. */
export function orderColumns(
  permutation: Permutation,
  columns: readonly KeyColumn[],
  onTies?: (ties: Ranges) => void,
): void {
  let ranges = permutation.whole();
  for (let i = 0; i < columns.length; i++) {
    const ties = onTies || i + 1 < columns.length ? permutation.ranges() : undefined;
    orderByColumn(permutation, columns[i], ranges, ties);
    if (!ties) break;
    onTies?.(ties);
    ranges = ties;
  }
}

/** As `orderColumns`, and returns for each position how many leading columns tie with the previous position. */
export function sharedColumns(permutation: Permutation, columns: readonly KeyColumn[]): Uint32Array {
  const shared = permutation.scratch.indices(permutation.count).fill(0, 0, permutation.count);
  orderColumns(permutation, columns, ({ bounds, length }) => {
    for (let r = 0; r < length; r += 2) for (let i = bounds[r] + 1; i < bounds[r + 1]; i++) shared[i]++;
  });
  return shared;
}

/** Where the runs end, if the items are their own keys, in the default order, and nearly sorted. */
function runsOf(items: Items, rules: readonly Rule[]): number[] | undefined {
  const rule = rules.length === 1 && items.length > 1 ? rules[0] : undefined;
  const ownKeys = rule && rule.key === undefined && isDefaultOrder(rule) && Array.isArray(items);
  return ownKeys ? findRuns(items, items.length, rule.sign) : undefined;
}

/** The whole pipeline, except for writing back. The caller releases the scratch once it has used the order. */
export function orderItems(items: Items, rules: readonly Rule[]): Permutation {
  return orderWithRuns(new Permutation(items.length), items, rules, runsOf(items, rules));
}

function orderWithRuns(permutation: Permutation, items: Items, rules: readonly Rule[], ends?: number[]): Permutation {
  if (ends) mergeRuns(permutation, items as unknown[], ends, rules[0].sign);
  else orderColumns(permutation, scanColumns(permutation, items, rules));
  return permutation;
}

/** Sorts the range that the options give, in place or, with `copy`, in a new list. Returns the sorted list. */
export function sortList(
  list: List,
  options: UncheckedOptions,
  rules: readonly Rule[],
  copy: boolean,
  trace?: Trace,
): List {
  const { length } = list;
  const { from, to } = readRange(options, length);
  const count = to - from;
  const rule = rules.length === 1 ? rules[0] : undefined;
  const numbers = rule && options.keyValues === undefined && sortNumbers(list, rule, from, to, copy, trace);
  if (numbers) return numbers;

  const array = Array.isArray(list);
  const short = rule && array && count > 1 && count <= INSERTION_LENGTH && isDefaultOrder(rule);
  // When a whole array is sorted into a new one, gathering its items in sorted order saves copying it first.
  const gathers = copy && array && !short && count === length;
  const target = !copy || gathers ? list : count < length ? filledCopy(list) : copyOf(list);
  let source = keySource(target, options, from, to);
  let sourceRules = rules;
  if (short && Array.isArray(source)) {
    source = readKeys(source, rule.key);
    checkLength(list, length);
    if (sortShortByKeys(target as unknown[], from, source as unknown[], rule.sign, trace)) return target;
    sourceRules = [{ ...rule, key: undefined }];
  }
  const ends = runsOf(source, sourceRules);
  if (ends) record(trace, 'run merge', count - 1);
  if (ends && source === list && mergesInPlace(ends.length, count - Math.abs(ends[0]))) {
    const keys = (copy ? copyOf(list) : list) as unknown[];
    if (ends[0] < count && !copy) rewrite(keys, 0, count);
    mergeInPlace(keys, ends, rules[0].sign, trace);
    return keys;
  }
  const { order, scratch } = orderWithRuns(new Permutation(count, from, trace), source, sourceRules, ends);
  if (trace) trace.order = order.slice(0, count);
  checkLength(list, length);
  const result = gathers ? takeInOrder(list, order, count) : target;
  if (!gathers) rearrange(target, order, from, count, scratch);
  scratch.release();
  return result;
}

/** Items in order, with their keys by column and by item, and the `sharedColumns` of each position. */
export interface SortedItems {
  readonly permutation: Permutation;
  readonly keys: readonly Items[];
  readonly shared: Uint32Array;
}

export function groupItems(items: Items, rules: readonly Rule[]): SortedItems {
  const permutation = new Permutation(items.length);
  const keys = rules.map(({ key }) =>
    key === undefined ? (copyOf(items as List) as Items) : readKeys(items, key, permutation.count),
  );
  return { permutation, keys, shared: sharedColumns(permutation, scanKeyColumns(permutation, keys, rules)) };
}
