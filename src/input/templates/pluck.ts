import type { Members } from '../key-types.js';
import type { LoopKey } from './gather.js';

/**
 * Reads the keys of `count` items, from `from` on, into an array that then has as many as were read. That is fewer if a
 * key throws. `nothing` has no properties.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function pluck(
  items: ArrayLike<unknown>,
  from: number,
  count: number,
  key: LoopKey,
  into: unknown[],
  nothing: Members,
): void {
  let i = 0;
  try {
    for (; i < count; i++)
      into[i] = typeof key === 'function' ? key(items[from + i]) : ((items[from + i] ?? nothing) as Members)[key];
  } finally {
    into.length = i;
  }
}
