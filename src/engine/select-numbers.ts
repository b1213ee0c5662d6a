import type { Numbers } from '../input/stage.js';
import { DOUBLES, KEYS } from '../wasm/layout.js';
import { sortPool } from './kernel.js';
import { radixSort } from './radix.js';
import { selectItems } from './select.js';
import { NumberSource } from './values.js';

/**
 * The values at `ranks`, from 0, of the sorted numbers, by radix selection: only the buckets that hold a rank are
 * sorted. Nothing if an element is NaN or no number, or if the kernel cannot run. Zeros come back as 0.
 */
export function kernelSelect(numbers: Numbers, ranks: readonly number[]): number[] | undefined {
  const count = numbers.length;
  const space = sortPool.borrow(KEYS + count * 16);
  if (!space) return undefined;
  space.kernel.setEncoding(DOUBLES, 0, 0);
  // The last place is asked for too, because a NaN would be there.
  const places = [...ranks, count - 1].sort((a, b) => a - b);
  let values: number[] | undefined;
  if (radixSort(space, new NumberSource(numbers, 0, count), places) >= 0) {
    space.kernel.decode(KEYS, KEYS + count * 8);
    const { f64 } = space;
    if (!Number.isNaN(f64[KEYS / 8 + count - 1])) values = ranks.map((rank) => f64[KEYS / 8 + rank]);
  }
  sortPool.giveBack(space);
  return values;
}

/** The values at `ranks` of doubles that hold no NaN, in linear time. The input is unchanged. */
export function selectNumbers(values: Float64Array, ranks: readonly number[]): number[] {
  return (
    kernelSelect(values, ranks) ??
    selectItems(values.length, ranks, (i, j) => values[i] - values[j]).map((index) => values[index] + 0)
  );
}
