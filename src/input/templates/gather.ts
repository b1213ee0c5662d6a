import type { Accessor, Members } from '../key-types.js';

/** A key as the loops take it: the item itself is a function too. */
export type LoopKey = NonNullable<Accessor>;

/** Where the numbers of a list go, and what becomes of its other values. */
export interface Gathering {
  readonly key: LoopKey;
  readonly otherKey: LoopKey;
  readonly doubles: Float64Array;
  /** How far after a value its partner goes. */
  readonly stride: number;
  /** The next free place in `doubles`. */
  count: number;
  /** The bounds of the numbers that go there; a partner's upper bound is the largest double. */
  readonly least: number;
  readonly most: number;
  readonly otherLeast: number;
  /** Takes any other value, with its partner. It may change `least` and `count`, and a count of -1 stops the loop. */
  addSlowly(value: unknown, other: unknown, item: unknown, index: number): void;
}

/**
 * Reads the keys of items `from` to before `to`, and of the `others` beside them if there are any, once and in order.
 * Returns where it stopped, which is earlier if a callback has shortened a list. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function gather(
  job: Gathering,
  items: ArrayLike<unknown>,
  others: ArrayLike<unknown> | undefined,
  from: number,
  to: number,
  nothing: Members,
): number {
  const { key, otherKey, doubles, stride, most, otherLeast } = job;
  // The sign tells V8 that the bounds are doubles.
  const high = +most;
  const otherLow = +otherLeast;
  let low = +job.least;
  let { count } = job;
  let i = from;
  for (; i < to && i < items.length && (others === undefined || i < others.length); i++) {
    const item = items[i];
    // `item?.[key]` would have V8 box each double.
    const x = typeof key === 'function' ? key(item) : ((item ?? nothing) as Members)[key];
    if (others === undefined) {
      if (typeof x === 'number' && x >= low && x <= high) {
        doubles[count++] = x;
        continue;
      }
      job.count = count;
      job.addSlowly(x, 1, item, i);
    } else {
      const y = typeof otherKey === 'function' ? otherKey(others[i]) : ((others[i] ?? nothing) as Members)[otherKey];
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
