import type { UncheckedOptions } from '../input/key-types.js';
import { NO_OPTIONS, readOptions } from '../input/options.js';
import { StatisticsError } from './error.js';
import { MissingValues, readPolicy } from './missing-values.js';
import { NumberTypes } from './number-types.js';
import { NUMBER_OUTPUT, type Output } from './outputs.js';

/** The options of statistics that always give a number. The other statistics also take `as`. */
export const NUMBER_OPTIONS = ['key', 'weights', 'missing'];
export const COMMON_OPTIONS = ['key', 'weights', 'missing', 'as'];

/** The type of a result: the data's own (`value`), the same but a bigint for bigints (`sum`), or always a number. */
export type ResultType = 'value' | 'sum' | 'number';

/** One call of a statistic: its options, what reading the data has found, and the errors that follow from that. */
export class CallContext {
  readonly missing: MissingValues;
  readonly types: NumberTypes;
  /** The number of items that were neither missing nor of weight 0. */
  count = 0;
  /** Whether an item had the weight 0. */
  hasZeroWeight = false;
  /** Whether a value that is not finite, or a missing one that propagates, had a weight above 1. */
  hasWeightAboveOne = false;
  /** The index of the first weight in use that is not whole. */
  firstFractionalWeight: number | undefined = undefined;
  /** Whether the result is unchanged if all values are multiplied by one factor, such as an Arrow Decimal's scale. */
  scaleFree = false;
  /** Whether the result is a total of the weights, or grows with it. */
  addsWeights: boolean;
  /** Set if the weights are Arrow Decimals read without their scale. Statistics that count items throw it. */
  unscaledWeights: TypeError | undefined = undefined;

  constructor(
    readonly caller: string,
    readonly options: UncheckedOptions,
    resultType: ResultType = 'value',
  ) {
    const none = options === NO_OPTIONS;
    this.missing = new MissingValues(caller, none ? 'propagate' : readPolicy(options.missing));
    this.addsWeights = resultType === 'sum';
    this.types = new NumberTypes(
      resultType === 'number' ? Number : none ? undefined : options.as,
      resultType === 'sum',
    );
  }

  /** Whether the result is a number, and no missing value makes it NaN. */
  get givesNumber(): boolean {
    return !this.missing.propagates && this.output() === NUMBER_OUTPUT;
  }

  output(): Output {
    return this.types.output(this.count);
  }

  /** Resets the counts, so that the same data can be read again. */
  rewind(): void {
    this.count = this.missing.count = this.types.bigints = 0;
  }

  requireData(): void {
    if (this.count > 0 || this.missing.propagates) return;
    if (this.hasZeroWeight) throw new StatisticsError(`${this.caller} needs a total weight above zero`);
    throw this.tooFewError('one data point');
  }

  requireWholeWeights(instead: string): void {
    if (this.unscaledWeights) throw this.unscaledWeights;
    if (this.firstFractionalWeight === undefined) return;
    const fault = `${this.caller} counts items, so it needs whole weights, but the one at index ${this.firstFractionalWeight} is not`;
    throw new StatisticsError(`${fault}; ${instead}`);
  }

  /** The number of data points, including missing values that propagate, and ignoring weights. */
  get points(): number {
    return this.count + (this.missing.propagates ? this.missing.count : 0);
  }

  tooFewError(need: string): StatisticsError {
    const { count, propagates } = this.missing;
    const omitted = count > 0 && !propagates ? `, after omitting ${count} missing` : '';
    return new StatisticsError(`${this.caller} needs at least ${need}${omitted}`);
  }

  /** NaN or an infinity in the result's type. Throws if that type cannot represent it. */
  nonFiniteResult(x: number, output: Output = this.output()): unknown {
    if (output.nonFinite) return output.nonFinite(x);
    if (this.missing.propagates) throw this.missing.nanError(output.name);
    throw new StatisticsError(`${this.caller} found an infinity, and ${output.name} cannot be ${x}`);
  }
}

/** Creates the context of a call, after checking the names of its options. */
export function contextOf(
  caller: string,
  options: unknown,
  allowed: readonly string[],
  resultType?: ResultType,
): CallContext {
  return new CallContext(caller, readOptions(caller, options as UncheckedOptions, allowed), resultType);
}
