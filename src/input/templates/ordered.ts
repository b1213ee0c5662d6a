import type { AnyObject } from '../key-types.js';
import type { LoopKey } from './gather.js';

/**
 * Whether a list's keys are in order. It stops at the first that is not. Two numbers, or two strings if `byUnits`, are
 * accepted inline if they are in the direction `sign`. `follows` is called for every other pair, and for the first key.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function ordered(
  items: ArrayLike<unknown>,
  key: LoopKey,
  sign: number,
  byUnits: boolean,
  follows: (last: unknown, key: unknown, index: number) => boolean,
  nothing: AnyObject,
): boolean {
  // The previous key is `number`, or `other` if that is NaN. One variable for both would make V8 box each double.
  let number = NaN;
  let other: unknown;
  for (let i = 0; i < items.length; i++) {
    const x = typeof key === 'function' ? key(items[i]) : ((items[i] ?? nothing) as AnyObject)[key];
    if (typeof x === 'number' && (sign > 0 ? number <= x : number >= x)) {
      number = x;
    } else if (byUnits && typeof x === 'string' && typeof other === 'string' && (sign > 0 ? other <= x : other >= x)) {
      other = x;
    } else {
      if (!follows(Number.isNaN(number) ? other : number, x, i)) return false;
      number = typeof x === 'number' ? x : NaN;
      other = x;
    }
  }
  return true;
}
