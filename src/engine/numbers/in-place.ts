import { isTypedArray } from '../../input/collections.js';
import type { NumberArray } from '../../input/key-types.js';
import { type Numbers, stage, unstage } from '../../input/stage.js';
import { isShared } from '../../input/typed-arrays.js';
import type { Rule } from '../../order/rule.js';
import { totalOrder } from '../../order/total-order.js';
import { BLOCK, DOUBLES, DOUBLES_WITH_SIGNED_ZERO, KEYS, SIGNED, STAGE, UNSIGNED } from '../../wasm/layout.js';
import type { SortSpace } from './kernel.js';
import { type KeySource, radixSort } from './radix.js';

export class NumberSource implements KeySource {
  constructor(
    readonly numbers: Numbers,
    readonly start: number,
    readonly count: number,
  ) {}

  loadKeys(space: SortSpace, from: number, count: number, at: number): boolean {
    return stage(this.numbers, this.start + from, count, space.f64, at);
  }
}

/** The kernel encodes -0 as 0, and all NaNs as one value. This restores the originals, in their input order. */
function restoreTies(source: NumberSource, space: SortSpace, zeros: boolean): void {
  const { f64 } = space;
  const sorted = f64.subarray(KEYS / 8, KEYS / 8 + source.count);
  let nextZero = sorted.indexOf(0);
  let nextNaN = 0;
  if (!Number.isNaN(sorted[0])) for (nextNaN = sorted.length; Number.isNaN(sorted[nextNaN - 1]); ) nextNaN--;
  for (let from = 0; from < source.count; from += BLOCK) {
    const count = Math.min(BLOCK, source.count - from);
    source.loadKeys(space, from, count, STAGE / 8);
    for (let i = 0; i < count; i++) {
      const value = f64[STAGE / 8 + i];
      if (Number.isNaN(value)) sorted[nextNaN++] = value;
      else if (value === 0 && zeros) sorted[nextZero++] = value;
    }
  }
}

/**
 * Sorts numbers in place. Returns false, with nothing changed, if an element is not a number, if a missing value must
 * be reported, or if memory cannot grow.
 */
export function radixSortNumbers(source: NumberSource, rule: Rule, space: SortSpace): boolean {
  const { kernel } = space;
  const end = KEYS + source.count * 8;
  const signedZero = rule.compare === totalOrder;
  kernel.setEncoding(signedZero ? DOUBLES_WITH_SIGNED_ZERO : DOUBLES, +(rule.sign < 0), +(rule.missing === 'first'));
  if (radixSort(space, source) < 0) return false;
  kernel.decode(KEYS, end);
  if (rule.missing === 'throw' && Number.isNaN(space.f64[end / 8 - 1])) return false;
  if (kernel.wasLossy()) {
    if (isTypedArray(source.numbers) && isShared(source.numbers)) return false;
    restoreTies(source, space, !signedZero);
  }
  unstage(space.f64, KEYS / 8, source.count, source.numbers as NumberArray | unknown[], source.start);
  return true;
}

export function radixSortBigints(array: BigInt64Array | BigUint64Array, rule: Rule, space: SortSpace): boolean {
  // Copies between Float64Arrays keep every bit, so the integers can be copied as doubles.
  const bits = new Float64Array(array.buffer, array.byteOffset, array.length);
  space.kernel.setEncoding(array[Symbol.toStringTag] === 'BigInt64Array' ? SIGNED : UNSIGNED, +(rule.sign < 0), 0);
  const loadKeys = ({ f64 }: SortSpace, from: number, count: number, at: number): boolean => {
    f64.set(bits.subarray(from, from + count), at);
    return true;
  };
  if (radixSort(space, { count: bits.length, loadKeys }) < 0) return false;
  space.kernel.decode(KEYS, KEYS + bits.byteLength);
  bits.set(space.f64.subarray(KEYS / 8, KEYS / 8 + bits.length));
  return true;
}
