import type { PowerSums } from '../exact/power-sums.js';
import { toDouble } from '../exact/round.js';
import { type Exact, exact, fromDouble } from '../exact/value.js';
import { type Weight, weightToExact } from '../exact/weight.js';
import { smallBigint } from '../input/bigints.js';
import { isObject } from '../input/collections.js';
import { atIndex, clip, show } from '../input/show.js';
import type { DecimalWords } from '../order/decimal-words.js';
import { type Quantity, readRational } from '../order/rational.js';
import { type DecimalValue, isDecimal, isFraction } from '../order/value-kinds.js';
import { type DecimalClass, decimalOutput, describeClass, isDecimalClass } from './decimal-classes.js';
import { BIGINT_OUTPUT, type FractionMethods, fractionOutput, NUMBER_OUTPUT, type Output } from './outputs.js';

/** Exact sums hold every digit between the largest and the smallest value, so exponents must be limited. */
const MAX_EXPONENT = 100_000;

/** The exact value of a finite quantity. */
export function toExact(x: Quantity): Exact {
  if (typeof x === 'number') return fromDouble(x);
  return typeof x === 'bigint' ? exact(x) : exact(x.n, x.d, x.exponent, x.exponent);
}

/** A value that has been checked, as a number, a bigint or the exact value of a Decimal or a Fraction. */
export function toQuantity(value: unknown): Quantity {
  return typeof value === 'object' ? readRational(value as DecimalValue) : (value as number | bigint);
}

/** The double nearest to a quantity. */
export function nearestTo(x: Quantity): number {
  return typeof x !== 'object' ? Number(x) : Number.isNaN(x.rounded) ? toDouble(toExact(x)) : x.rounded;
}

export function isInfinite(x: Quantity): x is number {
  return x === Infinity || x === -Infinity;
}

function readClass(as: unknown, allowsBigint: boolean): Output {
  if (as === Number) return NUMBER_OUTPUT;
  if (as === BigInt && allowsBigint) return BIGINT_OUTPUT;
  if (isDecimalClass(as)) return decimalOutput(as, allowsBigint);
  if (typeof as === 'function' && typeof as.prototype?.toFraction === 'function' && !as.prototype.toExponential) {
    return fractionOutput(new (as as new (n: number) => FractionMethods)(0));
  }
  const found = as === BigInt ? 'BigInt, which only sum takes' : show(as);
  throw new TypeError(`as must be Number, Fraction or a Decimal constructor, but found ${found}`);
}

/** A value that affects the result's type, and its input index. */
interface Occurrence<T> {
  readonly what: T;
  readonly index: number | undefined;
}

function describeDecimal({ what, index }: Occurrence<DecimalClass>): string {
  return describeClass(what) + atIndex(index);
}

/** Checks the values of one call, and tracks what decides its result's type, which does not depend on their order. */
export class NumberTypes {
  /** Whether there has been a value that is not a double. */
  hasNonDouble = false;
  bigints = 0;
  private readonly chosen: Output | undefined;
  /**
   * The first of each: a number that is not whole (as text for a message), a Fraction, a Decimal, and a Decimal whose
   * class rounds differently.
   */
  private inexact: Occurrence<() => string> | undefined = undefined;
  private fraction: Occurrence<FractionMethods> | undefined = undefined;
  private decimal: Occurrence<DecimalClass> | undefined = undefined;
  private otherDecimal: Occurrence<DecimalClass> | undefined = undefined;

  /** `allowsBigint` is for a sum, whose result may be a bigint. `remedy` ends the error for types that do not mix. */
  constructor(
    as: unknown,
    private readonly allowsBigint = false,
    private readonly remedy = 'say which type the result has with "as"',
  ) {
    this.chosen = as === undefined ? undefined : readClass(as, allowsBigint);
  }

  /** Whether a value yet to come could still make the result something other than a number. */
  get mayNotBeNumber(): boolean {
    return this.chosen ? this.chosen !== NUMBER_OUTPUT : this.inexact === undefined;
  }

  /** Whether a number that is not whole, at this index or later, could be the first such number. */
  needsFirstNonInteger(index: number): boolean {
    return !this.chosen && (this.inexact === undefined || index < (this.inexact.index ?? 0));
  }

  /** Records a number that is not whole, since such a double must not be mixed silently into Decimals or Fractions. */
  noteNonInteger(value: number, index: number | undefined, name: string): void {
    if (!this.needsFirstNonInteger(index ?? 0)) return;
    const role = name === 'The value' ? '' : ` (${name.toLowerCase()})`;
    this.inexact = { what: () => `${show(value)}${atIndex(index)}${role}`, index };
  }

  /** Checks a data value that is not missing. */
  note(value: unknown, index: number): void {
    this.check('The value', value, index);
    if (typeof value === 'object') this.noteClass(value as object, index);
    else if (typeof value === 'bigint') this.noteBigints(1);
  }

  noteBigints(count: number): void {
    this.hasNonDouble = true;
    this.bigints += count;
  }

  /** Checks and converts a weight or an option. Its class does not choose the result's type. */
  readParameter(name: string, value: unknown, index?: number): Quantity {
    this.check(name, value, index);
    return toQuantity(value);
  }

  /** The result's type, for data of `count` values. */
  output(count: number): Output {
    if (this.chosen) return this.chosen;
    if (!this.hasNonDouble) return NUMBER_OUTPUT;
    const { fraction, decimal, otherDecimal, inexact } = this;
    const aFraction = fraction && `a Fraction${atIndex(fraction.index)}`;
    if (!decimal && !fraction)
      return this.allowsBigint && this.bigints === count && !inexact ? BIGINT_OUTPUT : NUMBER_OUTPUT;
    const conflict = inexact?.what() ?? (otherDecimal ? describeDecimal(otherDecimal) : decimal && aFraction);
    if (conflict) {
      const first = decimal ? describeDecimal(decimal) : aFraction;
      throw new TypeError(`The data mixes ${first} with ${conflict}; ${this.remedy}`);
    }
    return decimal ? decimalOutput(decimal.what, this.allowsBigint) : fractionOutput(fraction?.what as FractionMethods);
  }

  /** Notes the class of a Decimal or a Fraction. A NaN Decimal counts too. */
  noteClass(value: object, index: number | undefined): void {
    const type = value.constructor;
    const first = this.decimal?.what;
    if (first && type === first) return;
    if (isDecimalClass(type)) {
      if (!first) this.decimal = { what: type, index };
      else if (describeClass(type) !== describeClass(first)) this.otherDecimal ??= { what: type, index };
    } else if (isFraction(value)) {
      this.fraction ??= { what: value as unknown as FractionMethods, index };
    } else return;
    this.hasNonDouble = true;
  }

  private check(name: string, value: unknown, index: number | undefined): void {
    if (typeof value === 'number' && !Number.isInteger(value)) this.noteNonInteger(value, index, name);
    if (typeof value === 'number' || typeof value === 'bigint') return;
    const known = this.decimal !== undefined && isObject(value) && value.constructor === this.decimal.what;
    if (!known && isObject(value) && isFraction(value)) return;
    if (!known && (!isObject(value) || !isDecimal(value) || !isDecimalClass(value.constructor))) {
      throw new TypeError(
        `${name}${atIndex(index)} must be a number, bigint, Decimal or Fraction, but found ${show(value)}`,
      );
    }
    if (Math.abs((value as unknown as DecimalWords).e) > MAX_EXPONENT) {
      const fault = `the Decimal ${clip((value as DecimalValue).toExponential())}, has an exponent past ±${MAX_EXPONENT}`;
      throw new RangeError(`${name}${atIndex(index)}, ${fault}`);
    }
  }
}

/** Adds a finite quantity, by the fastest route that is exact. */
export function addQuantity(sums: PowerSums, x: Quantity, weight: Weight): void {
  const double = smallBigint(x) ?? x;
  if (typeof double === 'number' && typeof weight === 'number') sums.addDouble(double, weight);
  else if (weight === 1) sums.add(toExact(x));
  else sums.add(toExact(x), weightToExact(weight));
}
