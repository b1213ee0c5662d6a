import { Permutation } from '../engine/permutation.js';
import { scanColumns, sharedColumns } from '../engine/plan/lists.js';
import type { PropertyOf, UncheckedOptions } from '../input/key-types.js';
import { checkLength, keySource, toList } from '../input/lists.js';
import { oneOf, readOptions } from '../input/options.js';
import type { InferredOrderOptions, OrderOptions } from '../order/option-types.js';
import { ORDER_OPTIONS, readRules } from '../order/rule.js';

const TIES = ['average', 'min', 'max', 'dense', 'ordinal'] as const;

/** The options of `rank`. */
export type RankOptions<T> = OrderOptions<T> & RankTies;

interface RankTies {
  /**
   * The rank of equal keys: the mean of their positions (`'average'`, the default), the lowest, the highest, one rank
   * per distinct key (`'dense'`), or each its own position (`'ordinal'`).
   */
  ties?: (typeof TIES)[number] | undefined;
}

/**
 * Each item's rank in sorted order, from 1. An item whose keys are all missing gets NaN and does not affect the other
 * ranks.
 *
 * @throws TypeError for keys that cannot be ordered.
 * @example
 * ```js
 * rank([30, 10, null, 30]); // => [2.5, 1, NaN, 2.5]
 * ```
 */
export function rank<T, K = never, P extends PropertyOf<T> = never>(
  data: Iterable<T>,
  options?: (InferredOrderOptions<T, K, P> & RankTies) | number,
): number[] {
  const given = readOptions('rank', options as UncheckedOptions, [...ORDER_OPTIONS, 'ties']);
  const ties = given.ties === undefined ? 'average' : oneOf('ties', given.ties, TIES);
  const rules = readRules(given);
  const list = toList('The data to rank', data);
  const permutation = new Permutation(list.length);
  const { count, order } = permutation;
  const columns = scanColumns(permutation, keySource(list, given), rules);
  const shared = sharedColumns(permutation, columns);
  checkLength(list, count);

  const ranks = new Array<number>(count).fill(NaN);
  const someMissing = columns.length > 0 && columns.every((keys) => keys.missing > 0);
  let placed = 0;
  let groups = 0;
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && shared[to] === rules.length) to++;
    if (someMissing && columns.every((keys) => keys.isMissingAt(order[from]))) continue;
    const first = placed + 1;
    placed += to - from;
    groups++;
    const common = ties === 'min' ? first : ties === 'max' ? placed : ties === 'dense' ? groups : (first + placed) / 2;
    for (let i = from; i < to; i++) ranks[order[i]] = ties === 'ordinal' ? first + i - from : common;
  }
  permutation.scratch.release();
  return ranks;
}
