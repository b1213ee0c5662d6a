import { toArray } from '../../input/boxed.js';
import type { CollectedValues } from '../../series/collected-values.js';

/** A statistic of the values that are present in a window, which enter at one end and leave at the other. */
export interface SlidingWindow {
  add(x: number, index: number): void;
  remove(x: number, index: number): void;
  /** The statistic of the `count` values that it holds, which lie from `from` to before `to` and are enough to define it. */
  value(count: number, from: number, to: number): number;
}

/** Where the windows lie. Each ends with its own item. */
export interface Extent {
  /** The most items in one. */
  readonly size: number;
  /** Where each starts, unless each is as long as it can be. */
  readonly starts?: Int32Array;
}

/**
 * Writes for each value the statistic of its window. NaN stands for a missing value, and is the result where fewer than
 * `least` are present, or where one is missing and `propagates`.
 */
export function slide(
  values: Float64Array,
  results: Float64Array,
  window: SlidingWindow,
  { size, starts }: Extent,
  least: number,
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
    results[i] = count < least || (propagates && count <= i - from) ? NaN : window.value(count, from, i + 1);
  }
}

/** A number for each of a sample's items, which `fill` works out from the values. It ends the use of the sample. */
export function perItem(
  sample: CollectedValues,
  typed: boolean,
  fill: (values: Float64Array, results: Float64Array) => void,
): number[] | Float64Array {
  const { count, scratch, values } = sample;
  const results = typed ? new Float64Array(count) : scratch.doubles(count).subarray(0, count);
  fill(values.doubles.subarray(0, count), results);
  const list = typed ? results : toArray(results);
  sample.release();
  return list;
}
