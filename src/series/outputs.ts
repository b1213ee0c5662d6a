import { rootToDouble, toDouble } from '../exact/round.js';
import { type Exact, floor, isWhole, toRatio } from '../exact/value.js';
import { StatisticsError } from './error.js';

/** A result type: how an exact value is rounded to it, once. */
export interface Output {
  readonly name: string;
  round(x: Exact): unknown;
  /** The square root. Absent where the type has none, and standard deviations are numbers. */
  root?(x: Exact): unknown;
  /** NaN or an infinity. Absent where the type has neither. */
  readonly nonFinite?: (x: number) => unknown;
}

export interface FractionMethods {
  mul(n: bigint): FractionMethods;
  add(n: bigint, d: bigint): FractionMethods;
}

export const NUMBER_OUTPUT: Output = { name: 'a number', round: toDouble, root: rootToDouble, nonFinite: (x) => x };

export const BIGINT_OUTPUT: Output = {
  name: 'a bigint',
  round(x) {
    if (isWhole(x)) return floor(x);
    throw new StatisticsError(
      `The sum, about ${toDouble(x)}, is not whole, so it cannot be a bigint; pass {as: Number}`,
    );
  },
};

/** Results are built from an existing Fraction, since a fraction.js 5 value does not expose its constructor. */
export function fractionOutput(fraction: FractionMethods): Output {
  return { name: 'a Fraction', round: (x) => fraction.mul(0n).add(...toRatio(x)) };
}
