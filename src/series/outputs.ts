import { allDigits, leadingDigits, rootToDouble, toDouble } from '../exact/round.js';
import { type Exact, floor, isWhole, toRatio } from '../exact/value.js';
import { StatisticsError } from './error.js';

/** A result type: how an exact value is rounded to it, once. */
export interface Output {
  readonly name: string;
  round(x: Exact): unknown;
  /** The square root. Absent where the type has none, and standard deviations are numbers. */
  root?(x: Exact): unknown;
  /** NaN or an infinity. Absent where the type has neither. */
  special?(x: number): unknown;
}

export interface DecimalClass {
  new (value: string | number): { toSignificantDigits(): unknown };
  readonly precision: number;
  readonly rounding: number;
}

export interface FractionMethods {
  mul(n: bigint): FractionMethods;
  add(n: bigint, d: bigint): FractionMethods;
}

export const NUMBER: Output = { name: 'a number', round: toDouble, root: rootToDouble, special: (x) => x };

export const BIGINT: Output = {
  name: 'a bigint',
  round(x) {
    if (isWhole(x)) return floor(x);
    throw new StatisticsError(
      `The sum, about ${toDouble(x)}, is not whole, so it cannot be a bigint; pass {as: Number}`,
    );
  },
};

/** Results are built from a value, since a fraction.js 5 value does not know its constructor. */
export function fractionOutput(sample: FractionMethods): Output {
  return { name: 'a Fraction', round: (x) => sample.mul(0n).add(...toRatio(x)) };
}

/** Past this precision, set by those who want no rounding at all, a result that ends is not padded out to it. */
const LONG_PRECISION = 1000;

/** A result that has not ended by this many digits is refused: working out more takes minutes, or overflows BigInt. */
const MOST_DIGITS = 300_000;

/** The class rounds, by its own precision and mode, a decimal that rounds just as the exact value does. */
export function decimalOutput(Decimal: DecimalClass): Output {
  const build = (x: Exact, root: boolean): unknown => {
    const { precision } = Decimal;
    const all = precision > LONG_PRECISION && !root && allDigits(x);
    const { digits, exponent } = all || leadingDigits(x, Math.min(precision, MOST_DIGITS), root);
    if (!all && precision > MOST_DIGITS && digits % 10n !== 0n) {
      throw new RangeError(`The result does not end within ${MOST_DIGITS} digits; lower the precision, ${precision}`);
    }
    return new Decimal(`${digits}e${exponent}`).toSignificantDigits();
  };
  return {
    name: 'a Decimal',
    round: (x) => build(x, false),
    root: (x) => build(x, true),
    special: (x) => new Decimal(x),
  };
}
