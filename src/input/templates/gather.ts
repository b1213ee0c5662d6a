import type { Accessor, AnyObject } from '../key-types.js';

/** A key as the loops take it. An item that is its own key is read by the identity function. */
export type LoopKey = NonNullable<Accessor>;

/** Where a list's numbers are written, and what handles its other values. */
export interface GatherJob {
  readonly key: LoopKey;
  readonly otherKey: LoopKey;
  readonly doubles: Float64Array;
  /** The offset in `doubles` from a value to its partner, which is its weight or its value in the second list. */
  readonly stride: number;
  /** The next free index in `doubles`. */
  count: number;
  /** Only numbers within these bounds are written to `doubles`. A partner's upper bound is the largest double. */
  readonly least: number;
  readonly most: number;
  readonly minOther: number;
  /** Handles any other value, with its partner. It may change `least` and `count`, and a count of -1 stops the loop. */
  addSlowly(value: unknown, other: unknown, item: unknown, index: number): void;
}

/**
 * Reads the keys of items `from` to before `to`, and of the parallel list `others` if given, once and in order. Returns
 * where it stopped, which is earlier if a callback has shortened a list. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function gather(
  job: GatherJob,
  items: ArrayLike<unknown>,
  others: ArrayLike<unknown> | undefined,
  from: number,
  to: number,
  nothing: AnyObject,
): number {
  const { key, otherKey, doubles, stride, most, minOther } = job;
  // The unary plus tells V8 that the bounds are doubles.
  const high = +most;
  const otherLow = +minOther;
  let low = +job.least;
  let { count } = job;
  let i = from;
  for (; i < to && i < items.length && (others === undefined || i < others.length); i++) {
    const item = items[i];
    // `item?.[key]` would make V8 box each double.
    const x = typeof key === 'function' ? key(item) : ((item ?? nothing) as AnyObject)[key];
    if (others === undefined) {
      if (typeof x === 'number' && x >= low && x <= high) {
        doubles[count++] = x;
        continue;
      }
      job.count = count;
      job.addSlowly(x, 1, item, i);
    } else {
      const y = typeof otherKey === 'function' ? otherKey(others[i]) : ((others[i] ?? nothing) as AnyObject)[otherKey];
      if (typeof x === 'number' && x >= low && x <= high && typeof y === 'number' && y >= otherLow && y < Infinity) {
        doubles[stride + count] = y;
        doubles[count++] = x;
        continue;
      }
      job.count = count;
      job.addSlowly(x, y, item, i);
    }
    count = job.count;
    if (count < 0) break;
    low = +job.least;
  }
  job.count = count;
  return i;
}
