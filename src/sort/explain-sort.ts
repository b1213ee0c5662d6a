import { commonType, type KeyType } from '../engine/column/key-type.js';
import { invertIndices } from '../engine/indices.js';
import type { Trace } from '../engine/permutation.js';
import { orderItems, sortList } from '../engine/plan/lists.js';
import { keyOf } from '../input/key.js';
import type { PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import { isMissingKey } from '../order/missing.js';
import type { InferredOrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

export interface SortReport {
  /** As `keyType` gives it; `'tuple'` for several columns. */
  keyType: KeyType;
  /** The engines that ran, joined by `' + '`, or `'none'`. */
  algorithm: string;
  /** The ascending or strictly descending runs in the input. */
  runs: number;
  /** The missing keys, in all columns. */
  missing: number;
  /** The keys read through a function or a property name. */
  keyCalls: number;
  /** The comparisons of one key with another, outside the kernels. */
  comparisons: number;
}

/** Counts runs by where the items ended up, which takes no further comparisons. */
function countRuns(order: Uint32Array): number {
  const positions = new Uint32Array(order.length);
  invertIndices(positions, order, 0, order.length);
  let runs = 0;
  for (let i = 0; i < order.length; i++, runs++) {
    const descending = positions[i + 1] < positions[i];
    while (i + 1 < order.length && positions[i + 1] < positions[i] === descending) i++;
  }
  return runs;
}

/**
 * Runs `sorted` and reports what that took, which is what `sort` takes too. The numbers are actual counts, and may
 * change between releases.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * explainSort([1, 2, 3, null], { compare: (a, b) => a - b }).comparisons; // => 2
 * ```
 */
export function explainSort<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: InferredOrderOptions<T, K, P> | number,
): SortReport {
  const given = readOptions('explainSort', options as UncheckedOptions, ORDER_OPTIONS);
  const rules = readRules(given);
  const list = toList('The data to sort', data);
  const keyValues = given.keyValues === undefined ? undefined : toList('keyValues', given.keyValues);
  const keys = rules.map(({ key }): unknown[] => (key === undefined ? Array.from<unknown>(keyValues ?? list) : []));
  let keyCalls = 0;
  const countingRules = rules.map((rule, column) => {
    const key = (item: unknown): unknown => {
      keyCalls++;
      keys[column].push(keyOf(item, rule.key));
      return keys[column].at(-1);
    };
    return rule.key === undefined ? rule : { ...rule, key };
  });
  const trace: Trace = { engines: new Set(), comparisons: 0 };
  sortList(list, { keyValues }, countingRules, true, trace);
  // A code path that sorts no indices uses the default order, so ordering its keys again runs none of the user's code.
  const order = trace.order ?? orderItems(keys[0], [{ ...rules[0], key: undefined }]).order.subarray(0, list.length);
  return {
    keyType: keys.length === 1 || list.length === 0 ? commonType(keys[0] ?? []) : 'tuple',
    algorithm: [...trace.engines].join(' + ') || 'none',
    runs: countRuns(order),
    missing: keys.reduce(
      (sum, column, i) => sum + column.filter((key) => isMissingKey(key, rules[i].compare)).length,
      0,
    ),
    keyCalls,
    comparisons: trace.comparisons,
  };
}
