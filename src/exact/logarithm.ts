import { roughLog2, toDouble } from './round.js';
import { productError } from './two-product.js';
import { type Exact, exact, floor, fromDouble, multiply, subtract } from './value.js';

/** The natural logarithm `twos * ln 2 + high + low`, to within 2^-58. */
export interface Logarithm {
  twos: number;
  high: number;
  low: number;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The logarithm of a positive finite double, the same on every engine.
 *
 * With m in [√½, √2] and s = (m - 1) / (m + 1), ln m = 2s + 2s³/3 + 2s⁵/5 + …. The first term is kept to 104 bits. The
 * rest is under 2^-8, is computed to a few units in its last place, and is cut off below 2^-65.
 */
export function logOfDouble(x: number): Logarithm {
  const subnormal = x < 2.2250738585072014e-308;
  bits.setFloat64(0, subnormal ? x * 2 ** 54 : x);
  const word = bits.getUint32(0);
  const above = (word & 0xfffff) > 0x6a09e ? 1 : 0;
  bits.setUint32(0, (word & 0xfffff) | ((1023 - above) << 20));
  const m = bits.getFloat64(0);
  const f = m - 1;
  const divisor = 2 + f;
  const s = f / divisor;
  const sLow = (f - s * divisor - productError(s, divisor) - s * (f - (divisor - 2))) / divisor;
  const square = s * s;
  let series = 0;
  for (let odd = 23; odd > 1; odd -= 2) series = (series + 1 / odd) * square;
  return {
    twos: (word >>> 20) - 1023 + above - (subnormal ? 54 : 0),
    high: 2 * s,
    low: 2 * (s * series + sLow * (1 + square)),
  };
}

/** The logarithm of any positive value: that of a nearby double, and the first-order term for what that leaves out. */
export function logOfExact(x: Exact): Logarithm {
  const shift = Math.floor(roughLog2(x));
  const scaled = multiply(x, exact(1n, 1n, -shift));
  const near = toDouble(scaled);
  const { twos, high, low } = logOfDouble(near);
  return { twos: twos + shift, high, low: low + toDouble(subtract(scaled, fromDouble(near))) / near };
}

/** Fixed-point arithmetic keeps this many bits after the point. */
const POINT = 96;
const LN2 = 0xb17217f7d1cf79abc9e3b398n;

/** `2^twos * e^rest`, for `rest` of less than 1, to a relative 2^-88. */
export function exponential(twos: Exact, rest: Exact): Exact {
  const whole = floor(twos);
  const unit = 1n << BigInt(POINT);
  const y = floor(multiply(subtract(twos, exact(whole)), exact(LN2))) + floor(multiply(rest, exact(unit)));
  let sum = 0n;
  for (let term = unit, k = 1n; term !== 0n; k++) {
    sum += term;
    term = (term * y) / (k * unit);
  }
  return exact(sum, 1n, Number(whole) - POINT);
}
