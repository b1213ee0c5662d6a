import type { Gathered } from '../../aggregate/states/values.js';
import { argsortColumns } from '../../engine/argsort-columns.js';
import { ExactColumn } from '../../exact/exact-column.js';
import type { Weight } from '../../exact/weight.js';
import type { DecimalKeys } from '../cells/decimal-keys.js';

/** The positions of the first `count` numbers in their stable order. */
export function sortedOrderOf(values: DecimalKeys, count: number): Uint32Array {
  return argsortColumns(
    count,
    values.columns(count).map((keys) => ({ keys })),
  );
}

/** The number at `index` as a weight: a double if it is an integer below 10^15, and otherwise an exact value. */
export function weightAt(list: DecimalKeys, index: number): Weight {
  const head = list.heads[index];
  return Number.isInteger(head) && head < 1e15 && list.isShortAt(index) ? head : list.exactAt(index);
}

/**
 * A group's distinct numbers. `firsts` has the position where each first occurs, in ascending order, and `weights`,
 * indexed by that position, has its total weight.
 */
export interface DistinctValues {
  readonly firsts: Uint32Array;
  readonly weights: ExactColumn;
}

const totals = new ExactColumn();

/** The next call overwrites the weights. */
export function distinctValues({ count, values, weights }: Gathered<DecimalKeys>): DistinctValues {
  const order = sortedOrderOf(values, count);
  const { heads, extras } = values;
  totals.clear(count);
  let distinct = 0;
  for (let i = 0, first = 0; i < count; i++) {
    const position = order[i];
    if (i === 0 || heads[first] !== heads[position] || (extras && values.compare(first, values, position) !== 0)) {
      first = position;
      order[distinct++] = first;
    }
    totals.addWeight(first, weights ? weightAt(weights, position) : 1);
  }
  return { firsts: order.subarray(0, distinct).sort(), weights: totals };
}
