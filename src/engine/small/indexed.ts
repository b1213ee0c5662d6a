import { reverseIndices } from '../indices.js';
import type { Permutation, Ranges } from '../permutation.js';
import { record } from '../permutation.js';
import { INSERTION_LENGTH } from '../plan/thresholds.js';

/** The end of the run at `from`, negated if it strictly descends. */
function leadingRun(keys: Float64Array, order: Uint32Array, sign: number, from: number, to: number): number {
  let last = keys[order[from]] * sign;
  const descending = keys[order[from + 1]] * sign < last;
  let end = from + 1;
  for (; end < to; end++) {
    const key = keys[order[end]] * sign;
    if (key < last !== descending) break;
    last = key;
  }
  return descending ? -end : end;
}

/** Inserts the items from `sorted` on into the run before them, and returns the number of comparisons. */
function insertionSort(
  keys: Float64Array,
  order: Uint32Array,
  sign: number,
  from: number,
  sorted: number,
  to: number,
): number {
  let comparisons = 0;
  for (let i = sorted; i < to; i++) {
    const item = order[i];
    const key = keys[item] * sign;
    let at = i;
    for (; at > from && key < keys[order[at - 1]] * sign; at--) order[at] = order[at - 1];
    order[at] = item;
    comparisons += i - at + (at > from ? 1 : 0);
  }
  return comparisons;
}

/** Finishes a range that is short or one run, without the kernel. False, with nothing changed, if it is neither. */
export function sortShortOrRun(
  { order, trace }: Permutation,
  keys: Float64Array,
  sign: number,
  from: number,
  to: number,
  ties?: Ranges,
): boolean {
  const run = leadingRun(keys, order, sign, from, to);
  const sorted = Math.abs(run);
  if (sorted < to && to - from > INSERTION_LENGTH) return false;
  if (run < 0) reverseIndices(order, from, sorted);
  const comparisons = sorted - from - 1 + insertionSort(keys, order, sign, from, sorted, to);
  record(trace, sorted < to ? 'insertion' : 'run', comparisons);
  for (let start = from, i = from + 1; ties && i <= to; i++) {
    if (i < to && keys[order[i]] === keys[order[start]]) continue;
    ties.add(start, i);
    start = i;
  }
  return true;
}
