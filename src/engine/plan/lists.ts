import { readKeys } from '../../input/key.js';
import { checkLength, type Items, keySource, type List, readRange } from '../../input/lists.js';
import type { Unchecked } from '../../input/types.js';
import type { Rule } from '../../order/rule.js';
import type { Column } from '../column/column.js';
import { scanKeys } from '../column/scan.js';
import { sortNumbersInPlace } from '../numbers/in-place.js';
import { INSERTION_LENGTH } from '../numbers/indexed.js';
import { Permutation, type Ranges } from '../permutation.js';
import { isDefaultOrder } from '../precedes.js';
import { mergeIfFewRuns } from '../runs.js';
import { sortShortByKeys } from '../small/keys.js';
import { rearrange } from '../write-back.js';
import { orderByColumn } from './columns.js';

/** Reads every column's keys from the items. */
export function scanColumns(permutation: Permutation, items: Items, rules: readonly Rule[]): Column[] {
  const columns = new Array<Column>(rules.length);
  for (let i = 0; i < rules.length; i++) columns[i] = scanKeys(permutation, items, rules[i]);
  return columns;
}

/** Scans columns of keys that have been read already. */
export function scanKeyColumns(permutation: Permutation, columns: readonly Items[], rules: readonly Rule[]): Column[] {
  return rules.map((rule, i) => scanKeys(permutation, columns[i], { ...rule, key: undefined }));
}

/** Refines a permutation by each column in turn. `onTies`, if given, sees what still ties after each. */
export function orderColumns(
  permutation: Permutation,
  columns: readonly Column[],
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

/** As `orderColumns`, and gives for each position the number of leading columns that tie with the position before. */
export function sharedColumns(permutation: Permutation, columns: readonly Column[]): Uint32Array {
  const shared = permutation.scratch.indices(permutation.count).fill(0, 0, permutation.count);
  orderColumns(permutation, columns, ({ bounds, length }) => {
    for (let r = 0; r < length; r += 2) for (let i = bounds[r] + 1; i < bounds[r + 1]; i++) shared[i]++;
  });
  return shared;
}

/** The whole pipeline, short of writing back. The caller releases the scratch once it has used the order. */
export function orderItems(items: Items, rules: readonly Rule[], offset = 0): Permutation {
  const permutation = new Permutation(items.length, offset);
  if (!mergeIfFewRuns(permutation, items, rules)) orderColumns(permutation, scanColumns(permutation, items, rules));
  return permutation;
}

/** Sorts the range that the options name in `target`, which is `input` or a copy of it. */
export function sortList(target: List, input: List, options: Unchecked, rules: readonly Rule[]): void {
  const { length } = target;
  const { from, to } = readRange(options, length);
  const count = to - from;
  const rule = rules.length === 1 ? rules[0] : undefined;
  if (rule && options.keyValues === undefined && sortNumbersInPlace(target, rule, from, to)) return;
  let source = keySource(target, options, from, to);
  let unread = rules;
  if (
    rule &&
    count > 1 &&
    count <= INSERTION_LENGTH &&
    isDefaultOrder(rule) &&
    Array.isArray(target) &&
    Array.isArray(source)
  ) {
    source = readKeys(source, rule.key);
    checkLength(input, length);
    if (sortShortByKeys(target, from, source, rule.sign)) return;
    unread = [{ ...rule, key: undefined }];
  }
  const { order, scratch } = orderItems(source, unread, from);
  checkLength(input, length);
  rearrange(target, order, from, count, scratch);
  scratch.release();
}
