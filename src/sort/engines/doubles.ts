import type { RawCompare, Rule } from '../../order/rule.js';
import { totalOrder } from '../../order/total-order.js';
import { DOUBLES, DOUBLES_WITH_SIGNED_ZERO, KEYS } from '../../wasm/layout.js';
import type { Ranges, Sorting } from '../sorting.js';
import { type SortSpace, sortPool } from './kernel.js';
import { MergeSort } from './merge-sort.js';
import { type KeySource, radixSort } from './radix.js';

/** Up to this many keys, insertion in JavaScript is done before the kernel has its copy. */
export const INSERTION_LENGTH = 20;

/** The keys of one range of the order. */
class RangeSource implements KeySource {
  constructor(
    private readonly keys: Float64Array,
    private readonly order: Uint32Array,
    private readonly start: number,
    readonly count: number,
  ) {}

  loadKeys({ f64 }: SortSpace, from: number, count: number, at: number): boolean {
    const { keys, order } = this;
    const first = this.start + from;
    for (let i = 0; i < count; i++) f64[at + i] = keys[order[first + i]];
    return true;
  }

  loadIndices({ u32 }: SortSpace, from: number, count: number, at: number): void {
    copyIndices(u32, at, this.order, this.start + from, count);
  }
}

function copyIndices(target: Uint32Array, to: number, source: Uint32Array, from: number, count: number): void {
  if (count < 64) for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  else target.set(source.subarray(from, from + count), to);
}

/** Adds the stretches of equal keys that the kernel left, for the range of the order that starts at `from`. */
export function addKernelTies({ u32 }: SortSpace, from: number, count: number, ties: Pick<Ranges, 'add'>): void {
  let start = 0;
  for (let i = 1, at = KEYS / 4; i < count; i++, at += 2) {
    if (u32[at] === u32[at + 2] && u32[at + 1] === u32[at + 3]) continue;
    ties.add(from + start, from + i);
    start = i;
  }
  ties.add(from + start, from + count);
}

function insertionSort(
  sorting: Sorting,
  keys: Float64Array,
  sign: number,
  from: number,
  to: number,
  ties?: Ranges,
): void {
  const { order, trace } = sorting;
  let comparisons = 0;
  for (let i = from + 1; i < to; i++) {
    const item = order[i];
    const key = keys[item] * sign;
    let at = i;
    for (; at > from && key < keys[order[at - 1]] * sign; at--) order[at] = order[at - 1];
    order[at] = item;
    comparisons += i - at + (at > from ? 1 : 0);
  }
  if (trace) {
    trace.engines.add('insertion');
    trace.comparisons += comparisons;
  }
  for (let start = from, i = from + 1; ties && i <= to; i++) {
    if (i < to && keys[order[i]] === keys[order[start]]) continue;
    ties.add(start, i);
    start = i;
  }
}

function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Orders ranges by keys that are doubles, none of them NaN. */
export function refineDoubles(sorting: Sorting, keys: Float64Array, rule: Rule, ranges: Ranges, ties?: Ranges): void {
  const { order } = sorting;
  const signedZero = rule.compare === totalOrder;
  const space = ranges.items > INSERTION_LENGTH ? sortPool.borrow(KEYS + ranges.items * 24) : undefined;
  space?.kernel.setEncoding(signedZero ? DOUBLES_WITH_SIGNED_ZERO : DOUBLES, rule.sign < 0 ? 1 : 0, 0);
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    if (to - from <= INSERTION_LENGTH && !signedZero) {
      insertionSort(sorting, keys, rule.sign, from, to, ties);
      continue;
    }
    const indices = space ? radixSort(space, new RangeSource(keys, order, from, to - from)) : -1;
    if (space && indices >= 0) {
      sorting.trace?.engines.add('radix');
      copyIndices(order, from, space.u32, indices, to - from);
      if (ties) addKernelTies(space, from, to - from, ties);
    } else {
      const compare = (signedZero ? totalOrder : compareDoubles) as RawCompare;
      new MergeSort(sorting, keys, compare, rule.sign).refineRange(from, to, ties);
    }
  }
  if (space) sortPool.giveBack(space);
}
