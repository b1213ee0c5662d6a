import { type NumberArray, stage, unstage } from '../../wasm/stage.js';
import { INSERTION_LENGTH } from './doubles.js';

/** Whether a range is in order already, with no NaN. */
function inOrder(values: Float64Array, from: number, to: number, sign: number): boolean {
  let last = -Infinity;
  for (let i = from; i < to; i++) {
    const key = values[i] * sign;
    if (!(last <= key)) return false;
    last = key;
  }
  return true;
}

function hasNaN(values: Float64Array, from: number, to: number): boolean {
  for (let i = from; i < to; i++) if (Number.isNaN(values[i])) return true;
  return false;
}

function insertionSort(values: Float64Array, from: number, to: number, sign: number): void {
  let run = from + 1;
  while (run < to && values[run] * sign < values[run - 1] * sign) run++;
  for (let i = from, j = run - 1; i < j; i++, j--) {
    const value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
  for (let i = run; i < to; i++) {
    const value = values[i];
    const key = value * sign;
    let at = i;
    for (; at > from; at--) {
      const other = values[at - 1];
      if (key >= other * sign) break;
      values[at] = other;
    }
    values[at] = value;
  }
}

/** Sorts doubles in place. False if that changed nothing, and undefined, with nothing changed, if one is NaN. */
function sortDoubles(values: Float64Array, from: number, to: number, sign: number): boolean | undefined {
  if (inOrder(values, from, to, sign)) return false;
  if (hasNaN(values, from, to)) return undefined;
  insertionSort(values, from, to, sign);
  return true;
}

let spare: Float64Array | undefined;

/** Sorts a short range in place. False, with the array unchanged, if an element is NaN or no number. */
export function sortFewNumbers(array: NumberArray | unknown[], from: number, count: number, sign: number): boolean {
  if (!Array.isArray(array) && array instanceof Float64Array)
    return sortDoubles(array, from, from + count, sign) !== undefined;
  // The buffer is taken, not shared: reading or writing an array can run code that comes back here.
  const values = spare ?? new Float64Array(INSERTION_LENGTH);
  spare = undefined;
  const moved = stage(array, from, count, values, 0) ? sortDoubles(values, 0, count, sign) : undefined;
  if (moved) unstage(values, 0, count, array, from);
  spare = values;
  return moved !== undefined;
}
