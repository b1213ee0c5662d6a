import { toDouble } from '../exact/round.js';
import { compareWeights, isWholeWeight, type Weight } from '../exact/tally.js';
import { keyOf, toAccessor } from '../input/key.js';
import { checkIterable, isObject } from '../input/kinds.js';
import { atIndex, show } from '../input/show.js';
import type { Unchecked } from '../input/types.js';
import { eachBeside } from '../input/walk.js';
import { isMissing } from '../order/missing.js';
import type { Quantity } from '../order/rational.js';
import { StatisticsError } from '../series/error.js';
import { Gaps, readPolicy } from '../series/gaps.js';
import { NumberTypes, toExact } from '../series/number-types.js';
import type { Output } from '../series/outputs.js';

/** The options of statistics that always give a number, and of the rest. */
export const NUMBER_OPTIONS = ['key', 'weights', 'missing'];
export const COMMON_OPTIONS = ['key', 'weights', 'missing', 'as'];

export function checkData(name: string, data: unknown): asserts data is Iterable<unknown> {
  checkIterable(name, data);
  if (data instanceof Map) {
    throw new TypeError(
      `${name} is a Map; for values and their counts, write mean(map.keys(), {weights: map.values()})`,
    );
  }
}

/** Checks that a weight is finite and not negative. Zero always comes back as the number 0. */
export function readWeight(types: NumberTypes, value: unknown, index: number | undefined): Weight {
  const quantity = types.readParameter('The weight', value, index);
  const weight = typeof quantity === 'number' ? quantity : toExact(quantity);
  if (typeof weight === 'number' ? weight >= 0 && weight < Infinity : weight.n >= 0n) {
    return typeof weight === 'number' || weight.n !== 0n ? weight : 0;
  }
  const found = show(typeof weight === 'number' ? weight : toDouble(weight) || value);
  throw new RangeError(`The weight${atIndex(index)} must be finite and not negative, but found ${found}`);
}

/**
 * One pass over a statistic's data. It applies `key`, `weights`, `missing` and `as`, so that each statistic is written
 * once for every kind of iterable and number.
 */
export class Reading {
  readonly gaps: Gaps;
  readonly types: NumberTypes;
  readonly weighted: boolean;
  /** The items that were neither missing nor of weight 0. */
  count = 0;
  /** Whether there is more than one data point, by weight, counting missing values that propagate. */
  plural = false;
  private weightless = false;
  private fractionalAt: number | undefined;

  /** `whole` is for a sum, whose result may be a bigint. */
  constructor(
    readonly caller: string,
    readonly options: Unchecked,
    whole = false,
  ) {
    this.gaps = new Gaps(caller, readPolicy(options.missing));
    this.types = new NumberTypes(options.as, whole);
    this.weighted = options.weights !== undefined;
  }

  /**
   * Visits the keys that are present, with their weights. Missing keys that propagate go to `visitGap`, and must
   * have a weight if `weighGaps`.
   */
  eachKey(
    data: unknown,
    visit: (key: unknown, weight: Weight, index: number, item: unknown) => void,
    visitGap?: (key: unknown, weight: Weight, index: number, item: unknown) => void,
    weighGaps = false,
  ): void {
    checkData('The data', data);
    const { gaps, weighted } = this;
    const keepsGaps = gaps.policy === 'propagate';
    const key = toAccessor('key', this.options.key);
    const { weights } = this.options;
    const beside = isObject(weights) ? weights : undefined;
    if (beside) checkIterable('weights', beside);
    const weightKey = beside ? undefined : toAccessor('weights', weights);
    const mismatch = (fault: string): Error =>
      new StatisticsError(`weights must have one weight per item, but ${fault}`);
    eachBeside(data, beside as Iterable<unknown> | undefined, mismatch, (item, other, index) => {
      const value = keyOf(item, key);
      const missing = isMissing(value);
      let weight: Weight = 1;
      if (weighted) {
        const given = beside ? other : keyOf(item, weightKey);
        // A record that lacks its value often lacks its weight too.
        if (!(missing && isMissing(given)) || (weighGaps && keepsGaps)) weight = readWeight(this.types, given, index);
        if (weight === 0) {
          this.weightless = true;
          return;
        }
      }
      if (!this.plural && (!missing || keepsGaps)) {
        this.plural = this.count > 0 || gaps.propagates || compareWeights(weight, 1) > 0;
      }
      if (missing) {
        gaps.note(index);
        if (gaps.propagates) visitGap?.(value, weight, index, item);
        return;
      }
      if (weighted && this.fractionalAt === undefined && !isWholeWeight(weight)) this.fractionalAt = index;
      this.count++;
      visit(value, weight, index, item);
    });
    gaps.finish();
  }

  /** As `eachKey`, for keys that must be numbers. They may be infinite. */
  eachNumber(data: unknown, visit: (x: Quantity, weight: Weight, index: number) => void): void {
    const { types } = this;
    this.eachKey(
      data,
      (value, weight, index) => visit(types.read(value, index), weight, index),
      (value, _weight, index) => isObject(value) && types.noteClass(value, index),
    );
  }

  needData(): void {
    if (this.count > 0 || this.gaps.propagates) return;
    if (this.weightless) throw new StatisticsError(`${this.caller} needs a total weight above zero`);
    throw noData(this.gaps, 'one data point');
  }

  needWholeWeights(instead: string): void {
    if (this.fractionalAt === undefined) return;
    const fault = `${this.caller} counts items, so it needs whole weights, but the one at index ${this.fractionalAt} is not`;
    throw new StatisticsError(`${fault}; ${instead}`);
  }

  /** NaN or an infinity, in the result's type. */
  special(x: number, output: Output = this.types.output()): unknown {
    return special(x, output, this.gaps);
  }
}

export function noData({ caller, count, propagates }: Gaps, need: string): StatisticsError {
  const omitted = count > 0 && !propagates ? `, after omitting ${count} missing` : '';
  return new StatisticsError(`${caller} needs at least ${need}${omitted}`);
}

/** NaN or an infinity in a result type, or the error for a type that has none. */
export function special(x: number, output: Output, gaps: Gaps): unknown {
  if (output.special) return output.special(x);
  if (gaps.propagates) throw gaps.noNaN(output.name);
  throw new StatisticsError(`${gaps.caller} found an infinity, and ${output.name} cannot be ${x}`);
}
