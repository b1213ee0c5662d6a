import type { Gathered } from '../../aggregate/states/values.js';
import type { OrderedValues } from '../../aggregate/statistics/table.js';
import { toDouble } from '../../exact/round.js';
import { type Exact, fromDecimal, multiply, toRatio } from '../../exact/value.js';
import { Rational } from '../../order/rational.js';
import { bracket } from '../../series/collected-order.js';
import { CollectedValues } from '../../series/collected-values.js';
import { medianDeviation } from '../../series/formulas/deviation.js';
import { interpolate, locateAmong, type Ratio, ratioToExact, ZERO_RATIO } from '../../series/position.js';
import { type DecimalKeys, exactOfHead } from '../cells/decimal-keys.js';
import { sortedOrderOf, weightAt } from '../stats/distinct-values.js';
import { rounded, roundedRatio, scaledHead } from './digits.js';
import type { PrintedValue } from './text-buffer.js';

/** If more numbers than this share a head, the whole group is sorted instead of just those. */
const MAX_TIES = 256;

/** The number `fraction` of the way from one head to another, rounded to `digits`. */
function between(lower: number, upper: number, fraction: Ratio, scale: number, digits: number): PrintedValue {
  const low = scaledHead(lower, scale)?.integer ?? NaN;
  const high = scaledHead(upper, scale)?.integer ?? NaN;
  if ('part' in fraction) {
    const { part, whole } = fraction.part === 0 ? ZERO_RATIO : fraction;
    const isSmall = (Math.abs(low) + Math.abs(high)) * whole < 2 ** 53;
    if (isSmall) return roundedRatio(low * (whole - part) + high * part, whole, scale, digits);
  }
  return rounded(interpolate(exactOfHead(lower), exactOfHead(upper), ratioToExact(fraction)), digits);
}

/**
 * The order statistics of one group's decimals, of which there is at least one. The library selects among doubles that
 * stand in for the decimals, and the selected doubles are mapped back to decimals.
 */
export class OrderedDecimals implements OrderedValues {
  private sorted: Uint32Array | undefined;

  /** Most numbers have at most `places` decimal places. Unless the weights are `whole`, only the median is defined. */
  constructor(
    private readonly gathered: Gathered<DecimalKeys>,
    private readonly places: number,
    private readonly whole: boolean,
  ) {}

  /** Inclusive quantiles, rounded to `digits`. */
  quantiles(ps: readonly Ratio[], digits: number): PrintedValue[] {
    const { values } = this.gathered;
    if (values.extras) return this.exactQuantiles(ps).map((x) => rounded(x, digits));
    const { heads, fractions } = this.bracket(values.heads, ps);
    return fractions.map((fraction, i) => between(heads[2 * i], heads[2 * i + 1], fraction, this.places, digits));
  }

  quantile(p: Ratio): Exact {
    return this.exactQuantiles([p])[0];
  }

  medianDeviation(): Exact {
    const { count, values } = this.gathered;
    const { places } = this;
    const integers = values.heads.slice(0, count).map((head) => scaledHead(head, places)?.integer ?? NaN);
    const isSmall = !values.extras && !integers.includes(NaN);
    const collected = this.collect(integers);
    if (!isSmall) {
      collected.values.length = 0;
      for (let i = 0; i < count; i++) {
        const x = values.exactAt(i);
        collected.values.push(toDouble(x), new Rational(...toRatio(x), 0, toDouble(x)));
      }
    }
    const deviation = medianDeviation(collected) as Exact;
    collected.release();
    return isSmall ? multiply(deviation, fromDecimal(1n, -places)) : deviation;
  }

  private get order(): Uint32Array {
    this.sorted ??= sortedOrderOf(this.gathered.values, this.gathered.count);
    return this.sorted;
  }

  private exactQuantiles(ps: readonly Ratio[]): Exact[] {
    const { count, values, weights } = this.gathered;
    // Different numbers can share a head, and their weights could then be taken out of order, so ranks are used.
    const byRank = values.extras && weights !== undefined;
    const standIns = byRank ? new Float64Array(count) : values.heads;
    for (let rank = 0; byRank && rank < count; rank++) standIns[this.order[rank]] = rank;
    const { heads, fractions } = this.bracket(standIns, ps);
    const valueAt = (i: number, side: 'lower' | 'upper'): Exact => {
      const head = heads[2 * i + +(side === 'upper')];
      if (byRank) return values.exactAt(this.order[head]);
      return values.extras ? this.exactAtRank(head, locateAmong(count, ps[i], 'inclusive')[side]) : exactOfHead(head);
    };
    return fractions.map((fraction, i) =>
      interpolate(valueAt(i, 'lower'), valueAt(i, 'upper'), ratioToExact(fraction)),
    );
  }

  private bracket(
    standIns: Float64Array,
    ps: readonly Ratio[],
  ): { heads: readonly number[]; fractions: readonly Ratio[] } {
    const collected = this.collect(standIns);
    const { values, fractions } = bracket(collected, ps, this.whole ? 'inclusive' : 2);
    collected.release();
    return { heads: values as number[], fractions };
  }

  private collect(standIns: Float64Array): CollectedValues {
    const { count, weights } = this.gathered;
    const collected = new CollectedValues({
      context: { caller: 'stats' },
      expected: count,
      paired: weights !== undefined,
    });
    collected.values.use(standIns, count);
    for (let i = 0; weights && i < count; i++) collected.addWeight(weightAt(weights, i));
    return collected;
  }

  /** The exact number at `rank`, given its head. Only the numbers that share that head are sorted. */
  private exactAtRank(head: number, rank: number): Exact {
    const { values, count } = this.gathered;
    const { heads } = values;
    const ties: number[] = [];
    let below = 0;
    for (let i = 0; i < count && ties.length <= MAX_TIES; i++) {
      below += +(heads[i] < head);
      if (heads[i] === head) ties.push(i);
    }
    if (ties.length > MAX_TIES) return values.exactAt(this.order[rank]);
    return values.exactAt(ties.sort((a, b) => values.compare(a, values, b))[rank - below]);
  }
}
