import { DOUBLES, KEYS } from '../../wasm/layout.js';
import { NumberSource } from '../numbers/in-place.js';
import { sortPool } from '../numbers/kernel.js';
import { radixSort } from '../numbers/radix.js';

/** Radix selection: only the buckets that hold a rank are sorted. Undefined if the kernel cannot run. */
export function selectByRadix(values: Float64Array, count: number, ranks: readonly number[]): number[] | undefined {
  const space = sortPool.borrow(KEYS + count * 16);
  if (!space) return undefined;
  space.kernel.setEncoding(DOUBLES, 0, 0);
  let found: number[] | undefined;
  if (radixSort(space, new NumberSource(values, 0, count), ranks) >= 0) {
    space.kernel.decode(KEYS, KEYS + count * 8);
    found = ranks.map((rank) => space.f64[KEYS / 8 + rank]);
  }
  sortPool.giveBack(space);
  return found;
}
