import { Heap } from './heap.js';
import type { SlidingWindow } from './window.js';

/** The values present, or with `missing` the others. */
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

/** The equal values in a window: how many, and where the first and the last stand. */
interface Equals {
  count: number;
  first: number;
  last: number;
}

/** The mode, or the number of distinct values. A heap has the first of each value, the most common on top. */
export class ModeWindow implements SlidingWindow {
  private readonly byValue = new Map<number, Equals>();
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
    const equals = this.byValue.get(x) ?? { count: 0, first: index, last: index };
    if (equals.count++ === 0) this.byValue.set(x, equals);
    else this.heap.remove(equals.first);
    this.next[equals.last] = index;
    equals.last = index;
    this.heap.push(-equals.count, equals.first);
  }

  remove(_x: number, index: number): void {
    const x = this.keys[index];
    const equals = this.byValue.get(x) as Equals;
    this.heap.remove(index);
    equals.first = this.next[index];
    if (--equals.count === 0) this.byValue.delete(x);
    else this.heap.push(-equals.count, equals.first);
  }

  value(): number {
    return this.distinct ? this.heap.length : this.values[this.heap.indices[0]];
  }
}
