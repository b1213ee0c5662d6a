import { type NumberArray, stage, unstage } from '../../input/stage.js';
import { INSERTION_LENGTH } from '../numbers/indexed.js';

/** Sorts doubles in place by insertion. Returns how many were below the one before, or -1, unsorted, if one is NaN. */
function sortDoubles(values: Float64Array, from: number, to: number, sign: number): number {
  let falls = 0;
  for (let i = from, last = -Infinity; i < to; i++) {
    const key = values[i] * sign;
    if (Number.isNaN(key)) return -1;
    falls += +(key < last);
    last = key;
  }
  if (falls === 0) return 0;
  if (falls === to - from - 1) {
    for (let i = from, j = to - 1; i < j; i++, j--) {
      const value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
    return falls;
  }
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    const key = value * sign;
    let at = i;
    for (; at > from && key < values[at - 1] * sign; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return falls;
}

let spare: Float64Array | undefined;

/** Sorts a short range in place. False, with the array unchanged, if an element is NaN or no number. */
export function sortShortNumbers(array: NumberArray | unknown[], from: number, count: number, sign: number): boolean {
  if (!Array.isArray(array) && array instanceof Float64Array) return sortDoubles(array, from, from + count, sign) >= 0;
  // The buffer is taken, not shared: reading or writing an array can run code that comes back here.
  const values = spare ?? new Float64Array(INSERTION_LENGTH);
  spare = undefined;
  const falls = stage(array, from, count, values, 0) ? sortDoubles(values, 0, count, sign) : -1;
  if (falls > 0) unstage(values, 0, count, array, from);
  spare = values;
  return falls >= 0;
}
