import type { Rule } from '../../order/rule.js';
import { moveIndices } from '../indices.js';
import { orderByDoubles } from '../numbers/indexed.js';
import { Permutation, type Ranges } from '../permutation.js';
import { orderByStrings } from '../plan/strings.js';
import { tiedRanks } from '../tied-ranks.js';

/** One counting pass, which finds the ties for nothing. `size` is the number of codes. */
function distribute(
  permutation: Permutation,
  codes: Float64Array,
  rankOf: Uint32Array,
  size: number,
  from: number,
  to: number,
  ties?: Ranges,
): void {
  const { count, order, scratch } = permutation;
  // The range of all the items is in input order, so it can be overwritten as it is read.
  const whole = to - from === count;
  const items = whole ? order : permutation.buffer;
  if (!whole) moveIndices(items, from, order, from, to - from);
  const places = scratch.indices(size).fill(0, 0, size);
  for (let i = from; i < to; i++) places[rankOf[codes[whole ? i : items[i]] | 0]]++;
  for (let rank = 0, start = from; rank < size; rank++) {
    const end = start + places[rank];
    places[rank] = start;
    ties?.add(start, end);
    start = end;
  }
  for (let i = from; i < to; i++) {
    const item = whole ? i : items[i];
    order[places[rankOf[codes[item] | 0]]++] = item;
  }
}

/** Orders ranges by keys that are places in a list of distinct strings. The codes may be overwritten. */
export function orderByCodes(
  permutation: Permutation,
  codes: Float64Array,
  strings: readonly string[],
  rule: Rule,
  ranges: Ranges,
  ties?: Ranges,
): void {
  const { order, scratch, trace } = permutation;
  const { bounds, length } = ranges;
  const distinct = new Permutation(strings.length, 0, trace, scratch);
  const alike = distinct.ranges();
  orderByStrings(distinct, strings, rule, distinct.whole(), alike);
  const rankOf = tiedRanks(distinct, alike);
  trace?.engines.add('dictionary');
  if (length === 2) {
    distribute(permutation, codes, rankOf, strings.length, bounds[0], bounds[1], ties);
    return;
  }
  for (let r = 0; r < length; r += 2) {
    for (let i = bounds[r], to = bounds[r + 1]; i < to; i++) codes[order[i]] = rankOf[codes[order[i]] | 0];
  }
  orderByDoubles(permutation, codes, { ...rule, sign: 1 }, ranges, ties);
}
