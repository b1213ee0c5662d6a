import type { BlockMemory } from '../wasm/blocks.js';
import { HIGHS, LOWS, TWOS } from '../wasm/layout.js';
import { Ball } from './ball.js';
import { productError, sumError } from './error-free.js';
import type { MeansKernel } from './means-kernel.js';
import { approximateLog2, toDouble } from './round.js';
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

/** The logarithm of any positive value: that of a nearby double, plus a first-order correction for the difference. */
export function logOfExact(x: Exact): Logarithm {
  const shift = Math.floor(approximateLog2(x));
  const scaled = multiply(x, exact(1n, 1n, -shift));
  const near = toDouble(scaled);
  const { twos, high, low } = logOfDouble(near);
  return { twos: twos + shift, high, low: low + toDouble(subtract(scaled, fromDouble(near))) / near };
}

/** Fixed-point arithmetic keeps this many bits after the point. */
const FRACTION_BITS = 96;
const LN2 = 0xb17217f7d1cf79abc9e3b398n;

/** `2^twos * e^rest`, for `rest` of less than 1, to a relative 2^-88. */
export function exponential(twos: Exact, rest: Exact): Exact {
  const whole = floor(twos);
  const unit = 1n << BigInt(FRACTION_BITS);
  const y = floor(multiply(subtract(twos, exact(whole)), exact(LN2))) + floor(multiply(rest, exact(unit)));
  let sum = 0n;
  for (let term = unit, k = 1n; term !== 0n; k++) {
    sum += term;
    term = (term * y) / (k * unit);
  }
  return exact(sum, 1n, Number(whole) - FRACTION_BITS);
}

/** The argument of the series is halved this many times, and the result is then squared as many times. */
const HALVINGS = 8;

/**
 * What `exponential` rounds to, or NaN where doubles cannot prove it.
 *
 * With |y| < 0.7 and t = y / 256, e^t is 1 + t + t²/2 in double-doubles, and a rest under 2^-28 that is computed to
 * 2^-78 and cut off below 2^-83. Each squaring doubles the relative error, which ends under 2^-68.
 */
export function shortExponential(twos: Ball, rest: Ball): number {
  const whole = Math.round(twos.high);
  if (!(Math.abs(whole) < 1000)) return NaN;
  const y = twos
    .minus(Ball.of(whole))
    .times(new Ball(Math.LN2, 2.3190468138462996e-17, 2 ** -105))
    .plus(rest);
  const t = y.high * 2 ** -HALVINGS;
  const tLow = y.low * 2 ** -HALVINGS;
  const square = t * t;
  const tail = square * t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * (1 / 720 + t / 5040))));
  const first = t + square / 2;
  let high = 1 + first;
  let low = sumError(1, first) + sumError(t, square / 2) + productError(t, t) / 2 + tLow * high + tail;
  for (let i = 0; i < HALVINGS; i++) {
    const base = high + low;
    low = productError(base, base) + 2 * base * (low - (base - high));
    high = base * base;
  }
  bits.setUint32(0, (whole + 1023) << 20);
  bits.setUint32(4, 0);
  return new Ball(high, low, high * (2 ** -68 + 2 * y.radius)).rounded() * bits.getFloat64(0);
}

/** Writes the logarithm of each of a block's values, which are positive and normal, to TWOS, HIGHS and LOWS. */
export function writeLogarithms({ doubles, kernel }: BlockMemory<MeansKernel>, count: number): void {
  kernel?.logarithms(count);
  for (let i = 0; !kernel && i < count; i++) {
    const { twos, high, low } = logOfDouble(doubles[i]);
    doubles[TWOS + i] = twos;
    doubles[HIGHS + i] = high;
    doubles[LOWS + i] = low;
  }
}
