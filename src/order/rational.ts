import { type DecimalValue, type FractionValue, isDecimal } from './value-kinds.js';

/** A finite decimal or fraction, read once: `n / d * 10^exponent`, with `d > 0`. */
export class Rational {
  constructor(
    readonly n: bigint,
    readonly d: bigint,
    readonly exponent: number,
    /**
     * The nearest double, or NaN where that is not known. Rounding never swaps two values, so it decides most
     * comparisons.
     */
    readonly rounded: number,
  ) {}
}

export type Quantity = number | bigint | Rational;

/** The exact value of a decimal or a fraction. NaN and the infinities come back as numbers. */
export function readRational(value: DecimalValue | FractionValue): Rational | number {
  if (!isDecimal(value)) {
    const n = BigInt(value.s) * BigInt(value.n);
    const [numerator, denominator] = [Number(n), Number(value.d)];
    const small = Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator);
    return new Rational(n, BigInt(value.d), 0, small ? numerator / denominator : NaN);
  }
  const text = value.toExponential();
  const mark = text.indexOf('e');
  if (mark < 0) return Number(text);
  const point = text.indexOf('.');
  const places = point < 0 ? 0 : mark - point - 1;
  const digits = BigInt(text.slice(0, mark).replace('.', ''));
  // The language promises correct rounding only up to 20 digits.
  return new Rational(digits, 1n, Number(text.slice(mark + 1)) - places, places < 20 ? Number(text) : NaN);
}

function toRational(value: Quantity): Rational {
  if (typeof value === 'object') return value;
  let twos = 0n;
  let whole = value;
  for (; typeof whole === 'number' && !Number.isInteger(whole); twos++) whole *= 2;
  return new Rational(BigInt(whole), 1n << twos, 0, NaN);
}

/** Compares numbers, bigints, decimals and fractions by exact value. Neither is NaN. */
export function compareQuantities(a: Quantity, b: Quantity): number {
  if (typeof a !== 'object' && typeof b !== 'object') return a < b ? -1 : a > b ? 1 : 0;
  if (a === Infinity || b === -Infinity) return 1;
  if (a === -Infinity || b === Infinity) return -1;
  const roundedA = typeof a === 'object' ? a.rounded : Number(a);
  const roundedB = typeof b === 'object' ? b.rounded : Number(b);
  if (roundedA < roundedB) return -1;
  if (roundedA > roundedB) return 1;

  const x = toRational(a);
  const y = toRational(b);
  const left = x.n * y.d;
  const right = y.n * x.d;
  // A power of ten with more digits than the other side decides the result by itself, so a larger one need not be
  // built.
  const shift = x.exponent - y.exponent;
  const scale = shift ? 10n ** BigInt(Math.min(Math.abs(shift), String(shift > 0 ? right : left).length)) : 1n;
  return shift > 0 ? compareQuantities(left * scale, right) : compareQuantities(left, right * scale);
}
