import { argsortColumns } from '../../engine/argsort-columns.js';
import { selectNumbers } from '../../engine/plan/select.js';
import { roughDouble } from '../../exact/round.js';
import { add, compare, type Exact, exact, isWhole, ZERO } from '../../exact/value.js';
import {
  interpolate,
  locateAmong,
  NONE,
  ONE_HALF,
  type Position,
  type Ratio,
  ratioToExact,
} from '../../series/position.js';
import { WeightedRanks } from '../../series/weighted-ranks.js';
import { type DecimalKeys, exactOfHead } from '../cells/decimal-keys.js';
import { rounded, roundedRatio, scaledHead } from '../report/digits.js';
import type { Value } from '../report/text-buffer.js';

/** Past this many numbers with one head, the engines sort the whole group. */
const MOST_ALIKE = 256;

/** The number `fraction` of the way from one head to another, rounded to `digits`. */
function between(lower: number, upper: number, fraction: Ratio, scale: number, digits: number): Value {
  const low = scaledHead(lower, scale)?.integer ?? NaN;
  const high = scaledHead(upper, scale)?.integer ?? NaN;
  if ('part' in fraction) {
    const { part, whole } = fraction.part === 0 ? NONE : fraction;
    const isSmall = (Math.abs(low) + Math.abs(high)) * whole < 2 ** 53;
    if (isSmall) return roundedRatio(low * (whole - part) + high * part, whole, scale, digits);
  }
  return rounded(interpolate(exactOfHead(lower), exactOfHead(upper), ratioToExact(fraction)), digits);
}

/** The order statistics of `count` numbers, of which there is at least one. Weights are positive. */
export class Ranked {
  private sorted: Uint32Array | undefined;

  constructor(
    private readonly values: DecimalKeys,
    private readonly count: number,
    private readonly weights?: DecimalKeys,
  ) {}

  /**
   * Inclusive quantiles, rounded to `digits`. Under weights that are not whole, only the median is defined. Most of the
   * numbers have no more decimal places than `scale`.
   */
  quantiles(ps: readonly Ratio[], scale: number, digits: number): Value[] {
    const { values, weights, count } = this;
    if (ps.length === 0) return [];
    const positions = weights ? this.locateWeighted(ps, weights) : ps.map((p) => locateAmong(count, p, 'inclusive'));
    const ranks: number[] = [];
    for (const { lower, upper } of positions) ranks.push(lower, upper);
    const heads = weights
      ? ranks.map((rank) => values.heads[this.order[rank]])
      : selectNumbers(values.heads, count, ranks);
    if (!values.isShort) {
      const item = (i: number) =>
        weights ? values.exactAt(this.order[ranks[i]]) : this.exactWithHead(heads[i], ranks[i]);
      return positions.map(({ fraction }, i) =>
        rounded(interpolate(item(2 * i), item(2 * i + 1), ratioToExact(fraction)), digits),
      );
    }
    return positions.map(({ fraction }, i) => between(heads[2 * i], heads[2 * i + 1], fraction, scale, digits));
  }

  /** The value with the most weight, and among equals the one that was seen first. */
  mode(): Exact {
    const { values, weights, count, order } = this;
    let best = { index: 0, weight: ZERO };
    for (let from = 0, to = 0; from < count; from = to) {
      const index = order[from];
      let weight = ZERO;
      for (; to < count && values.compare(index, values, order[to]) === 0; to++) {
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
    for (let i = 1; i < count; i++) distinct += +(values.compare(order[i - 1], values, order[i]) !== 0);
    return distinct;
  }

  /** The number of a rank, given its head. Only the numbers that share that head are sorted. */
  private exactWithHead(head: number, rank: number): Exact {
    const { values, count } = this;
    const { heads } = values;
    if (count === 1) return values.exactAt(0);
    const alike: number[] = [];
    let below = 0;
    for (let i = 0; i < count && alike.length <= MOST_ALIKE; i++) {
      below += +(heads[i] < head);
      if (heads[i] === head) alike.push(i);
    }
    if (alike.length > MOST_ALIKE) return values.exactAt(this.order[rank]);
    return values.exactAt(alike.sort((a, b) => values.compare(a, values, b))[rank - below]);
  }

  private locateWeighted(ps: readonly Ratio[], weights: DecimalKeys): Position<number, Ratio>[] {
    const { order, count } = this;
    const rough = new Float64Array(count);
    let counted = weights.isShort;
    for (let i = 0; i < count; i++) {
      rough[i] = weights.heads[order[i]];
      counted &&= Number.isInteger(rough[i]) && rough[i] < 1e15;
    }
    const weightAt = (i: number) => weights.exactAt(order[i]);
    let whole = true;
    for (let i = 0; i < count && !counted; i++) {
      if (!weights.isShortAt(order[i])) rough[i] = roughDouble(weightAt(i));
      whole &&= isWhole(weightAt(i));
    }
    const ranks = new WeightedRanks(rough, count, weightAt, counted);
    return ps.map((p) => (whole ? ranks.locate(p, 'inclusive') : ranks.locate(ONE_HALF, 2)));
  }

  private get order(): Uint32Array {
    this.sorted ??= argsortColumns(
      this.count,
      this.values.columns(this.count).map((keys) => ({ keys })),
    );
    return this.sorted;
  }
}
