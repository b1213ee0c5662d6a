import { Heap } from './heap.js';
import type { SlidingWindow } from './window.js';

/** Counts the values that are present, or with `missing` those that are missing. */
export function countWindow(missing: boolean): SlidingWindow {
  return { add() {}, remove() {}, value: (count, from, to) => (missing ? to - from - count : count) };
}

/** The first value that is present, or with `last` the last. */
export function endWindow(values: Float64Array, last: boolean): SlidingWindow {
  let [earliest, latest] = [0, 0];
  return {
    add(_x, index) {
      latest = index;
    },
    remove() {},
    value(_count, from) {
      while (earliest < from || Number.isNaN(values[earliest])) earliest++;
      return values[last ? latest : earliest];
    },
  };
}

/** The occurrences of one value in a window: how many, and the indices of the first and the last. */
interface Occurrences {
  count: number;
  first: number;
  last: number;
}

/** The mode, or the number of distinct values. A heap holds each value's first index, with the most common on top. */
export class ModeWindow implements SlidingWindow {
  private readonly byValue = new Map<number, Occurrences>();
  private readonly heap: Heap;
  /** For each index, that of the next equal value. */
  private readonly next: Int32Array;

  /** `keys` are equal where the values are. */
  constructor(
    private readonly values: Float64Array,
    private readonly keys: Float64Array,
    size: number,
    private readonly distinct: boolean,
  ) {
    this.heap = new Heap(size);
    this.next = new Int32Array(values.length);
  }

  add(_x: number, index: number): void {
    const x = this.keys[index];
    const occurrences = this.byValue.get(x) ?? { count: 0, first: index, last: index };
    if (occurrences.count++ === 0) this.byValue.set(x, occurrences);
    else this.heap.remove(occurrences.first);
    this.next[occurrences.last] = index;
    occurrences.last = index;
    this.heap.push(-occurrences.count, occurrences.first);
  }

  remove(_x: number, index: number): void {
    const x = this.keys[index];
    const occurrences = this.byValue.get(x) as Occurrences;
    this.heap.remove(index);
    occurrences.first = this.next[index];
    if (--occurrences.count === 0) this.byValue.delete(x);
    else this.heap.push(-occurrences.count, occurrences.first);
  }

  value(): number {
    return this.distinct ? this.heap.length : this.values[this.heap.indices[0]];
  }
}
