import { toItems } from '../input/lists.js';
import { readRule } from '../order/rule.js';
import type { RuleOptions } from '../order/types.js';
import { scanKeys } from './column/scan.js';
import { Permutation } from './permutation.js';
import { orderColumns } from './plan/lists.js';

export interface GivenColumn extends RuleOptions {
  /** At least `count` keys, in item order. */
  readonly keys: Float64Array | BigInt64Array | readonly unknown[];
}

/** The stable order of `count` items whose keys already stand in columns, the most significant first. */
export function argsortColumns(count: number, columns: readonly GivenColumn[]): Uint32Array {
  const permutation = new Permutation(count);
  const rules = columns.map(({ reverse, missing, collate }) => readRule({ reverse, missing, collate }));
  const keys = columns.map((column, i) => scanKeys(permutation, toItems(column.keys), rules[i]));
  orderColumns(permutation, keys);
  const order = permutation.order.slice(0, count);
  permutation.scratch.release();
  return order;
}
