import { roughDouble } from '../exact/round.js';
import { add, compare, type Exact, exact, floor, fromDouble, multiply, ZERO } from '../exact/value.js';
import { type Weight, WeightSum, weightToExact } from '../exact/weight.js';
import { BLOCK } from '../wasm/layout.js';
import { countUpTo } from './block-search.js';
import {
  locate,
  locateAmong,
  NONE,
  ONE_HALF,
  type Position,
  type QuantileMethod,
  type Ratio,
  ratioToExact,
} from './position.js';

/**
 * Which of some ordered items holds a given share of their total weight. There is at least one, and none weighs 0.
 * Running sums in doubles settle that for all but the items within their error of the point; those get exact sums.
 */
export class WeightedRanks {
  private readonly running: Float64Array;
  /** Whether the running sums are whole and exact. */
  private readonly counted: boolean;
  /** The exact weight before each block of items, as far as it has been needed. */
  private readonly checkpoints: Exact[] = [ZERO];
  private exactTotal: Exact | undefined = undefined;

  /** `rough` has each weight to a relative 2^-48, exactly if `exactly`, and is overwritten. */
  constructor(
    rough: Float64Array,
    private readonly count: number,
    private readonly weightAt: (position: number) => Weight,
    exactly: boolean,
  ) {
    let whole = exactly;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      if (Math.floor(rough[i]) !== rough[i]) whole = false;
      sum += rough[i];
      rough[i] = sum;
    }
    this.running = rough;
    this.counted = whole && sum < 2 ** 53;
  }

  /** Where a quantile lies, by the positions of items. All but types 1 and 2 need whole weights. */
  locate(p: Ratio, method: QuantileMethod): Position<number, Ratio> {
    const total = this.running[this.count - 1];
    // Types 1 and 2 invert the distribution function, so they need no count of items.
    if (method === 1 || method === 2) {
      const lower = this.share(p, false);
      return method === 1
        ? { lower, upper: lower, fraction: NONE }
        : { lower, upper: this.share(p, true), fraction: ONE_HALF };
    }
    if (this.counted) {
      const { lower, upper, fraction } = locateAmong(total, p, method);
      return { lower: this.passing(lower), upper: this.passing(upper), fraction };
    }
    const { lower, upper, fraction } = locate(floor(this.total()), ratioToExact(p), method);
    const find = (rank: bigint): number => this.search(Number(rank), () => exact(rank), true);
    return { lower: find(lower), upper: find(upper), fraction };
  }

  /** The first item at which the running weight reaches the share `p` of the total, or passes it; else the last. */
  private share(p: Ratio, past: boolean): number {
    const total = this.running[this.count - 1];
    if ('part' in p && this.counted && total * p.whole < 2 ** 53) {
      // The quotient is whole only if the true one is.
      const point = (total * p.part) / p.whole;
      return this.passing(past ? point : Math.ceil(point) - 1);
    }
    const share = 'part' in p ? p.part / p.whole : roughDouble(p);
    return this.search(share > 1e-300 ? total * share : NaN, () => multiply(this.total(), ratioToExact(p)), past);
  }

  /** The first item whose running sum is above `point`; else the last. */
  private passing(point: number): number {
    return countUpTo(this.running, 0, this.count - 1, point);
  }

  private search(rough: number, exactPoint: () => Exact, past: boolean): number {
    // Each sum, and the point, errs by under (n + 64) 2^-53 of itself, and by what underflowed.
    const doubt = rough * (this.count + 64) * 2 ** -50 + 1e-300;
    const bounded = doubt < Infinity && this.running[this.count - 1] < Infinity;
    let low = bounded ? this.passing(rough - doubt) : 0;
    let high = bounded ? this.passing(rough + doubt) : this.count - 1;
    const point = low < high ? exactPoint() : ZERO;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const step = compare(this.weightBefore(middle + 1), point);
      if (step > 0 || (step === 0 && !past)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private total(): Exact {
    this.exactTotal ??= this.weightBefore(this.count);
    return this.exactTotal;
  }

  private weightBefore(end: number): Exact {
    if (this.counted) return fromDouble(this.running[end - 1]);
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
