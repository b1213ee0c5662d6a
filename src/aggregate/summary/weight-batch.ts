import { ExactColumn } from '../../exact/exact-column.js';
import { approximateDouble } from '../../exact/round.js';
import type { Weight } from '../../exact/weight.js';
import { isWideInteger, scaleError, wideToBigint } from '../../input/arrow.js';
import { isMissingKey } from '../../order/missing.js';
import { NumberTypes } from '../../series/number-types.js';
import { readWeight } from '../../series/read.js';
import type { Origin } from './column-batch.js';
import { KeyList } from './key-list.js';
import type { SummaryPlan } from './plan.js';
import { FRACTIONAL, NO_TYPES, type ValueTypes } from './value-types.js';

/** Checks the items' weights, and buffers them until the batch is added to the states. */
export class WeightBatch {
  readonly list = new KeyList(0);
  readonly exact = new ExactColumn();
  /** The first weight that is a double but not an integer. Such a weight cannot be mixed with Decimals or Fractions. */
  types = NO_TYPES;
  private readonly checker = new NumberTypes(Number);
  /** Whether the row that was set last has such a weight. */
  private isFirstFraction = false;

  constructor(private readonly plan: SummaryPlan) {}

  /** Sets a row's weight. Returns false if it is of a new type. It may be missing if all the item's values are. */
  set(row: number, given: unknown, item: unknown, { data, items }: Origin, lacksValues: () => boolean): boolean {
    const { weights, keys } = this.plan;
    const isKey = typeof weights === 'number';
    const unscaled =
      isWideInteger(given) &&
      scaleError('The weight', isKey ? data : weights, item, isKey ? keys[weights].given : undefined);
    if (unscaled) throw unscaled;
    const weight = isMissingKey(given) && lacksValues() ? 1 : readWeight(this.checker, wideToBigint(given), items);
    if (typeof weight === 'number') this.list.set(row, weight, undefined);
    else this.list.set(row, approximateDouble(weight), weight);
    this.isFirstFraction =
      typeof weight === 'number' && this.types.size === 0 && !Number.isInteger(weight) && !lacksValues();
    return !this.isFirstFraction;
  }

  /** Sets the weights of `count` rows. False unless all are doubles above 0, and of a known type. */
  setAll(row: number, given: readonly unknown[], count: number): boolean {
    for (let i = 0; i < count; i++) {
      const weight = given[i];
      if (typeof weight !== 'number' || !(weight > 0 && weight < Infinity)) return false;
      if (this.types.size === 0 && !Number.isInteger(weight)) return false;
      this.list.set(row + i, weight, undefined);
    }
    return true;
  }

  /** The types so far, plus that of the last row's weight if it is new. `index` is the input index of its item. */
  typesWith(row: number, index: number): ValueTypes {
    return this.isFirstFraction ? new Map([[FRACTIONAL, { value: this.list.heads[row], index }]]) : this.types;
  }

  /** Puts the first `count` weights in the form that totals take. */
  finish(count: number): this {
    this.exact.clear(count);
    for (let row = 0; row < count; row++) this.exact.addWeight(row, this.list.at(row) as Weight);
    return this;
  }
}
