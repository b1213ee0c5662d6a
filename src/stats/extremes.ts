import { borrowScratch } from '../engine/scratch.js';
import type { Weight } from '../exact/tally.js';
import { readOptions } from '../input/options.js';
import { type Numbers, stage } from '../input/stage.js';
import type { PropertyOf, Unchecked } from '../input/types.js';
import { compareKeys, settle } from '../order/compare.js';
import { BLOCK } from '../wasm/layout.js';
import { Picking, type PickOptions } from './picking.js';
import { plainNumbers } from './plain.js';

const EXTREME_OPTIONS = ['key', 'missing', 'compare', 'collate'];

/** The first least of numbers times `sign`, or NaN if one is NaN or no number. */
function leastNumber(numbers: Numbers, sign: number): number {
  const scratch = borrowScratch(BLOCK);
  const block = scratch.doubles(BLOCK);
  let best = Infinity;
  for (let from = 0; from < numbers.length; from += BLOCK) {
    const count = Math.min(BLOCK, numbers.length - from);
    if (!stage(numbers, from, count, block, 0)) best = NaN;
    for (let i = 0; i < count && !Number.isNaN(best); i++) if (!(block[i] * sign >= best)) best = block[i] * sign;
    if (Number.isNaN(best)) break;
  }
  scratch.release();
  return best * sign;
}

function extreme(caller: string, data: unknown, options: unknown, sign: number): unknown {
  const given = readOptions(caller, options as Unchecked, EXTREME_OPTIONS);
  const picking = new Picking(caller, given, sign < 0 ? 'first' : 'last');
  const numbers = !picking.rule.compare && plainNumbers(data, given);
  const quick = numbers ? leastNumber(numbers, sign) : NaN;
  if (!Number.isNaN(quick)) return quick;
  let best: unknown;
  let bestKey: unknown;
  let bestIndex = -1;
  const visit = (key: unknown, _weight: Weight, index: number, item: unknown): void => {
    if (bestIndex >= 0 && settle(compareKeys(bestKey, key, picking.rule), bestIndex, index) * sign <= 0) return;
    best = item;
    bestKey = key;
    bestIndex = index;
  };
  return picking.run(data, visit, () => best);
}

/**
 * The item with the least key, and the first of equals. Keys may be anything that sorts.
 *
 * @example
 * ```js
 * min(['pear', 'fig', 'yam'], { key: 'length' }); // => 'fig'
 * ```
 */
export function min<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: PickOptions<T, K, P> | number,
): NonNullable<T> {
  return extreme('min', data, options, 1) as NonNullable<T>;
}

/**
 * The item with the greatest key, and the first of equals. Keys may be anything that sorts.
 *
 * @example
 * ```js
 * max([3, NaN, 7], { missing: 'omit' }); // => 7
 * ```
 */
export function max<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: PickOptions<T, K, P> | number,
): NonNullable<T> {
  return extreme('max', data, options, -1) as NonNullable<T>;
}
