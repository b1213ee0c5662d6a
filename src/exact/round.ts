import { type Exact, exact, fromDecimal, multiply, toRatio } from './value.js';

/** The number of bits in the magnitude of `n`. */
export function bitLength(n: bigint): number {
  const hex = (n < 0n ? -n : n).toString(16);
  return hex.length * 4 + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** The base-2 logarithm of the magnitude of `x`, which is not zero, to within 1. */
export function approximateLog2(x: Exact): number {
  return bitLength(x.n) - bitLength(x.d) + x.twos + x.fives * Math.log2(5);
}

/** The floor of the square root of a positive integer. Newton's method converges down to it from any start above it. */
function integerRoot(n: bigint): bigint {
  const shift = BigInt(Math.max(0, (bitLength(n) >> 1) - 50));
  let root = BigInt(Math.ceil(Math.sqrt(Number(n >> (2n * shift)))) + 2) << shift;
  for (;;) {
    const next = (root + n / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/**
 * The floor of `|x| * scale`, or of `sqrt(x) * scale`, followed by a sticky digit in `base`: 1 if anything was cut off
 * and 0 if not. Rounding that integer to fewer digits, in any mode, gives the same as rounding the true value.
 */
function truncate(x: Exact, scale: Exact, root: boolean, base: bigint): bigint {
  const [signed, d] = toRatio(multiply(x, root ? multiply(scale, scale) : scale));
  const n = signed < 0n ? -signed : signed;
  const whole = root ? integerRoot(n / d) : n / d;
  return whole * base + ((root ? whole * whole : whole) * d === n ? 0n : 1n);
}

function roundToDouble(x: Exact, root: boolean): number {
  if (x.n === 0n) return 0;
  const shift = 57 - Math.floor(approximateLog2(x) / (root ? 2 : 1));
  const sticky = truncate(x, exact(1n, 1n, shift), root, 2n);
  const unit = Math.max(bitLength(sticky) - 54 - shift, -1074);
  const dropped = BigInt(unit + shift + 1);
  // Adding just under a half, and the kept part's lowest bit, rounds to nearest with ties to even.
  const kept = (sticky + (1n << (dropped - 1n)) - 1n + ((sticky >> dropped) & 1n)) >> dropped;
  // A significand that rounded up to 2^53 carries into the exponent field, as it should.
  const pattern = (BigInt(unit + 1074) << 52n) + kept;
  const magnitude = pattern >= 0x7ffn << 52n ? Infinity : fromBits(pattern);
  return x.n < 0n ? -magnitude : magnitude;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function fromBits(pattern: bigint): number {
  bits.setBigUint64(0, pattern);
  return bits.getFloat64(0);
}

/** The double nearest to `x`, ties to even. */
export function toDouble(x: Exact): number {
  return roundToDouble(x, false);
}

/** The double nearest to the square root of `x`, which is not negative. */
export function rootToDouble(x: Exact): number {
  return roundToDouble(x, true);
}

/** The decimal number `digits * 10^exponent`. */
export interface Digits {
  readonly digits: bigint;
  readonly exponent: number;
}

/**
 * A decimal that rounds to `count` significant digits, or fewer, just as `x` or its square root does, in every
 * rounding mode.
 */
export function leadingDigits(x: Exact, count: number, root: boolean): Digits {
  if (x.n === 0n) return { digits: 0n, exponent: 0 };
  const shift = count + 2 - Math.floor((approximateLog2(x) * Math.log10(2)) / (root ? 2 : 1));
  const sticky = truncate(x, fromDecimal(1n, shift), root, 10n);
  return { digits: x.n < 0n ? -sticky : sticky, exponent: -shift - 1 };
}

/** All the decimal digits of `x`, perhaps with trailing zeros, or undefined if they do not terminate. */
export function allDigits(x: Exact): Digits | undefined {
  // The denominator has fewer factors of 2, and fewer factors of 5, than it has bits.
  const exponent = Math.min(x.twos, x.fives) - (bitLength(x.d) - 1);
  const [n, d] = toRatio(multiply(x, fromDecimal(1n, -exponent)));
  return n % d === 0n ? { digits: n / d, exponent } : undefined;
}

/** A double within a relative 2^-48 of `x`, barring underflow and overflow. It is ten times as fast as `toDouble`. */
export function approximateDouble(x: Exact): number {
  const rough =
    Math.abs(x.twos) < 200 && Math.abs(x.fives) < 100 ? (Number(x.n) / Number(x.d)) * 2 ** x.twos * 5 ** x.fives : NaN;
  return Math.abs(rough) > 1e-100 && Math.abs(rough) < 1e100 ? rough : toDouble(x);
}
