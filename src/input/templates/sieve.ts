import type { AnyObject } from '../key-types.js';
import type { LoopKey } from './gather.js';

/**
 * Reads the keys of a list's first `count` items, and gives each to `offer` unless it is a number that, times `sign`,
 * is at least the bound that `offer` last returned. It stops early if a callback has shortened the list.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function sieve(
  items: ArrayLike<unknown>,
  count: number,
  key: LoopKey,
  sign: number,
  offer: (key: unknown, index: number) => number,
  nothing: AnyObject,
): void {
  for (let i = 0, bound = NaN; i < count && i < items.length; i++) {
    const x = typeof key === 'function' ? key(items[i]) : ((items[i] ?? nothing) as AnyObject)[key];
    if (!(typeof x === 'number' && x * sign >= bound)) bound = +offer(x, i);
  }
}
