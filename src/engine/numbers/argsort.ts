import { DEFAULT_RULE } from '../../order/rule.js';
import { Permutation } from '../permutation.js';
import { sortShortOrRun } from '../small/indexed.js';
import { RangeSource, sortOnKernel } from './indexed.js';

/**
 * The stable order of the first `count` doubles, leaving out NaN. It avoids the planner and the merge sort, which keeps
 * 8 kB out of a bundle of `median`.
 */
export function argsortDoubles(keys: Float64Array, count: number): Uint32Array {
  const permutation = new Permutation(count);
  const { order } = permutation;
  let present = 0;
  for (let i = 0; i < count; i++) if (!Number.isNaN(keys[i])) order[present++] = i;
  const done =
    present < 2 ||
    sortShortOrRun(permutation, keys, 1, 0, present) ||
    sortOnKernel(permutation, new RangeSource(keys, order, 0, present, present === count), DEFAULT_RULE);
  const result = order.slice(0, present);
  permutation.scratch.release();
  return done ? result : result.sort((i, j) => keys[i] - keys[j] || i - j);
}
