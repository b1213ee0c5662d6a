import { collationKey, compareUnits } from '../../order/collate.js';
import type { RawCompare, Rule } from '../../order/rule.js';
import { MergeSort } from '../merge.js';
import type { Permutation, Ranges } from '../permutation.js';
import { sortText } from '../strings/radix.js';

/** Below this many strings, comparing them is quicker than copying them to the kernel. */
const KERNEL_LENGTH = 48;

/** Whether a sample suggests a few long runs, which merging finishes in little more than one comparison an item. */
function looksPresorted(keys: readonly string[], order: Uint32Array, from: number, to: number): boolean {
  const probes = to - from < 1024 ? 8 : 48;
  const stride = (to - from - 3) / (probes + 1);
  let turns = 0;
  let falling = false;
  for (let probe = 0, at = from, next = 0; probe < probes && turns <= probes / 4; probe++, at = next) {
    // Uneven steps, by the golden ratio, cannot fall in with a period of the data.
    next = from + Math.floor(stride * (probe + 1 + (((probe + 1) * 0.618) % 1)));
    const here = keys[order[at]];
    const fallsNear = keys[order[at + 1]] < here;
    const fallsFar = keys[order[next]] < here;
    if (fallsFar !== fallsNear || (probe > 0 && fallsFar !== falling)) turns++;
    else if (!fallsFar && keys[order[at + 2]] < keys[order[at + 1]]) turns++;
    falling = fallsFar;
  }
  return turns <= probes / 4;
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
  if (typeof collate === 'object') {
    new MergeSort(permutation, strings, collate.compare as RawCompare, sign).sortRanges(ranges, ties);
    return;
  }
  const keys = collate ? (permutation.scratch.values(permutation.count) as string[]) : (strings as string[]);
  const merge = new MergeSort(permutation, keys, compareUnits as RawCompare, sign);
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    for (let i = from; collate && i < to; i++) keys[order[i]] = collationKey(strings[order[i]], collate);
    const byKernel = to - from >= KERNEL_LENGTH && !looksPresorted(keys, order, from, to);
    if (!(byKernel && sortText(permutation, keys, sign, merge, from, to, ties))) merge.sortRange(from, to, ties);
  }
}
