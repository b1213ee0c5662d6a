import { collationKey, compareText, compareUnits } from '../../order/collate.js';
import type { RawCompare, Rule } from '../../order/rule.js';
import { collatorHint } from '../collator.js';
import { countingSortByCode } from '../dictionary/count.js';
import { MergeSort } from '../merge.js';
import type { Ranges, TieSink } from '../permutation.js';
import { Permutation, record } from '../permutation.js';
import { MAX_TEXT_UNITS, sortText } from '../strings/radix.js';
import { writerFor, writeUnits } from '../strings/writers.js';
import { tiedRanks } from '../tied-ranks.js';
import { orderByDoubles } from './doubles.js';
import { COLLATOR_HINT_LENGTH, TEXT_KERNEL_LENGTH } from './thresholds.js';

/** Whether a sample suggests a few long runs, which merging finishes in little more than one comparison an item. */
function looksPresorted(
  keys: readonly string[],
  order: Uint32Array,
  from: number,
  to: number,
  { collate }: Rule,
): boolean {
  const descends = (first: number, second: number): boolean =>
    compareText(keys[order[second]], keys[order[first]], collate) < 0;
  const probes = to - from < 1024 ? 8 : 48;
  const stride = (to - from - 3) / (probes + 1);
  let directionChanges = 0;
  let descending = false;
  for (let probe = 0, at = from, next = 0; probe < probes && directionChanges <= probes / 4; probe++, at = next) {
    // Steps made uneven by the golden ratio cannot line up with periodic data.
    next = from + Math.floor(stride * (probe + 1 + (((probe + 1) * 0.618) % 1)));
    const descendsNear = descends(at, at + 1);
    const descendsFar = descends(at, next);
    if (descendsFar !== descendsNear || (probe > 0 && descendsFar !== descending)) directionChanges++;
    else if (!descendsFar && descends(at + 1, at + 2)) directionChanges++;
    descending = descendsFar;
  }
  return directionChanges <= probes / 4;
}

/** Whether all of a range's strings are short enough to be copied to the kernel untruncated. */
function fitWindow(strings: readonly string[], order: Uint32Array, from: number, to: number): boolean {
  for (let i = from; i < to; i++) if (strings[order[i]].length > MAX_TEXT_UNITS) return false;
  return true;
}

/** Orders ranges by keys that are strings. */
export function orderByStrings(
  permutation: Permutation,
  strings: readonly string[],
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const { order } = permutation;
  const { collate, sign } = rule;
  const collator = typeof collate === 'object' ? collate : undefined;
  const named = typeof collate === 'string' ? collate : undefined;
  const keys = named ? (permutation.scratch.values(permutation.count) as string[]) : (strings as string[]);
  const merge = new MergeSort(permutation, keys, (collator?.compare ?? compareUnits) as RawCompare, sign);
  // Strings that the kernel could not tell apart are finished by comparison.
  const unresolved: TieSink = {
    add: (from, to) => to - from > 1 && merge.sortRange(from, to, collator ? undefined : ties),
  };
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    const long = to - from >= (collator ? COLLATOR_HINT_LENGTH : TEXT_KERNEL_LENGTH);
    // A named collation costs as much to apply for a merge as for the kernel, so presorted input is no exception.
    const byKernel = long && (named !== undefined || !looksPresorted(strings, order, from, to, rule));
    if (collator) {
      const hint = byKernel && collatorHint(strings, order.subarray(from, to), collator);
      if (hint && sortText(permutation, strings, hint, sign, from, to, unresolved, unresolved))
        merge.finishRange(from, to, ties);
      else merge.sortRange(from, to, ties);
      continue;
    }
    if (named) {
      const direct = byKernel && fitWindow(strings, order, from, to);
      if (direct && sortText(permutation, strings, writerFor(named), sign, from, to, ties, unresolved)) continue;
      for (let i = from; i < to; i++) keys[order[i]] = collationKey(strings[order[i]], named);
    }
    if (!(byKernel && sortText(permutation, keys, writeUnits, sign, from, to, ties, unresolved)))
      merge.sortRange(from, to, ties);
  }
}

/** Orders ranges by keys that are indices into a list of distinct strings. The codes may be overwritten. */
export function orderByCodes(
  permutation: Permutation,
  codes: Float64Array,
  strings: readonly string[],
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const { order, scratch, trace } = permutation;
  const { bounds, length } = ranges;
  const distinct = new Permutation(strings.length, 0, trace, scratch);
  const tiedStrings = distinct.ranges();
  orderByStrings(distinct, strings, rule, distinct.whole(), tiedStrings);
  const rankOf = tiedRanks(distinct, tiedStrings);
  record(trace, 'dictionary');
  if (length === 2) {
    countingSortByCode(permutation, codes, rankOf, strings.length, bounds[0], bounds[1], ties);
    return;
  }
  for (let r = 0; r < length; r += 2) {
    for (let i = bounds[r], to = bounds[r + 1]; i < to; i++) codes[order[i]] = rankOf[codes[order[i]] | 0];
  }
  orderByDoubles(permutation, codes, { ...rule, sign: 1 }, ranges, ties);
}
