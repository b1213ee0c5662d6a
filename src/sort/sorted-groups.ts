import { groupItems } from '../engine/plan/lists.js';
import { takeInOrder } from '../engine/write-back.js';
import type { KeyValue, PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { checkLength, keySource, toList } from '../input/lists.js';
import { readOptions } from '../input/options.js';
import type { Column, ColumnKey, InferredOrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

/** A level of groups for each column. */
export type NestedGroups<T, Columns> = Columns extends readonly [infer First, ...infer Rest]
  ? [ColumnKey<T, First>, NestedGroups<T, Rest>][]
  : Columns extends readonly []
    ? T[]
    : [unknown, unknown[]][];

/**
 * `[key, items]` for each set of items whose keys tie, in key order; the key is that of the set's first item in the
 * input. With `by`, the groups are nested, a level per column.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * sortedGroups(['pear', 'fig', 'plum'], { key: 'length' }); // => [[3, ['fig']], [4, ['pear', 'plum']]]
 * ```
 */
export function sortedGroups<T, const Columns extends readonly Column<T>[]>(
  data: Iterable<T>,
  options: Omit<InferredOrderOptions<T>, 'by'> & { by: Columns },
): NestedGroups<T, Columns>;
export function sortedGroups<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: (InferredOrderOptions<T, K, P> & { by?: undefined }) | number,
): [KeyValue<T, K, P>, T[]][];
export function sortedGroups(data: unknown, options?: unknown): unknown[] {
  const given = readOptions('sortedGroups', options as UncheckedOptions, ORDER_OPTIONS);
  const rules = readRules(given);
  const list = toList('The data to group', data);
  const { permutation, keys, shared } = groupItems(keySource(list, given), rules);
  const { count, order } = permutation;
  checkLength(list, count);

  const group = (from: number, to: number, level: number): unknown[] => {
    if (level === rules.length) return takeInOrder(list, order, to - from, from);
    const groups: unknown[] = [];
    for (let start = from, end = from + 1; start < to; start = end++) {
      let earliest = order[start];
      for (; end < to && shared[end] > level; end++) earliest = Math.min(earliest, order[end]);
      groups.push([keys[level][earliest], group(start, end, level + 1)]);
    }
    return groups;
  };
  const groups = group(0, count, 0);
  permutation.scratch.release();
  return groups;
}
