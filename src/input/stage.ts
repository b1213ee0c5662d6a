import type { NumberArray } from './key-types.js';

/**
 * What can be copied to a kernel in blocks: a typed array of numbers, or an array that may prove to hold only numbers.
 */
export type Numbers = NumberArray | readonly unknown[];

/** Up to this length a loop copies doubles faster than `subarray` and `set`, which cost about 50 ns together. */
const LOOP_LENGTH = 48;

/**
 * Whether an array is worth giving to `stage`. V8 converts every array that reaches a load site to the most general
 * element kind seen there, so one array of objects in that loop would cause all later arrays of doubles to be boxed.
 * `at` and `indexOf` convert nothing, and the search returns at once on an array of doubles.
 */
export function looksNumeric(array: readonly unknown[], from = 0, to = array.length): boolean {
  if (typeof array.at(from) !== 'number' || typeof array.at(to - 1) !== 'number') return false;
  return to - from < array.length || array.indexOf(null) < 0;
}

/** Copies `count` elements from `source[from]` to `target[at]`. False if one of them is not a number. */
export function stage(source: Numbers, from: number, count: number, target: Float64Array, at: number): boolean {
  if (Array.isArray(source)) return stageArray(source, from, count, target, at);
  if (count <= LOOP_LENGTH && source instanceof Float64Array) {
    for (let i = 0; i < count; i++) target[at + i] = source[from + i];
  } else {
    target.set((source as NumberArray).subarray(from, from + count), at);
  }
  return true;
}

function stageArray(source: unknown[], from: number, count: number, target: Float64Array, at: number): boolean {
  let i = 0;
  // Eight at a time, with masks in place of V8's overflow checks, which saves a third.
  for (const end = from + count < 2 ** 30 && at + count < 2 ** 30 ? count - 8 : -1; i <= end; i += 8) {
    const read = (from + i) & 0x3fffffff;
    const write = (at + i) & 0x3fffffff;
    const a = source[read];
    const b = source[read + 1];
    const c = source[read + 2];
    const d = source[read + 3];
    const e = source[read + 4];
    const f = source[read + 5];
    const g = source[read + 6];
    const h = source[read + 7];
    if (typeof a !== 'number' || typeof b !== 'number' || typeof c !== 'number' || typeof d !== 'number') return false;
    if (typeof e !== 'number' || typeof f !== 'number' || typeof g !== 'number' || typeof h !== 'number') return false;
    target[write] = a;
    target[write + 1] = b;
    target[write + 2] = c;
    target[write + 3] = d;
    target[write + 4] = e;
    target[write + 5] = f;
    target[write + 6] = g;
    target[write + 7] = h;
  }
  for (; i < count; i++) {
    const value = source[from + i];
    if (typeof value !== 'number') return false;
    target[at + i] = value;
  }
  return true;
}

/** Copies `count` doubles back from `source[at]` to `target[to]`. */
export function unstage(
  source: Float64Array,
  at: number,
  count: number,
  target: NumberArray | unknown[],
  to: number,
): void {
  if (Array.isArray(target)) {
    // Rewriting each element first finds a read-only one before anything has moved.
    for (let i = to; i < to + count; i++) {
      const value = target[i];
      target[i] = value;
    }
    for (let i = 0; i < count; i++) target[to + i] = source[at + i];
  } else if (count <= LOOP_LENGTH && target instanceof Float64Array) {
    for (let i = 0; i < count; i++) target[to + i] = source[at + i];
  } else {
    target.set(source.subarray(at, at + count), to);
  }
}

/**
 * Copies the numbers among `count` elements of a boxed array to the start of `target`, skipping null and undefined. For
 * each skipped element, it appends the slot of the next number to a list that starts at `target[skips]`. Returns how
 * many were skipped, or -1 if an element is of any other type. `count` is at most 4,096.
 */
export function stageBoxed(
  source: readonly unknown[],
  from: number,
  count: number,
  target: Float64Array,
  skips: number,
): number {
  const end = from + count;
  let slot = 0;
  let skipped = 0;
  for (let i = from; i < end; ) {
    // Four at a time up to the next missing value, which saves a third.
    for (; i + 4 <= end; i += 4, slot = (slot + 4) & 8191) {
      const a = source[i];
      const b = source[i + 1];
      const c = source[i + 2];
      const d = source[i + 3];
      if (typeof a !== 'number' || typeof b !== 'number' || typeof c !== 'number' || typeof d !== 'number') break;
      target[slot] = a;
      target[slot + 1] = b;
      target[slot + 2] = c;
      target[slot + 3] = d;
    }
    while (i < end) {
      const x = source[i++];
      if (typeof x === 'number') target[slot++] = x;
      else {
        if (x !== null && x !== undefined) return -1;
        target[skips + skipped++] = slot;
        break;
      }
    }
  }
  return skipped;
}
