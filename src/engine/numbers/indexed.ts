import { stage } from '../../input/stage.js';
import type { RawCompare, Rule } from '../../order/rule.js';
import { DOUBLES, DOUBLES_WITH_SIGNED_ZERO, KEYS } from '../../wasm/layout.js';
import { invertIndices, moveIndices, reverseIndices } from '../indices.js';
import { MergeSort } from '../merge.js';
import type { Permutation, Ranges } from '../permutation.js';
import { type SortSpace, sortPool } from './kernel.js';
import { type KeySource, radixSort } from './radix.js';

/** Up to this many keys, insertion in JavaScript is done before the kernel has its copy. */
export const INSERTION_LENGTH = 20;

/** Past this many keys, gathering them range by range misses the processor's cache of page addresses. */
const GATHER_LENGTH = 262144;

/** The keys of one range of the order. */
class RangeSource implements KeySource {
  constructor(
    private readonly keys: Float64Array,
    private readonly order: Uint32Array,
    readonly start: number,
    readonly count: number,
    /** Whether the keys stand by position in the order, rather than by item. */
    private readonly placed: boolean,
  ) {}

  loadKeys({ f64 }: SortSpace, from: number, count: number, at: number): boolean {
    const { keys, order } = this;
    const first = this.start + from;
    if (this.placed) return stage(keys, first, count, f64, at);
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

/** The end of the run at `from`, negated if it strictly descends. */
function leadingRun(keys: Float64Array, order: Uint32Array, sign: number, from: number, to: number): number {
  let last = keys[order[from]] * sign;
  const falling = keys[order[from + 1]] * sign < last;
  let end = from + 1;
  for (; end < to; end++) {
    const key = keys[order[end]] * sign;
    if (key < last !== falling) break;
    last = key;
  }
  return falling ? -end : end;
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

/** Finishes a range that is short or one run, without the kernel. False, with nothing changed, if it is neither. */
function sortSimple(
  { order, trace }: Permutation,
  keys: Float64Array,
  sign: number,
  from: number,
  to: number,
  ties?: Ranges,
): boolean {
  const run = leadingRun(keys, order, sign, from, to);
  const sorted = Math.abs(run);
  if (sorted < to && to - from > INSERTION_LENGTH) return false;
  if (run < 0) reverseIndices(order, from, sorted);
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

function sortOnKernel(permutation: Permutation, source: RangeSource, rule: Rule, ties?: Ranges): boolean {
  const { start, count } = source;
  const space = sortPool.borrow(KEYS + count * 24);
  if (!space) return false;
  space.kernel.setEncoding(rule.compare ? DOUBLES_WITH_SIGNED_ZERO : DOUBLES, rule.sign < 0 ? 1 : 0, 0);
  const indices = radixSort(space, source);
  if (indices >= 0) {
    permutation.trace?.engines.add('radix');
    moveIndices(permutation.order, start, space.u32, indices, count);
    if (ties) addKernelTies(space, start, count, ties);
  }
  sortPool.giveBack(space);
  return indices >= 0;
}

/** The keys by position in the order, where that is free or pays. Dealing them out is 4 times faster than gathering. */
function placeKeys(permutation: Permutation, keys: Float64Array, { items, length }: Ranges): Float64Array | undefined {
  const { count, order } = permutation;
  // The range of all the items is in input order.
  if (length === 2 && items === count) return keys;
  if (length === 2 || items < Math.max(GATHER_LENGTH, count / 2, length * INSERTION_LENGTH)) return undefined;
  const places = permutation.buffer;
  invertIndices(places, order, 0, count);
  const placed = permutation.scratch.doubles(count);
  for (let i = 0; i < count; i++) placed[places[i]] = keys[i];
  return placed;
}

/** Orders ranges by keys that are doubles, none of them NaN. The rule's comparator, if any, is `totalOrder`. */
export function orderByDoubles(
  permutation: Permutation,
  keys: Float64Array,
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const placed = placeKeys(permutation, keys, ranges);
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    if (!rule.compare && sortSimple(permutation, keys, rule.sign, from, to, ties)) continue;
    const source = new RangeSource(placed ?? keys, permutation.order, from, to - from, placed !== undefined);
    if (sortOnKernel(permutation, source, rule, ties)) continue;
    new MergeSort(permutation, keys, rule.compare ?? (compareDoubles as RawCompare), rule.sign).sortRange(
      from,
      to,
      ties,
    );
  }
}
