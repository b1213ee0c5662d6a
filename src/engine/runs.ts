// Nearly sorted input takes about one comparison a key, which costs less than storing the keys for another engine.

import { BEFORE, INCOMPARABLE, precedes } from '../order/precedes.js';
import { MAX_RUNS } from '../wasm/layout.js';
import { reverseIndices } from './indices.js';
import { MergeSort } from './merge.js';
import type { Permutation } from './permutation.js';
import { KEYS_PER_EXTRA_RUN } from './plan/thresholds.js';

/**
 * The end of the run at `from`, negated if it strictly descends. Zero if `precedes` cannot compare some key in the run,
 * or the key after it, with the previous one.
 */
export function runEnd(keys: readonly unknown[], from: number, to: number, sign: number): number {
  let last = keys[from];
  let direction = INCOMPARABLE;
  let end = from + 1;
  for (; end < to; end++) {
    const key = keys[end];
    const comparison = precedes(key, last, sign);
    if (comparison === INCOMPARABLE) return 0;
    if (comparison !== direction && direction !== INCOMPARABLE) break;
    direction = comparison;
    last = key;
  }
  return direction === BEFORE ? -end : end;
}

/**
 * The end of each run as `runEnd` gives it. Undefined if `precedes` cannot compare the keys, or if merging would be
 * slow.
 */
export function findRuns(keys: readonly unknown[], count: number, sign: number): number[] | undefined {
  const ends: number[] = [];
  for (let end = 0, breaks = 0; end < count; ) {
    const signed = runEnd(keys, end, count, sign);
    end = Math.abs(signed);
    if (end === 0 || ends.push(signed) >= MAX_RUNS + end / KEYS_PER_EXTRA_RUN) return undefined;
    const broken =
      end + 1 < count &&
      precedes(keys[end], keys[end - 2], sign) === BEFORE &&
      precedes(keys[end + 1], keys[end - 1], sign) === BEFORE;
    if (broken && ++breaks >= MAX_RUNS) return undefined;
  }
  return ends;
}

/** Orders a permutation by merging the runs of its keys. `ends` is the result of `findRuns`. */
export function mergeRuns(
  permutation: Permutation,
  keys: readonly unknown[],
  ends: readonly number[],
  sign: number,
): void {
  const { count, order } = permutation;
  let next = 0;
  const endOf = (start: number): number => {
    const end = ends[next++];
    if (end < 0) reverseIndices(order, start, -end);
    return Math.abs(end);
  };
  const compare = (earlier: unknown, later: unknown): number => (precedes(later, earlier, sign) === BEFORE ? 1 : -1);
  new MergeSort(permutation, keys, compare, 1, 'run merge').mergeRuns(0, endOf(0), count, endOf);
}
