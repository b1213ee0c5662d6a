import { compareWeights, type Weight, weightToExact } from '../exact/tally.js';
import { add, type Exact, exact, HALF, multiply } from '../exact/value.js';

/** Which of some ordered items holds a given share of their total weight. There is at least one, and none weighs 0. */
export class WeightedRanks {
  readonly total: Exact;
  private readonly running: Weight[] = [];

  constructor(weightsInSortedOrder: readonly Weight[]) {
    let sum: Weight = 0;
    for (const weight of weightsInSortedOrder) {
      const next: number = typeof sum === 'number' && Number.isInteger(weight) ? sum + (weight as number) : NaN;
      sum = Number.isSafeInteger(next) ? next : add(weightToExact(sum), weightToExact(weight));
      this.running.push(sum);
    }
    this.total = weightToExact(sum);
  }

  /** With whole weights, the item that holds a rank, counting from 0, in the repeated data. */
  indexOfRank(rank: bigint): number {
    return this.search(exact(rank), true);
  }

  /** The items either side of the share `p` of the total weight: one and the same, unless `p` falls between two. */
  cut(p: Exact): [number, number] {
    const point = multiply(this.total, p);
    return [this.search(point, false), this.search(point, true)];
  }

  middle(): [number, number] {
    return this.cut(HALF);
  }

  /** The first item at which the running weight reaches `point`, or passes it; else the last. */
  private search(point: Exact, past: boolean): number {
    let low = 0;
    let high = this.running.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const step = compareWeights(this.running[middle], point);
      if (step > 0 || (step === 0 && !past)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
