import { toItems } from '../input/lists.js';
import { readRule } from '../order/rule.js';
import type { RuleOptions } from '../order/types.js';
import { orderColumns } from './order-items.js';
import { scanKeys } from './scan.js';
import { Sorting } from './sorting.js';

export interface KeyColumn extends RuleOptions {
  /** At least `count` keys, in item order. */
  readonly keys: Float64Array | BigInt64Array | readonly unknown[];
}

/** The stable order of `count` items whose keys already stand in columns, the most significant first. */
export function argsortColumns(count: number, columns: readonly KeyColumn[]): Uint32Array {
  const sorting = new Sorting(count);
  const rules = columns.map(({ reverse, missing, collate }) => readRule({ reverse, missing, collate }));
  const keys = columns.map((column, i) => scanKeys(sorting, toItems(column.keys), rules[i]));
  orderColumns(sorting, keys);
  const order = sorting.order.slice(0, count);
  sorting.scratch.release();
  return order;
}
