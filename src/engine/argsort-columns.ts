import { toItems } from '../input/lists.js';
import type { RuleOptions } from '../order/option-types.js';
import { readRule } from '../order/rule.js';
import { scanKeys } from './column/scan.js';
import { Permutation } from './permutation.js';
import { type ByteKeys, orderByBytes } from './plan/bytes.js';
import { orderByColumn } from './plan/order-by-column.js';

export interface GivenColumn extends RuleOptions {
  /** At least `count` keys, in item order. Byte keys are ordered by byte value, and ignore `collate`. */
  readonly keys: Float64Array | readonly unknown[] | ByteKeys;
}

/** The stable order of `count` items whose keys are already in columns, the most significant first. */
export function argsortColumns(count: number, columns: readonly GivenColumn[]): Uint32Array {
  const permutation = new Permutation(count);
  let ranges = permutation.whole();
  // Two lists of ranges are used alternately, however many columns there are.
  const lists = columns.slice(1, 3).map(() => permutation.ranges());
  for (let i = 0; i < columns.length && ranges.length > 0; i++) {
    const { keys, reverse, missing, collate } = columns[i];
    const rule = readRule({ reverse, missing, collate });
    const ties = i + 1 < columns.length ? lists[i & 1] : undefined;
    if (ties) ties.length = ties.items = 0;
    if ('offsets' in keys) orderByBytes(permutation, keys, rule, ranges, ties);
    else orderByColumn(permutation, scanKeys(permutation, toItems(keys), rule), ranges, ties);
    ranges = ties ?? ranges;
  }
  const order = permutation.order.slice(0, count);
  permutation.scratch.release();
  return order;
}
