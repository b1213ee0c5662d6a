import { commonType, type KeyType } from '../engine/column/key-type.js';
import { invertIndices } from '../engine/indices.js';
import { Permutation } from '../engine/permutation.js';
import { orderColumns, scanKeyColumns } from '../engine/plan/lists.js';
import { mergeIfFewRuns } from '../engine/runs.js';
import { keyOf } from '../input/key.js';
import { asNumbers, checkLength, keySource, toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import type { PropertyOf, Unchecked } from '../input/types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';
import type { OrderOptions } from '../order/types.js';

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
function countRuns({ count, order, buffer: places }: Permutation): number {
  invertIndices(places, order, 0, count);
  let runs = 0;
  for (let i = 0; i < count; i++, runs++) {
    const falling = places[i + 1] < places[i];
    while (i + 1 < count && places[i + 1] < places[i] === falling) i++;
  }
  return runs;
}

/**
 * Sorts a copy and reports what that took. The figures are counted, and may change between releases.
 *
 * @example
 * ```js
 * explainSort([1, 2, 3, null], { compare: (a, b) => a - b }).comparisons; // => 2
 * ```
 */
export function explainSort<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: OrderOptions<T, K, P> | number,
): SortReport {
  const given = readOptions('explainSort', options as Unchecked, ORDER_OPTIONS);
  const rules = readRules(given);
  const list = toList('The data to sort', data);
  const source = keySource(list, given);
  const trace = { engines: new Set<string>(), comparisons: 0 };
  const permutation = new Permutation(list.length, 0, trace);
  let keyCalls = 0;
  const keys = rules.map(({ key }) =>
    Array.from({ length: permutation.count }, (_, i) => {
      if (key !== undefined) keyCalls++;
      return keyOf(source[i], key);
    }),
  );
  // Numbers that are their own keys never meet the run merge.
  const merged = !asNumbers(source) && mergeIfFewRuns(permutation, source, rules);
  const columns = merged ? [] : scanKeyColumns(permutation, keys, rules);
  orderColumns(permutation, columns);
  checkLength(list, permutation.count);
  const runs = countRuns(permutation);
  permutation.scratch.release();
  return {
    keyType: keys.length === 1 || list.length === 0 ? commonType(keys[0] ?? []) : 'tuple',
    algorithm: [...trace.engines].join(' + ') || 'none',
    runs,
    missing: columns.reduce((sum, column) => sum + column.missing, 0),
    keyCalls,
    comparisons: trace.comparisons,
  };
}
