import { argsortColumns } from '../../engine/argsort-columns.js';
import { selectNumbers } from '../../engine/plan/select.js';
import { roughDouble } from '../../exact/round.js';
import { add, compare, type Exact, exact, HALF, isWhole, ZERO } from '../../exact/value.js';
import { interpolate, locateAmong, ratioToExact } from '../../series/position.js';
import { WeightedRanks } from '../../series/weighted-ranks.js';
import { type DecimalKeys, exactOfHead } from '../cells/decimal-keys.js';

/** The order statistics of `count` numbers, of which there is at least one. Weights are positive. */
export class Ranked {
  private sorted: Uint32Array | undefined;

  constructor(
    private readonly values: DecimalKeys,
    private readonly count: number,
    private readonly weights?: DecimalKeys,
  ) {}

  /** Inclusive quantiles. Under weights that are not whole, only the median is defined. */
  quantiles(ps: readonly Exact[]): Exact[] {
    const { values, weights, count } = this;
    if (ps.length === 0) return [];
    const inOrder = weights && Array.from(this.order, (index) => weights.exactAt(index));
    const weighted =
      inOrder && new WeightedRanks(Float64Array.from(inOrder, roughDouble), count, (i) => inOrder[i], false);
    const method = !inOrder || inOrder.every(isWhole) ? 'inclusive' : 2;
    const positions = ps.map((p) => weighted?.locate(method === 2 ? HALF : p, method) ?? locateAmong(count, p, method));
    const ranks = positions.flatMap(({ lower, upper }) => [lower, upper]);
    const items =
      weighted || values.tails || values.rests || this.sorted
        ? ranks.map((rank) => values.exactAt(this.order[rank]))
        : selectNumbers(values.heads, count, ranks).map(exactOfHead);
    return positions.map(({ fraction }, i) => interpolate(items[2 * i], items[2 * i + 1], ratioToExact(fraction)));
  }

  /** The value with the most weight, and among equals the one that was seen first. */
  mode(): Exact {
    const { values, weights, count, order } = this;
    let best = { index: 0, weight: ZERO };
    for (let from = 0, to = 0; from < count; from = to) {
      const index = order[from];
      let weight = ZERO;
      for (; to < count && values.equal(index, order[to]); to++) {
        if (weights) weight = add(weight, weights.exactAt(order[to]));
      }
      if (!weights) weight = exact(BigInt(to - from));
      if ((compare(weight, best.weight) || best.index - index) > 0) best = { index, weight };
    }
    return values.exactAt(best.index);
  }

  distinct(): number {
    const { values, count, order } = this;
    let distinct = Math.min(count, 1);
    for (let i = 1; i < count; i++) distinct += +!values.equal(order[i - 1], order[i]);
    return distinct;
  }

  private get order(): Uint32Array {
    this.sorted ??= argsortColumns(
      this.count,
      this.values.columns(this.count).map((keys) => ({ keys })),
    );
    return this.sorted;
  }
}
