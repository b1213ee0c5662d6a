import type { KeyColumn } from '../column/column.js';
import { MergeSort } from '../merge.js';
import type { Permutation, Ranges } from '../permutation.js';
import { orderByDoubles } from './doubles.js';
import { orderByObjects } from './objects.js';
import { orderByCodes, orderByStrings } from './strings.js';

/** Stably moves each range's missing keys to one end, where they tie. Returns the ranges of the other keys. */
function partitionMissing(permutation: Permutation, column: KeyColumn, ranges: Ranges, ties?: Ranges): Ranges {
  const { order, buffer } = permutation;
  const present = permutation.ranges();
  const first = column.rule.missing === 'first';
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    let split = from;
    let buffered = 0;
    for (let i = from; i < to; i++) {
      const item = order[i];
      if (column.isMissingAt(item) === first) order[split++] = item;
      else buffer[buffered++] = item;
    }
    for (let i = 0; i < buffered; i++) order[split + i] = buffer[i];
    (first ? ties : present)?.add(from, split);
    (first ? present : ties)?.add(split, to);
  }
  return present;
}

/** Sorts tuples part by part, each within the ties left by the previous part, so a part matters only on a tie. */
function orderByTuples(
  permutation: Permutation,
  column: KeyColumn,
  parts: readonly KeyColumn[],
  all: Ranges,
  ties?: Ranges,
): void {
  const { count, scratch } = permutation;
  let ranges = all;
  let hasPart: Float64Array | undefined;
  for (let j = 0; j < parts.length && ranges.length > 0; j++) {
    if (j >= column.shortest) {
      // A tuple with no part `j` is a prefix of the longer ones in its range, so it is the smaller.
      hasPart ??= scratch.doubles(count);
      for (let i = 0; i < count; i++) hasPart[i] = column.doubles[i] > j ? 1 : 0;
      const split = permutation.ranges();
      orderByDoubles(permutation, hasPart, column.rule, ranges, split);
      ranges = split;
    }
    const next = j === parts.length - 1 ? ties : permutation.ranges();
    orderByColumn(permutation, parts[j], ranges, next);
    ranges = next ?? ranges;
  }
  for (let r = 0; parts.length === 0 && r < all.length; r += 2) ties?.add(all.bounds[r], all.bounds[r + 1]);
}

/** Orders ranges by one column on the engine that suits its keys, and adds to `ties` the ranges that still tie. */
export function orderByColumn(permutation: Permutation, column: KeyColumn, all: Ranges, ties?: Ranges): void {
  const ranges = column.missing > 0 ? partitionMissing(permutation, column, all, ties) : all;
  if (ranges.length === 0) return;
  // If earlier columns left fewer tied items than the dictionary has strings, sorting those items is less work.
  if (column.dictionary && column.dictionary.strings.length > ranges.items) column.toValues(permutation.count);
  const { rule, doubles, values, parts, rest, dictionary } = column;
  if (dictionary) {
    orderByCodes(permutation, doubles, dictionary.strings, rule, ranges, ties);
  } else if (parts) {
    orderByTuples(permutation, column, parts, ranges, ties);
  } else if (!values) {
    const tiedDoubles = rest && permutation.ranges();
    orderByDoubles(permutation, doubles, rule, ranges, tiedDoubles ?? ties);
    if (tiedDoubles) orderByDoubles(permutation, rest, rule, tiedDoubles, ties);
  } else if (rule.compare) {
    new MergeSort(permutation, values, rule.compare, rule.sign).sortRanges(ranges, ties);
  } else if (column.type === 'string') {
    orderByStrings(permutation, values as string[], rule, ranges, ties);
  } else {
    orderByObjects(permutation, column, ranges, ties);
  }
}
