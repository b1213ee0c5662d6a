import { compareKeys } from '../order/compare.js';
import { isTuple, type Tuple } from '../order/kinds.js';
import type { RawCompare, Rule } from '../order/rule.js';
import { refineBigints } from './engines/bigints.js';
import { refineDoubles } from './engines/doubles.js';
import { MergeSort } from './engines/merge-sort.js';
import { refineStrings } from './engines/strings.js';
import { isMissingAt, type Keys, scanKeys } from './scan.js';
import type { Ranges, Sorting } from './sorting.js';

/** Tuples are sorted part by part up to this part, and while 1 in this many still tie: a part costs a pass over all. */
const TUPLE_PARTS = 8;

/** Moves each range's missing keys to one end, in order, where they tie. Returns the ranges of the keys present. */
function setMissingAside(sorting: Sorting, keys: Keys, rule: Rule, ranges: Ranges, ties?: Ranges): Ranges {
  const { order, spare } = sorting;
  const present = sorting.ranges();
  const first = rule.missing === 'first';
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    let split = from;
    let behind = 0;
    for (let i = from; i < to; i++) {
      const item = order[i];
      if (isMissingAt(keys, item) === first) order[split++] = item;
      else spare[behind++] = item;
    }
    for (let i = 0; i < behind; i++) order[split + i] = spare[i];
    (first ? ties : present)?.add(from, split);
    (first ? present : ties)?.add(split, to);
  }
  return present;
}

function refineByComparison(
  sorting: Sorting,
  keys: readonly unknown[],
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const compare: RawCompare = rule.compare ?? ((a, b) => compareKeys(a, b, rule));
  new MergeSort(sorting, keys, compare, rule.compare ? rule.sign : 1).refine(ranges, ties);
}

/** Sorts tuples as columns, each within the ties of the last, so that a part counts only where it must. */
function refineTuples(sorting: Sorting, tuples: readonly unknown[], rule: Rule, all: Ranges, ties?: Ranges): void {
  const { count } = sorting;
  let shortest = Infinity;
  let longest = 0;
  for (let i = 0; i < count; i++) {
    const tuple = tuples[i];
    if (!isTuple(tuple)) continue;
    shortest = Math.min(shortest, tuple.length);
    longest = Math.max(longest, tuple.length);
  }
  let ranges = all;
  // The tuples were checked whole, so 'throw' has nothing left to find in their parts.
  const missing = rule.missing === 'first' ? 'first' : 'last';
  const refineBy = (read: (tuple: Tuple) => unknown, into: Ranges | undefined): void => {
    const key = (tuple: unknown): unknown => (isTuple(tuple) ? read(tuple) : undefined);
    const column: Rule = { key, sign: rule.sign, missing, compare: undefined, collate: rule.collate };
    const keys = scanKeys(sorting, tuples, column);
    refine(sorting, keys.type === 'tuple' ? { ...keys, type: 'object' } : keys, column, ranges, into);
    ranges = into ?? ranges;
  };
  for (let part = 0; part < TUPLE_PARTS && part < longest && ranges.items * TUPLE_PARTS >= count; part++) {
    if (part >= shortest) refineBy((tuple) => tuple.length > part, sorting.ranges());
    refineBy((tuple) => tuple.at(part), part === longest - 1 ? ties : sorting.ranges());
    if (part === longest - 1) return;
  }
  refineByComparison(sorting, tuples, rule, ranges, ties);
}

/** Orders ranges by one column of keys on the engine that suits them, and adds to `ties` the stretches that tie. */
export function refine(sorting: Sorting, keys: Keys, rule: Rule, all: Ranges, ties?: Ranges): void {
  const { type, values } = keys;
  const ranges = keys.missing > 0 ? setMissingAside(sorting, keys, rule, all, ties) : all;
  if (ranges.length === 0) return;
  if (values instanceof Float64Array) refineDoubles(sorting, values, rule, ranges, ties);
  else if (rule.compare) refineByComparison(sorting, values, rule, ranges, ties);
  else if (type === 'string') refineStrings(sorting, values as string[], rule, ranges, ties);
  else if (type === 'tuple') refineTuples(sorting, values, rule, ranges, ties);
  else if (type !== 'bigint' || !refineBigints(sorting, values as bigint[], rule, ranges, ties)) {
    refineByComparison(sorting, values, rule, ranges, ties);
  }
}
