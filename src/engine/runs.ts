// Nearly sorted input takes about one comparison a key, which costs less than storing the keys for another engine.
// The general merge sort does more here: it calls a comparator, checks the answer and lengthens short runs.

import type { Rule } from '../order/rule.js';
import { MOST_RUNS } from '../wasm/layout.js';
import { moveIndices, reverseIndices } from './indices.js';
import type { Permutation } from './permutation.js';
import { BEFORE, isDefaultOrder, precedes, runEnd } from './precedes.js';

/** Beyond `MOST_RUNS`, one more run is allowed in this many keys, if it is a single key out of place that starts it. */
const KEYS_PER_STRAY = 24;

/** Wins in a row after which a merge gallops. */
const STREAK = 4;

class RunMerger {
  comparisons = 0;

  constructor(
    private readonly permutation: Permutation,
    private readonly keys: readonly unknown[],
    private readonly sign: number,
  ) {}

  private goesBefore(a: unknown, b: unknown): boolean {
    this.comparisons++;
    return precedes(a, b, this.sign) === BEFORE;
  }

  /** 0, then the end of each run as `runEnd` gives it. Nothing if a key is not plain, or merging would be slow. */
  findRuns(count: number): number[] | undefined {
    const { keys } = this;
    const bounds = [0];
    for (let end = 0, breaks = 0; end < count; ) {
      const signed = runEnd(keys, end, count, this.sign);
      end = Math.abs(signed);
      if (end === 0 || bounds.push(signed) > MOST_RUNS + end / KEYS_PER_STRAY) return undefined;
      const broken =
        end + 1 < count && this.goesBefore(keys[end], keys[end - 2]) && this.goesBefore(keys[end + 1], keys[end - 1]);
      if (broken && ++breaks >= MOST_RUNS) return undefined;
    }
    this.comparisons += count - 1;
    return bounds;
  }

  /** Merges ascending runs, split at the bound that is nearest their middle. */
  mergeRuns(bounds: readonly number[], first: number, last: number): void {
    if (last - first < 2) return;
    let split = first + 1;
    while (split < last - 1 && bounds[split] + bounds[split + 1] < bounds[first] + bounds[last]) split++;
    this.mergeRuns(bounds, first, split);
    this.mergeRuns(bounds, split, last);
    this.merge(bounds[first], bounds[split], bounds[last]);
  }

  /** Where `key` belongs in a sorted stretch of `run`, after its equals if `late`, in 2 log2(distance) comparisons. */
  private gallop(key: unknown, run: Uint32Array, from: number, to: number, late: boolean): number {
    const { keys } = this;
    let low = from;
    let high = to;
    for (let probe = from; low < high; ) {
      const other = keys[run[probe]];
      if (this.goesBefore(late ? key : other, late ? other : key) === late) high = probe;
      else low = probe + 1;
      probe = high < to ? (low + high) >>> 1 : Math.min(2 * low - from, to - 1);
    }
    return low;
  }

  private merge(from: number, middle: number, to: number): void {
    const { keys } = this;
    const { order, buffer } = this.permutation;
    let out = this.gallop(keys[order[middle]], order, from, middle, true);
    const leftEnd = middle - out;
    moveIndices(buffer, 0, order, out, leftEnd);
    let left = 0;
    let right = middle;
    for (let streak = 0; left < leftEnd && right < to; ) {
      const a = buffer[left];
      const b = order[right];
      if (streak >= STREAK) {
        const wins = this.gallop(keys[b], buffer, left, leftEnd, true) - left;
        moveIndices(order, out, buffer, left, wins);
        out += wins;
        left += wins;
        streak = 0;
      } else if (streak <= -STREAK) {
        const wins = this.gallop(keys[a], order, right, to, false) - right;
        moveIndices(order, out, order, right, wins);
        out += wins;
        right += wins;
        streak = 0;
      } else if (this.goesBefore(keys[b], keys[a])) {
        order[out++] = b;
        right++;
        streak = streak < 0 ? streak - 1 : -1;
      } else {
        order[out++] = a;
        left++;
        streak = streak > 0 ? streak + 1 : 1;
      }
    }
    moveIndices(order, out, buffer, left, leftEnd - left);
  }
}

/** Orders items that are their own plain keys and lie in few runs. False, with nothing changed, for anything else. */
export function mergeIfFewRuns(permutation: Permutation, items: ArrayLike<unknown>, rules: readonly Rule[]): boolean {
  const { count, order, trace } = permutation;
  if (count < 2 || rules.length !== 1 || !Array.isArray(items)) return false;
  if (rules[0].key !== undefined || !isDefaultOrder(rules[0])) return false;
  const merger = new RunMerger(permutation, items, rules[0].sign);
  const bounds = merger.findRuns(count);
  if (!bounds) return false;
  for (let i = 1; i < bounds.length; i++) {
    if (bounds[i] > 0) continue;
    bounds[i] = -bounds[i];
    reverseIndices(order, bounds[i - 1], bounds[i]);
  }
  merger.mergeRuns(bounds, 0, bounds.length - 1);
  if (trace) {
    trace.engines.add('run merge');
    trace.comparisons += merger.comparisons;
  }
  return true;
}
