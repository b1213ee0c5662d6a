// Sorting and selection for `CollectedValues`. These are not methods, so that a bundle which only counts values can
// leave out the sorting code.
import { argsortDoubles } from '../engine/numbers/argsort.js';
import { selectNumbers } from '../engine/plan/select.js';
import type { Exact } from '../exact/value.js';
import { compareQuantities, type Quantity } from '../order/rational.js';
import type { CollectedValues } from './collected-values.js';
import type { NumberList } from './number-list.js';
import { locateAmong, type QuantileMethod, type Ratio } from './position.js';
import { WeightedRanks } from './weighted-ranks.js';

/** Where quantiles lie: for each, the values either side of it, and the position between them. */
export interface Brackets {
  /** The lower and the upper value of each quantile in turn. */
  readonly values: readonly Quantity[];
  readonly fractions: readonly Ratio[];
}

/**
 * The positions in the stable order of their values, leaving out those of NaN. Rounding to a double never swaps two
 * values, so only ties need their exact values.
 */
export function orderOf({ values, count }: CollectedValues): Uint32Array {
  const { doubles, others } = values;
  const order = argsortDoubles(doubles, count);
  for (let from = 0, to = 1; others && from < order.length; from = to++) {
    let hasExact = order[from] in others;
    for (; to < order.length && doubles[order[to]] === doubles[order[from]]; to++) hasExact ||= order[to] in others;
    if (!hasExact || to - from < 2) continue;
    const tied = Array.from(order.subarray(from, to));
    order.set(
      tied.sort((i, j) => compareQuantities(values.at(i), values.at(j))),
      from,
    );
  }
  return order;
}

/** The cumulative weights of weighted values, taken in the given order. */
export function weightedRanks(collected: CollectedValues, order: Uint32Array): WeightedRanks {
  const weights = collected.weights as NumberList<Exact>;
  const inOrder = collected.scratch.doubles(collected.count);
  for (let i = 0; i < order.length; i++) inOrder[i] = weights.doubles[order[i]];
  return new WeightedRanks(inOrder, collected.count, (i) => weights.at(order[i]), weights.others === undefined);
}

/** Finds the values either side of each quantile in `ps`, which are from 0 to 1. `collected` must not be empty. */
export function bracket(collected: CollectedValues, ps: readonly Ratio[], method: QuantileMethod): Brackets {
  const { values, weights, count } = collected;
  const order = weights || values.others ? orderOf(collected) : undefined;
  const weighted = order && weights && weightedRanks(collected, order);
  const ranks: number[] = [];
  const fractions: Ratio[] = [];
  for (const p of ps) {
    const { lower, upper, fraction } = weighted ? weighted.locate(p, method) : locateAmong(count, p, method);
    ranks.push(lower, upper);
    fractions.push(fraction);
  }
  const found = order
    ? ranks.map((rank) => values.at(order[rank]))
    : selectNumbers(values.doubles, count, ranks, collected.scratch);
  return { values: found, fractions };
}
