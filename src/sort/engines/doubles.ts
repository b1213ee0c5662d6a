import type { RawCompare, Rule } from '../../order/rule.js';
import { DOUBLES, DOUBLES_WITH_SIGNED_ZERO, KEYS } from '../../wasm/layout.js';
import type { Ranges, Sorting } from '../sorting.js';
import { moveIndices, reverseIndices } from './indices.js';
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
    moveIndices(u32, at, this.order, this.start + from, count);
  }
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

/** The end of the run at `from`. A strictly descending one is turned round. */
function leadingRun(keys: Float64Array, order: Uint32Array, sign: number, from: number, to: number): number {
  let end = from + 1;
  while (end < to && keys[order[end]] * sign < keys[order[end - 1]] * sign) end++;
  reverseIndices(order, from, end);
  while (end < to && keys[order[end]] * sign >= keys[order[end - 1]] * sign) end++;
  return end;
}

/** Inserts the items from `sorted` on into the run before them, and returns the number of comparisons. */
function insertionSort(
  keys: Float64Array,
  order: Uint32Array,
  sign: number,
  from: number,
  sorted: number,
  to: number,
): number {
  let comparisons = 0;
  for (let i = sorted; i < to; i++) {
    const item = order[i];
    const key = keys[item] * sign;
    let at = i;
    for (; at > from && key < keys[order[at - 1]] * sign; at--) order[at] = order[at - 1];
    order[at] = item;
    comparisons += i - at + (at > from ? 1 : 0);
  }
  return comparisons;
}

/** Finishes a range that is short or one run, without the kernel. False if it is neither. */
function sortSimple(
  { order, trace }: Sorting,
  keys: Float64Array,
  sign: number,
  from: number,
  to: number,
  ties?: Ranges,
): boolean {
  const sorted = leadingRun(keys, order, sign, from, to);
  if (sorted < to && to - from > INSERTION_LENGTH) return false;
  const comparisons = sorted - from - 1 + insertionSort(keys, order, sign, from, sorted, to);
  if (trace) {
    trace.engines.add(sorted < to ? 'insertion' : 'run');
    trace.comparisons += comparisons;
  }
  for (let start = from, i = from + 1; ties && i <= to; i++) {
    if (i < to && keys[order[i]] === keys[order[start]]) continue;
    ties.add(start, i);
    start = i;
  }
  return true;
}

function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function sortOnKernel(
  sorting: Sorting,
  keys: Float64Array,
  rule: Rule,
  from: number,
  to: number,
  ties?: Ranges,
): boolean {
  const count = to - from;
  const space = sortPool.borrow(KEYS + count * 24);
  if (!space) return false;
  space.kernel.setEncoding(rule.compare ? DOUBLES_WITH_SIGNED_ZERO : DOUBLES, rule.sign < 0 ? 1 : 0, 0);
  const indices = radixSort(space, new RangeSource(keys, sorting.order, from, count));
  if (indices >= 0) {
    sorting.trace?.engines.add('radix');
    moveIndices(sorting.order, from, space.u32, indices, count);
    if (ties) addKernelTies(space, from, count, ties);
  }
  sortPool.giveBack(space);
  return indices >= 0;
}

/** Orders ranges by keys that are doubles, none of them NaN. The rule's comparator, if any, is `totalOrder`. */
export function refineDoubles(sorting: Sorting, keys: Float64Array, rule: Rule, ranges: Ranges, ties?: Ranges): void {
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    if (!rule.compare && sortSimple(sorting, keys, rule.sign, from, to, ties)) continue;
    if (sortOnKernel(sorting, keys, rule, from, to, ties)) continue;
    new MergeSort(sorting, keys, rule.compare ?? (compareDoubles as RawCompare), rule.sign).refineRange(from, to, ties);
  }
}
