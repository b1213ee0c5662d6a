import { rewrite } from '../../input/lists.js';
import { BEFORE, INCOMPARABLE, precedes } from '../../order/precedes.js';
import type { Trace } from '../permutation.js';
import { record } from '../permutation.js';
import { runEnd } from '../runs.js';

/** Where a key goes among the first `count` of `sorted`, after its equals; or -1 if `precedes` cannot compare them. */
function insertionPoint(key: unknown, sorted: readonly unknown[], count: number, sign: number, trace?: Trace): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (trace) trace.comparisons++;
    const comparison = precedes(key, sorted[middle], sign);
    if (comparison === INCOMPARABLE) return -1;
    if (comparison === BEFORE) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Sorts a few items in place, from `from` on, by binary insertion on `keys`, which may be the array itself. That is
 * faster than even setting up the pipeline's scratch. Returns false, with the array unchanged, if `precedes` cannot
 * compare the keys.
 */
export function sortShortByKeys(
  array: unknown[],
  from: number,
  keys: readonly unknown[],
  sign: number,
  trace?: Trace,
): boolean {
  const count = keys.length;
  const end = runEnd(keys, 0, count, sign);
  if (end === 0) return false;
  const keyed = keys !== array;
  if (end === count) {
    // Holes must become undefined. If the items are their own keys, a hole would have failed the comparison above.
    if (keyed) rewrite(array, from, from + count);
    record(trace, 'run', count - 1);
    return true;
  }
  const run = Math.abs(end);
  const sorted = new Array<unknown>(count);
  const items = keyed ? new Array<unknown>(count) : sorted;
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    let at = i < run && end < 0 ? run - 1 - i : i;
    if (i >= run) {
      at = insertionPoint(key, sorted, i, sign, trace);
      if (at < 0) return false;
      for (let j = i; j > at; j--) sorted[j] = sorted[j - 1];
      if (keyed) for (let j = i; j > at; j--) items[j] = items[j - 1];
    }
    sorted[at] = key;
    if (keyed) items[at] = array[from + i];
  }
  rewrite(array, from, from + count);
  for (let i = 0; i < count; i++) array[from + i] = items[i];
  record(trace, run < count ? 'insertion' : 'run', Math.min(run, count - 1));
  return true;
}
