/** A statistic of the values that are present in a window, which enter at one end and leave at the other. */
export interface Slider {
  add(x: number, index: number): void;
  remove(x: number, index: number): void;
  /** The statistic of the `count` values that it holds, which lie from `from` to before `to`; NaN if there is none. */
  value(count: number, from: number, to: number): number;
}

/**
 * Writes for each value the statistic of the last `size` up to it. NaN stands for a missing value, and is the result
 * where fewer than `least` are present, or where one is missing and `propagates`.
 */
export function slide(
  values: Float64Array,
  results: Float64Array,
  window: Slider,
  size: number,
  least: number,
  propagates: boolean,
): void {
  for (let i = 0, count = 0; i < values.length; i++) {
    const from = Math.max(i + 1 - size, 0);
    if (from > 0 && !Number.isNaN(values[from - 1])) {
      window.remove(values[from - 1], from - 1);
      count--;
    }
    if (!Number.isNaN(values[i])) {
      window.add(values[i], i);
      count++;
    }
    results[i] = count < least || (propagates && count <= i - from) ? NaN : window.value(count, from, i + 1);
  }
}
