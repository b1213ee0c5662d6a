import { toArray } from '../../input/boxed.js';
import type { CollectedValues } from '../../series/collected-values.js';

/** A statistic of the values that are present in a window, which enter at one end and leave at the other. */
export interface SlidingWindow {
  add(x: number, index: number): void;
  remove(x: number, index: number): void;
  /** The statistic of the window's `count` values, at indices `from` to before `to`. There are enough to define it. */
  value(count: number, from: number, to: number): number;
}

/** The bounds of each item's window, which ends with that item. */
export interface WindowBounds {
  /** The largest number of items in a window. */
  readonly size: number;
  /** The start of each window. If absent, each has `size` items, or as many as there are so far. */
  readonly starts?: Int32Array;
}

/**
 * Writes for each value the statistic of its window. NaN stands for a missing value. The result is NaN if fewer than
 * `minCount` values are present, or if one is missing and `propagates` is set.
 */
export function slide(
  values: Float64Array,
  results: Float64Array,
  window: SlidingWindow,
  { size, starts }: WindowBounds,
  minCount: number,
  propagates: boolean,
): void {
  for (let i = 0, from = 0, count = 0; i < values.length; i++) {
    for (const start = starts === undefined ? i + 1 - size : starts[i]; from < start; from++) {
      if (Number.isNaN(values[from])) continue;
      window.remove(values[from], from);
      count--;
    }
    if (!Number.isNaN(values[i])) {
      window.add(values[i], i);
      count++;
    }
    results[i] = count < minCount || (propagates && count <= i - from) ? NaN : window.value(count, from, i + 1);
  }
}

/** A result for each item, which `fill` computes from the values. It releases `collected`. */
export function resultPerItem(
  collected: CollectedValues,
  typed: boolean,
  fill: (values: Float64Array, results: Float64Array) => void,
): number[] | Float64Array {
  const { count, scratch, values } = collected;
  const results = typed ? new Float64Array(count) : scratch.doubles(count).subarray(0, count);
  fill(values.doubles.subarray(0, count), results);
  const list = typed ? results : toArray(results);
  collected.release();
  return list;
}
