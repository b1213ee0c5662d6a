import { collationKey, compareUnits } from '../../order/collate.js';
import type { RawCompare, Rule } from '../../order/rule.js';
import { type Ranges, Sorting } from '../sorting.js';
import { tiedRanks } from '../tied-ranks.js';
import { refineDoubles } from './doubles.js';
import { MergeSort } from './merge-sort.js';
import { sortText } from './text.js';

/** Below this many strings, comparing them is quicker than copying them to the kernel or hashing them. */
const KERNEL_LENGTH = 48;

/** V8 hashes a longer string by its length alone, which would make a dictionary of such strings quadratic. */
const LONGEST_HASHED = 16383;

/** Whether a sample suggests a few long runs, which merging finishes in little more than one comparison an item. */
function looksPresorted(keys: readonly string[], order: Uint32Array, from: number, to: number): boolean {
  const probes = to - from < 1024 ? 8 : 48;
  const stride = Math.floor((to - from - 3) / probes);
  let turns = 0;
  let falling = false;
  for (let probe = 0, at = from; probe < probes && turns <= probes / 4; probe++, at += stride) {
    const here = keys[order[at]];
    const fallsNear = keys[order[at + 1]] < here;
    const fallsFar = keys[order[at + stride]] < here;
    if (fallsFar !== fallsNear || (probe > 0 && fallsFar !== falling)) turns++;
    else if (!fallsFar && keys[order[at + 2]] < keys[order[at + 1]]) turns++;
    falling = fallsFar;
  }
  return turns <= probes / 4;
}

/**
 * Each string's rank among the distinct ones, or nothing if too many are distinct for that to pay. It pays far sooner
 * under a collation, which then handles each distinct string once.
 */
function dictionaryRanks(
  sorting: Sorting,
  keys: readonly string[],
  rule: Rule,
  ranges: Ranges,
): Float64Array | undefined {
  const { order, scratch } = sorting;
  const codes = new Map<string, number>();
  const ranks = scratch.doubles(sorting.count);
  const most = rule.collate ? Math.min(ranges.items / 2, 2 ** 20) : Math.min(ranges.items / 8, 2 ** 13);
  let seen = 0;
  for (let r = 0; r < ranges.length; r += 2) {
    for (let i = ranges.bounds[r], to = ranges.bounds[r + 1]; i < to; i++, seen++) {
      const key = keys[order[i]];
      let code = codes.get(key);
      if (code === undefined) {
        code = codes.size;
        const hopeless = seen >= 256 && code > seen * 0.97 && !rule.collate;
        if (code >= most || hopeless || key.length > LONGEST_HASHED) return undefined;
        codes.set(key, code);
      }
      ranks[order[i]] = code;
    }
  }
  const distinct = new Sorting(codes.size, 0, sorting.trace, scratch);
  const ties = distinct.ranges();
  sortStrings(distinct, [...codes.keys()], { ...rule, sign: 1 }, distinct.whole(), ties);
  const rankOf = tiedRanks(distinct, ties);
  for (let r = 0; r < ranges.length; r += 2) {
    for (let i = ranges.bounds[r], to = ranges.bounds[r + 1]; i < to; i++) ranks[order[i]] = rankOf[ranks[order[i]]];
  }
  sorting.trace?.engines.add('dictionary');
  return ranks;
}

function sortStrings(sorting: Sorting, strings: readonly string[], rule: Rule, ranges: Ranges, ties?: Ranges): void {
  const { order } = sorting;
  const { collate, sign } = rule;
  if (typeof collate === 'object') {
    new MergeSort(sorting, strings, collate.compare as RawCompare, sign).refine(ranges, ties);
    return;
  }
  const keys = collate ? (sorting.scratch.values(sorting.count) as string[]) : (strings as string[]);
  const merge = new MergeSort(sorting, keys, compareUnits as RawCompare, sign);
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    for (let i = from; collate && i < to; i++) keys[order[i]] = collationKey(strings[order[i]], collate);
    const byKernel = to - from >= KERNEL_LENGTH && !looksPresorted(keys, order, from, to);
    if (!(byKernel && sortText(sorting, keys, sign, merge, from, to, ties))) merge.refineRange(from, to, ties);
  }
}

/** Orders ranges by keys that are strings. */
export function refineStrings(
  sorting: Sorting,
  keys: readonly string[],
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const { bounds, items, length } = ranges;
  const worthHashing =
    items >= KERNEL_LENGTH && (length > 2 || !looksPresorted(keys, sorting.order, bounds[0], bounds[1]));
  const ranks = worthHashing && dictionaryRanks(sorting, keys, rule, ranges);
  if (ranks) refineDoubles(sorting, ranks, rule, ranges, ties);
  else sortStrings(sorting, keys, rule, ranges, ties);
}
