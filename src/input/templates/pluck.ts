import type { AnyObject } from '../key-types.js';
import type { LoopKey } from './gather.js';

/**
 * Reads the keys of `count` items, from `from` on, into `into`, and sets its length to the number read. That is less
 * than `count` if a key throws. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function pluck(
  items: ArrayLike<unknown>,
  from: number,
  count: number,
  key: LoopKey,
  into: unknown[],
  nothing: AnyObject,
): void {
  let i = 0;
  try {
    for (; i < count; i++)
      into[i] = typeof key === 'function' ? key(items[from + i]) : ((items[from + i] ?? nothing) as AnyObject)[key];
  } finally {
    into.length = i;
  }
}
