import { type Exact, exact, fromDouble } from '../exact/value.js';
import { isObject } from '../input/kinds.js';
import { atIndex, clip, show } from '../input/show.js';
import { isDecimal, isFraction } from '../order/kinds.js';
import { type Quantity, readRational } from '../order/rational.js';
import {
  BIGINT,
  type DecimalClass,
  decimalOutput,
  type FractionMethods,
  fractionOutput,
  NUMBER,
  type Output,
} from './outputs.js';

/** Exact sums hold every digit between the largest and the smallest value, so their distance is limited. */
const LARGEST_EXPONENT = 100_000;

/** The exact value of a finite quantity. */
export function toExact(x: Quantity): Exact {
  if (typeof x === 'number') return fromDouble(x);
  return typeof x === 'bigint' ? exact(x) : exact(x.n, x.d, x.exponent, x.exponent);
}

export function isInfinite(x: Quantity): x is number {
  return x === Infinity || x === -Infinity;
}

export function isDecimalClass(type: unknown): type is DecimalClass {
  return typeof type === 'function' && typeof (type as Partial<DecimalClass>).precision === 'number';
}

function readClass(as: unknown, whole: boolean): Output {
  if (as === Number) return NUMBER;
  if (as === BigInt && whole) return BIGINT;
  if (isDecimalClass(as)) return decimalOutput(as);
  if (typeof as === 'function' && typeof as.prototype?.toFraction === 'function' && !as.prototype.toExponential) {
    return fractionOutput(new (as as new (n: number) => FractionMethods)(0));
  }
  const found = as === BigInt ? 'BigInt, which only sum takes' : show(as);
  throw new TypeError(`as must be Number, Fraction or a Decimal constructor, but found ${found}`);
}

/** Reads the values of one call, and keeps what decides the type of its result. Order plays no part in that. */
export class NumberTypes {
  private readonly chosen: Output | undefined;
  private numbers = false;
  private bigints = false;
  /** The first number that is not whole, the first Fraction, the first Decimal, and one that rounds otherwise. */
  private inexact: string | undefined;
  private fraction: [FractionMethods, string] | undefined;
  private decimal: [DecimalClass, string] | undefined;
  private otherDecimal: string | undefined;

  /** `whole` is for a sum, whose result may be a bigint. */
  constructor(
    as: unknown,
    private readonly whole = false,
  ) {
    this.chosen = as === undefined ? undefined : readClass(as, whole);
  }

  /** Whether a value yet to come could still make the result something other than a number. */
  get open(): boolean {
    return this.chosen ? this.chosen !== NUMBER : this.inexact === undefined;
  }

  /** A data value that is not missing. */
  read(value: unknown, index: number | undefined): Quantity {
    if (typeof value === 'number') this.numbers = true;
    else if (typeof value === 'bigint') this.bigints = true;
    const quantity = this.readParameter('The value', value, index);
    if (typeof value === 'object') this.noteClass(value as object, index);
    return quantity;
  }

  /** A weight or an option. It does not choose the result's type, but a double must not slip into exact results. */
  readParameter(name: string, value: unknown, index?: number): Quantity {
    if (typeof value === 'number') {
      if (this.inexact === undefined && !Number.isInteger(value))
        this.inexact = `${show(value)}${atIndex(index)}${name === 'The value' ? '' : ` (${name.toLowerCase()})`}`;
      return value;
    }
    if (typeof value === 'bigint') return value;
    if (isObject(value) && isFraction(value)) return readRational(value);
    if (!isObject(value) || !isDecimal(value) || !isDecimalClass(value.constructor)) {
      throw new TypeError(
        `${name}${atIndex(index)} must be a number, bigint, Decimal or Fraction, but found ${show(value)}`,
      );
    }
    if (Math.abs((value as unknown as { e: number }).e) > LARGEST_EXPONENT) {
      const fault = `the Decimal ${clip(value.toExponential())}, has an exponent past ±${LARGEST_EXPONENT}`;
      throw new RangeError(`${name}${atIndex(index)}, ${fault}`);
    }
    return readRational(value);
  }

  output(): Output {
    if (this.chosen) return this.chosen;
    const { fraction, decimal, inexact } = this;
    const first = decimal ?? fraction;
    if (!first) return this.whole && this.bigints && !this.numbers && !inexact ? BIGINT : NUMBER;
    const clash = inexact ?? this.otherDecimal ?? (decimal && fraction?.[1]);
    if (clash) throw new TypeError(`The data mixes ${first[1]} with ${clash}; say which type the result has with "as"`);
    return decimal ? decimalOutput(decimal[0]) : fractionOutput(first[0] as FractionMethods);
  }

  /** Notes the class of a Decimal or a Fraction. A NaN Decimal counts too. */
  noteClass(value: object, index: number | undefined): void {
    const type = value.constructor;
    if (!isDecimalClass(type)) {
      if (isFraction(value)) this.fraction ??= [value as unknown as FractionMethods, `a Fraction${atIndex(index)}`];
      return;
    }
    const first = this.decimal?.[0];
    if (first && (this.otherDecimal || (type.precision === first.precision && type.rounding === first.rounding)))
      return;
    const described = `a Decimal of precision ${type.precision} and rounding ${type.rounding}${atIndex(index)}`;
    if (first) this.otherDecimal = described;
    else this.decimal = [type, described];
  }
}
