import type { NumberArray } from '../../input/key-types.js';
import { stage, unstage } from '../../input/stage.js';
import type { Trace } from '../permutation.js';
import { record } from '../permutation.js';
import { INSERTION_LENGTH } from '../plan/thresholds.js';

/**
 * Sorts doubles in place by insertion. Returns how many were out of order with the previous one; or -1, without
 * sorting, if one is NaN.
 */
function sortDoubles(values: Float64Array, from: number, to: number, sign: number, trace?: Trace): number {
  let descents = 0;
  for (let i = from, last = -Infinity; i < to; i++) {
    const key = values[i] * sign;
    if (Number.isNaN(key)) return -1;
    descents += +(key < last);
    last = key;
  }
  if (trace && to - from > 1)
    record(trace, descents === 0 || descents === to - from - 1 ? 'run' : 'insertion', to - from - 1);
  if (descents === 0) return 0;
  if (descents === to - from - 1) {
    for (let i = from, j = to - 1; i < j; i++, j--) {
      const value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
    return descents;
  }
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    const key = value * sign;
    let at = i;
    for (; at > from && key < values[at - 1] * sign; at--) values[at] = values[at - 1];
    values[at] = value;
    if (trace) trace.comparisons += i - at + +(at > from);
  }
  return descents;
}

let idleBuffer: Float64Array | undefined;

/** Sorts a short range in place. False, with the array unchanged, if an element is NaN or not a number at all. */
export function sortShortNumbers(
  array: NumberArray | unknown[],
  from: number,
  count: number,
  sign: number,
  trace?: Trace,
): boolean {
  if (!Array.isArray(array) && array instanceof Float64Array)
    return sortDoubles(array, from, from + count, sign, trace) >= 0;
  // The buffer is taken while in use, because reading or writing an array can run user code that re-enters here.
  const values = idleBuffer ?? new Float64Array(INSERTION_LENGTH);
  idleBuffer = undefined;
  const descents = stage(array, from, count, values, 0) ? sortDoubles(values, 0, count, sign, trace) : -1;
  if (descents > 0) unstage(values, 0, count, array, from);
  idleBuffer = values;
  return descents >= 0;
}
