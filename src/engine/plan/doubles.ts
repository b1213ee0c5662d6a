import { compareQuantities } from '../../order/rational.js';
import type { RawCompare, Rule } from '../../order/rule.js';
import { invertIndices } from '../indices.js';
import { MergeSort } from '../merge.js';
import { RangeSource, sortOnKernel } from '../numbers/indexed.js';
import type { Permutation, Ranges } from '../permutation.js';
import { sortShortOrRun } from '../small/indexed.js';
import { GATHER_LENGTH, INSERTION_LENGTH } from './thresholds.js';

/**
 * The keys indexed by position in the order, if that is free or worth it. Scattering them is 4 times faster than
 * gathering them.
 */
function keysByPosition(
  permutation: Permutation,
  keys: Float64Array,
  { items, length }: Ranges,
): Float64Array | undefined {
  const { count, order } = permutation;
  // A range that covers all the items is still in input order.
  if (length === 2 && items === count) return keys;
  if (length === 2 || items < Math.max(GATHER_LENGTH, count / 2, length * INSERTION_LENGTH)) return undefined;
  const positions = permutation.buffer;
  invertIndices(positions, order, 0, count);
  const byPosition = permutation.scratch.doubles(count);
  for (let i = 0; i < count; i++) byPosition[positions[i]] = keys[i];
  return byPosition;
}

/** Orders ranges by keys that are doubles, none of them NaN. The rule's comparator, if any, is `totalOrder`. */
export function orderByDoubles(
  permutation: Permutation,
  keys: Float64Array,
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const byPosition = keysByPosition(permutation, keys, ranges);
  for (let r = 0; r < ranges.length; r += 2) {
    const from = ranges.bounds[r];
    const to = ranges.bounds[r + 1];
    if (!rule.compare && sortShortOrRun(permutation, keys, rule.sign, from, to, ties)) continue;
    const source = new RangeSource(byPosition ?? keys, permutation.order, from, to - from, byPosition !== undefined);
    if (sortOnKernel(permutation, source, rule, ties)) continue;
    new MergeSort(permutation, keys, rule.compare ?? (compareQuantities as RawCompare), rule.sign).sortRange(
      from,
      to,
      ties,
    );
  }
}
