import { orderColumns, scanKeyColumns } from '../engine/order-items.js';
import { selectItems } from '../engine/select.js';
import { kernelSelect } from '../engine/select-numbers.js';
import { Sorting } from '../engine/sorting.js';
import type { Weight } from '../exact/tally.js';
import { readOptions } from '../input/options.js';
import type { PropertyOf, Unchecked } from '../input/types.js';
import { compareKeys, settle, simplify } from '../order/compare.js';
import type { WeightsOption } from '../series/types.js';
import { WeightedRanks } from '../series/weighted-ranks.js';
import { Picking, type PickOptions } from './picking.js';
import { plainNumbers } from './plain.js';

const MIDDLE_OPTIONS = ['key', 'missing', 'compare', 'collate', 'weights'];

function middleItem(caller: string, data: unknown, options: unknown, side: number): unknown {
  const given = readOptions(caller, options as Unchecked, MIDDLE_OPTIONS);
  const picking = new Picking(caller, given);
  const { rule } = picking;
  const rankIn = (count: number): number[] => [Math.floor((count - 1 + side) / 2)];
  const numbers = !rule.compare && plainNumbers(data, given);
  const quick = numbers && kernelSelect(numbers, rankIn(numbers.length))?.[0];
  // The kernel does not say which zero a stable sort would put there.
  if (quick) return quick;

  const items: unknown[] = [];
  const keys: unknown[] = [];
  const indices: number[] = [];
  const weights: Weight[] = [];
  const visit = (key: unknown, weight: Weight, index: number, item: unknown): void => {
    items.push(item);
    keys.push(rule.compare ? key : simplify(key));
    indices.push(index);
    weights.push(weight);
  };
  return picking.run(data, visit, () => {
    if (given.weights === undefined) {
      const compare = (i: number, j: number): number =>
        settle(compareKeys(keys[i], keys[j], rule), indices[i], indices[j]);
      return items[selectItems(items.length, rankIn(items.length), compare)[0]];
    }
    const sorting = new Sorting(items.length, indices);
    orderColumns(sorting, scanKeyColumns(sorting, [keys], [rule]));
    const order = sorting.order.subarray(0, items.length);
    const item = items[order[new WeightedRanks(Array.from(order, (index) => weights[index])).middle()[side]]];
    sorting.scratch.release();
    return item;
  });
}

/**
 * The item that a stable sort puts in the middle, or the earlier of the middle two. Keys may be anything that sorts.
 *
 * @example
 * ```js
 * medianLow(['d', 'a', 'c', 'b']); // => 'b'
 * ```
 */
export function medianLow<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: (PickOptions<T, K, P> & WeightsOption<T>) | number,
): NonNullable<T> {
  return middleItem('medianLow', data, options, 0) as NonNullable<T>;
}

/**
 * The item that a stable sort puts in the middle, or the later of the middle two. Keys may be anything that sorts.
 *
 * @example
 * ```js
 * medianHigh([7, 1, 5, 3]); // => 5
 * ```
 */
export function medianHigh<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: (PickOptions<T, K, P> & WeightsOption<T>) | number,
): NonNullable<T> {
  return middleItem('medianHigh', data, options, 1) as NonNullable<T>;
}
