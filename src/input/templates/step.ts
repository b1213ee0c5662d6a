import type { AnyObject } from '../key-types.js';
import type { LoopKey } from './gather.js';

type CompareAny = (a: unknown, b: unknown) => number;

/**
 * Makes the comparator of one column, which leaves ties to `next`. Two numbers, or two strings if `byUnits`, are
 * compared inline in the direction `sign`, unless that is 0; `compare` is called for every other pair of keys.
 *
 * The build writes copies of this function, so it refers to nothing outside itself.
 */
export function step(
  key: LoopKey,
  sign: number,
  byUnits: boolean,
  compare: CompareAny,
  next: CompareAny | undefined,
  nothing: AnyObject,
): CompareAny {
  return (a, b) => {
    const x = typeof key === 'function' ? key(a) : ((a ?? nothing) as AnyObject)[key];
    const y = typeof key === 'function' ? key(b) : ((b ?? nothing) as AnyObject)[key];
    let result = 0;
    if (byUnits && typeof x === 'string' && typeof y === 'string') result = x === y ? 0 : x < y ? -sign : sign;
    else if (sign !== 0 && typeof x === 'number' && typeof y === 'number' && (x < y || x >= y))
      result = x < y ? -sign : x > y ? sign : 0;
    else result = compare(x, y);
    return result === 0 && next !== undefined ? next(a, b) : result;
  };
}
