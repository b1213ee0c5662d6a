import { PowerSums } from '../../exact/power-sums.js';
import { negate } from '../../exact/value.js';
import { compareWeights, isWholeWeight, type Weight, WeightSum, weightToExact } from '../../exact/weight.js';
import { StatisticsError } from '../../series/error.js';
import { addQuantity } from '../../series/number-types.js';
import type { State } from './state.js';

/** The mutable form of a `State`, which is cheap to add to. */
export class MutableState {
  private readonly sums = new PowerSums(true);
  /** The total weight of the finite values. `sums` has it too, but reading it there would flush its pending batch. */
  private readonly finite = new WeightSum();
  /** The calls of `addDouble` that `finite` has yet to count. */
  private pendingCount = 0;
  private readonly nan = new WeightSum();
  private readonly positive = new WeightSum();
  private readonly negative = new WeightSum();
  private readonly fractional = new WeightSum();

  /** Adds a finite double with the weight 1. */
  addDouble(x: number): void {
    this.pendingCount++;
    this.sums.addDouble(x);
  }

  /** Adds a value, or with `sign` -1 removes it. NaN represents a missing value. */
  addOrRemove(x: number | bigint, weight: Weight, sign: number): void {
    this.finite.add(this.pendingCount);
    this.pendingCount = 0;
    const finite = typeof x === 'bigint' || Number.isFinite(x);
    const tally = finite ? this.finite : x > 0 ? this.positive : x < 0 ? this.negative : this.nan;
    if (sign < 0 && compareWeights(tally.total(), weight) < 0) {
      throw new StatisticsError(`Moments cannot remove ${Number(x)}: that is more weight than was added`);
    }
    const signed = sign > 0 ? weight : typeof weight === 'number' ? -weight : negate(weight);
    tally.add(signed);
    if (finite) addQuantity(this.sums, x, signed);
    if (!isWholeWeight(weight) && tally !== this.nan) this.fractional.add(sign);
  }

  merge(state: State): void {
    this.sums.merge(state);
    this.finite.add(state.weight);
    for (const field of ['nan', 'positive', 'negative', 'fractional'] as const)
      if (state[field].n !== 0n) this[field].add(state[field]);
  }

  state(): State {
    const [nan, positive, negative, fractional] = [this.nan, this.positive, this.negative, this.fractional].map(
      (tally) => weightToExact(tally.total()),
    );
    return { ...this.sums.totals(), nan, positive, negative, fractional };
  }
}
