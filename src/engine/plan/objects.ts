import { alignDates, compareKeys } from '../../order/compare.js';
import type { KeyColumn } from '../column/column.js';
import { hintOf } from '../hints.js';
import { MergeSort } from '../merge.js';
import type { Permutation, Ranges } from '../permutation.js';
import { orderByDoubles } from './doubles.js';
import { OBJECT_HINT_LENGTH } from './thresholds.js';

/** A hint for each item in the ranges; undefined if a key has none. */
function hintsFor(
  { count, order, scratch }: Permutation,
  column: KeyColumn,
  { bounds, length }: Ranges,
): Float64Array | undefined {
  const values = column.values as unknown[];
  const origin = column.type === 'bigint' ? (values[order[bounds[0]]] as bigint) : 0n;
  const hints = scratch.doubles(count);
  for (let r = 0; r < length; r += 2) {
    for (let i = bounds[r]; i < bounds[r + 1]; i++) {
      hints[order[i]] = hintOf(values[order[i]], origin);
      if (Number.isNaN(hints[order[i]])) return undefined;
    }
  }
  return hints;
}

/** Orders ranges by keys that need `compareKeys`. Sorting by hints first, if there are any, saves most comparisons. */
export function orderByObjects(permutation: Permutation, column: KeyColumn, ranges: Ranges, ties?: Ranges): void {
  const { rule } = column;
  const keys = alignDates(column.values as unknown[]);
  const merge = new MergeSort(permutation, keys, (a, b) => compareKeys(a, b, rule), 1);
  const hints = 2 * ranges.items >= OBJECT_HINT_LENGTH * ranges.length && hintsFor(permutation, column, ranges);
  if (!hints) {
    merge.sortRanges(ranges, ties);
    return;
  }
  const tiedHints = permutation.ranges();
  orderByDoubles(permutation, hints, rule, ranges, tiedHints);
  merge.sortRanges(tiedHints, undefined);
  for (let r = 0; r < ranges.length; r += 2) merge.finishRange(ranges.bounds[r], ranges.bounds[r + 1], ties);
}
