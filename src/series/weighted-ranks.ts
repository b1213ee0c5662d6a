import { approximateDouble } from '../exact/round.js';
import { add, compare, type Exact, exact, floor, fromDouble, multiply, ZERO } from '../exact/value.js';
import { type Weight, WeightSum, weightToExact } from '../exact/weight.js';
import { BLOCK } from '../wasm/layout.js';
import { countUpTo } from './block-search.js';
import {
  locate,
  locateAmong,
  ONE_HALF,
  type Position,
  type QuantileMethod,
  type Ratio,
  ratioToExact,
  ZERO_RATIO,
} from './position.js';

/**
 * Finds the item at a given fraction of the total weight of ordered items. There must be at least one, and no weight
 * may be 0. Running sums in doubles decide it, except among items within their rounding error of the target, for which
 * exact sums are computed.
 */
export class WeightedRanks {
  private readonly running: Float64Array;
  /** Whether the running sums are whole and exact. */
  private readonly exactIntegers: boolean;
  /** The exact weight before each block of items, as far as it has been needed. */
  private readonly checkpoints: Exact[] = [ZERO];
  private exactTotal: Exact | undefined = undefined;

  /** `approximate` has each weight to a relative 2^-48, or exactly if `isExact`. It is overwritten. */
  constructor(
    approximate: Float64Array,
    private readonly count: number,
    private readonly weightAt: (position: number) => Weight,
    isExact: boolean,
  ) {
    let whole = isExact;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      if (Math.floor(approximate[i]) !== approximate[i]) whole = false;
      sum += approximate[i];
      approximate[i] = sum;
    }
    this.running = approximate;
    this.exactIntegers = whole && sum < 2 ** 53;
  }

  /** Where a quantile lies, by the positions of items. All but types 1 and 2 need whole weights. */
  locate(p: Ratio, method: QuantileMethod): Position<number, Ratio> {
    const total = this.running[this.count - 1];
    // Types 1 and 2 invert the distribution function, so they need no count of items.
    if (method === 1 || method === 2) {
      const lower = this.atFraction(p, false);
      return method === 1
        ? { lower, upper: lower, fraction: ZERO_RATIO }
        : { lower, upper: this.atFraction(p, true), fraction: ONE_HALF };
    }
    if (this.exactIntegers) {
      const { lower, upper, fraction } = locateAmong(total, p, method);
      return { lower: this.firstAbove(lower), upper: this.firstAbove(upper), fraction };
    }
    const { lower, upper, fraction } = locate(floor(this.total()), ratioToExact(p), method);
    const find = (rank: bigint): number => this.search(Number(rank), () => exact(rank), true);
    return { lower: find(lower), upper: find(upper), fraction };
  }

  /** The first item whose running weight reaches (with `strict`, exceeds) `p` times the total; else the last. */
  private atFraction(p: Ratio, strict: boolean): number {
    const total = this.running[this.count - 1];
    if ('part' in p && this.exactIntegers && total * p.whole < 2 ** 53) {
      // The quotient is whole only if the true one is.
      const point = (total * p.part) / p.whole;
      return this.firstAbove(strict ? point : Math.ceil(point) - 1);
    }
    const fraction = 'part' in p ? p.part / p.whole : approximateDouble(p);
    return this.search(
      fraction > 1e-300 ? total * fraction : NaN,
      () => multiply(this.total(), ratioToExact(p)),
      strict,
    );
  }

  /** The first item whose running sum is above `point`; else the last. */
  private firstAbove(point: number): number {
    return countUpTo(this.running, 0, this.count - 1, point);
  }

  private search(approximate: number, exactPoint: () => Exact, strict: boolean): number {
    // Each sum, and the point, has a relative error under (n + 64) 2^-53, plus whatever underflowed.
    const errorBound = approximate * (this.count + 64) * 2 ** -50 + 1e-300;
    const bounded = errorBound < Infinity && this.running[this.count - 1] < Infinity;
    let low = bounded ? this.firstAbove(approximate - errorBound) : 0;
    let high = bounded ? this.firstAbove(approximate + errorBound) : this.count - 1;
    const point = low < high ? exactPoint() : ZERO;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const comparison = compare(this.weightBefore(middle + 1), point);
      if (comparison > 0 || (comparison === 0 && !strict)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private total(): Exact {
    this.exactTotal ??= this.weightBefore(this.count);
    return this.exactTotal;
  }

  private weightBefore(end: number): Exact {
    if (this.exactIntegers) return fromDouble(this.running[end - 1]);
    const { checkpoints } = this;
    const block = Math.floor(end / BLOCK);
    for (let last = checkpoints.length - 1; last < block; last++) {
      checkpoints.push(add(checkpoints[last], this.weightOf(last * BLOCK, (last + 1) * BLOCK)));
    }
    return add(checkpoints[block], this.weightOf(block * BLOCK, end));
  }

  /** The exact weight of at most a block of items. */
  private weightOf(from: number, to: number): Exact {
    const total = new WeightSum();
    for (let i = from; i < to; i++) total.add(this.weightAt(i));
    return weightToExact(total.total());
  }
}
