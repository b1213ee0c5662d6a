import { signOrThrow, toComparisonResult } from '../order/compare.js';
import type { RawCompare } from '../order/rule.js';
import { moveIndices, reverseIndices } from './indices.js';
import type { Permutation, Ranges } from './permutation.js';
import { record } from './permutation.js';

/** Short runs are extended by binary insertion to between half this length and this length. */
const MAX_INSERTION_LENGTH = 64;

/** A merge starts to gallop after this many consecutive items from one run. The threshold then adapts to the data. */
const INITIAL_GALLOP_AFTER = 7;

/** A longer merge reads keys that have left the CPU cache, so it prefetches them, `PREFETCH_COUNT` at a time. */
const MAX_CACHED_MERGE = 8192;
const PREFETCH_COUNT = 128;

/** The depth at which powersort merges two neighbouring runs: the first bit in which their midpoints / n differ. */
function powerOf(start: number, middle: number, end: number, count: number): number {
  let a = (start + middle) / (2 * count);
  let b = (middle + end) / (2 * count);
  let power = 0;
  for (; Math.floor(a) === Math.floor(b); power++) {
    a *= 2;
    b *= 2;
  }
  return power;
}

/**
 * A stable natural merge sort of indices by their keys. No loop relies on the comparator to terminate, so an
 * inconsistent one still yields a permutation.
 */
export class MergeSort {
  private readonly order: Uint32Array;
  private readonly compare: RawCompare;
  private gallopAfter = INITIAL_GALLOP_AFTER;
  /** Whether a hint has reordered the items, in which case ties must be broken by index to keep the sort stable. */
  private hinted = false;
  /** Stops the compiler from removing the loop in `prefetch` as dead code. */
  fetched = 0;

  constructor(
    private readonly permutation: Permutation,
    private readonly keys: ArrayLike<unknown>,
    compare: RawCompare,
    private readonly sign: number,
    name = 'merge',
  ) {
    const { order, trace } = permutation;
    this.order = order;
    this.compare = compare;
    if (!trace) return;
    this.compare = (a, b) => {
      record(trace, name, 1);
      return compare(a, b);
    };
  }

  /** Sorts each range, and adds to `ties`, if given, the ranges of equal keys in them. */
  sortRanges(ranges: Ranges, ties: Ranges | undefined): void {
    for (let i = 0; i < ranges.length; i += 2) this.sortRange(ranges.bounds[i], ranges.bounds[i + 1], ties);
  }

  sortRange(from: number, to: number, ties?: Ranges): void {
    // A length that divides the range into a power of two of runs, or just under, keeps the merges balanced.
    let minRun = to - from;
    while (minRun >= MAX_INSERTION_LENGTH) minRun = Math.ceil(minRun / 2);
    const end = this.nextRun(from, to, minRun);
    if (end < to) this.mergeRuns(from, end, to, (start) => this.nextRun(start, to, minRun));
    if (ties) this.findTies(from, to, ties);
  }

  /** As `sortRange`, after a hint has nearly sorted the range. If the hint was right, each key is compared once. */
  finishRange(from: number, to: number, ties?: Ranges): void {
    this.hinted = true;
    this.mergeRuns(from, this.nextRun(from, to, 1), to, (start) => this.nextRun(start, to, 1));
    this.hinted = false;
    if (ties) this.findTies(from, to, ties);
  }

  private findTies(from: number, to: number, ties: Ranges): void {
    const { order } = this;
    let start = from;
    for (let i = from + 1; i < to; i++) {
      if (this.compareItems(order[i - 1], order[i]) === 0) continue;
      ties.add(start, i);
      start = i;
    }
    ties.add(start, to);
  }

  /** Negative if the item with index `i` goes before the one with index `j`. */
  compareItems(i: number, j: number): number {
    return this.compareKeys(this.keys[i], this.keys[j], i, j);
  }

  /** As `compareItems`, for loops that keep a key from one comparison to the next. */
  private compareKeys(a: unknown, b: unknown, i: number, j: number): number {
    const { compare } = this;
    const result = compare(a, b);
    const comparison = typeof result === 'number' && !Number.isNaN(result) ? result : this.check(result, i, j);
    return comparison === 0 && this.hinted ? i - j : comparison * this.sign;
  }

  private check(result: unknown, i: number, j: number): number {
    const { keys, permutation } = this;
    return signOrThrow(toComparisonResult(result, keys[i], keys[j]), permutation.indexOf(i), permutation.indexOf(j));
  }

  /** Merges ascending runs in powersort's order. The first ends at `first`, and `endOf` gives the end of each other. */
  mergeRuns(from: number, first: number, to: number, endOf: (start: number) => number): void {
    let start = from;
    let middle = first;
    const starts: number[] = [];
    const powers: number[] = [];
    while (middle < to) {
      const end = endOf(middle);
      const power = powerOf(start - from, middle - from, end - from, to - from);
      while (powers.length > 0 && powers[powers.length - 1] > power) {
        powers.pop();
        start = this.merge(starts.pop() as number, start, middle);
      }
      starts.push(start);
      powers.push(power);
      start = middle;
      middle = end;
    }
    while (starts.length > 0) start = this.merge(starts.pop() as number, start, to);
  }

  /** Makes an ascending run of at least `minRun` items at `from`, and returns its end. */
  private nextRun(from: number, to: number, minRun: number): number {
    const { order } = this;
    let end = from + 1;
    let comparison = 0;
    for (; end < to; end++) {
      comparison = this.compareItems(order[end - 1], order[end]);
      if (comparison !== 0) break;
    }
    if (comparison < 0) {
      do end++;
      while (end < to && this.compareItems(order[end - 1], order[end]) <= 0);
    } else if (comparison > 0) {
      // Each block of ties is reversed first, so that reversing the whole run restores their input order.
      let block = from;
      for (; comparison >= 0; comparison = end < to ? this.compareItems(order[end - 1], order[end]) : -1) {
        if (comparison > 0) {
          reverseIndices(order, block, end);
          block = end;
        }
        end++;
      }
      reverseIndices(order, block, end);
      reverseIndices(order, from, end);
    }
    for (const stop = Math.min(from + minRun, to); end < stop; end++) {
      const item = order[end];
      const place = this.bisect(item, order, from, end, true);
      for (let i = end; i > place; i--) order[i] = order[i - 1];
      order[place] = item;
    }
    return end;
  }

  /**
   * Whether `other` goes before `item`. If `earlier`, `other` came first in the input and so goes first on a tie. The
   * earlier key is always the comparator's first argument.
   */
  private precedes(other: number, key: unknown, item: number, earlier: boolean): boolean {
    const otherKey = this.keys[other];
    return earlier
      ? this.compareKeys(otherKey, key, other, item) <= 0
      : this.compareKeys(key, otherKey, item, other) > 0;
  }

  /** Where `item` belongs in a sorted range of `run`. */
  private bisect(item: number, run: Uint32Array, from: number, to: number, earlier: boolean): number {
    let low = from;
    let high = to;
    const key = this.keys[item];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.precedes(run[middle], key, item, earlier)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** As `bisect`, in about 2 log2(distance from `from`) comparisons. */
  private gallop(item: number, run: Uint32Array, from: number, to: number, earlier: boolean): number {
    let low = from;
    let probe = from;
    while (probe < to && this.precedes(run[probe], this.keys[item], item, earlier)) {
      low = probe + 1;
      probe += low - from;
    }
    return this.bisect(item, run, low, Math.min(probe, to), earlier);
  }

  /** Reads the types of the next keys, so that their cache misses overlap. In the merge loop they would be serial. */
  private prefetch(run: Uint32Array, from: number, to: number): void {
    const { keys } = this;
    let objects = 0;
    for (let i = from, end = Math.min(from + PREFETCH_COUNT, to); i < end; i++)
      if (typeof keys[run[i]] === 'object') objects++;
    this.fetched = objects;
  }

  /** Merges two neighbouring runs, and returns where the result starts. */
  private merge(from: number, middle: number, to: number): number {
    const { keys, order } = this;
    let out = this.gallop(order[middle], order, from, middle, true);
    if (out === middle) return from;
    const buffer = this.permutation.buffer;
    const leftEnd = middle - out;
    moveIndices(buffer, 0, order, out, leftEnd);
    let left = 0;
    let right = middle;
    const uncached = to - out > MAX_CACHED_MERGE;
    order[out++] = order[right++];

    while (left < leftEnd && right < to) {
      // The number of consecutive items taken from one run: positive for the left run, negative for the right.
      let streak = 0;
      const limit = this.gallopAfter;
      for (let a = buffer[left], b = order[right], x = keys[a], y = keys[b]; ; ) {
        if (this.compareKeys(x, y, a, b) <= 0) {
          order[out++] = a;
          streak = streak > 0 ? streak + 1 : 1;
          if (++left === leftEnd || streak >= limit) break;
          if (uncached && left % PREFETCH_COUNT === 0) this.prefetch(buffer, left, leftEnd);
          a = buffer[left];
          x = keys[a];
        } else {
          order[out++] = b;
          streak = streak < 0 ? streak - 1 : -1;
          if (++right === to || -streak >= limit) break;
          if (uncached && right % PREFETCH_COUNT === 0) this.prefetch(order, right, to);
          b = order[right];
          y = keys[b];
        }
      }

      while (left < leftEnd && right < to) {
        const leftWins = this.gallop(order[right], buffer, left, leftEnd, true) - left;
        moveIndices(order, out, buffer, left, leftWins);
        out += leftWins;
        left += leftWins;
        if (left === leftEnd) break;
        order[out++] = order[right++];
        const rightWins = this.gallop(buffer[left], order, right, to, false) - right;
        moveIndices(order, out, order, right, rightWins);
        out += rightWins;
        right += rightWins;
        order[out++] = buffer[left++];
        if (leftWins < INITIAL_GALLOP_AFTER && rightWins < INITIAL_GALLOP_AFTER) {
          this.gallopAfter++;
          break;
        }
        if (this.gallopAfter > 1) this.gallopAfter--;
      }
    }
    moveIndices(order, out, buffer, left, leftEnd - left);
    return from;
  }
}
