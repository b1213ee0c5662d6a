// The summing kernel, plus the logarithms and reciprocals for the geometric and harmonic means. It works on two values
// at a time, but rounds exactly as src/exact/logarithm.ts and src/exact/reciprocal.ts do, so the bits are the same.
import { HIGHS, LOWS, TWOS, XS } from '../src/wasm/layout';
import { padColumn } from './block/scan';

export { allWithin, begin, firstNonInteger, flushTables, omitNaNs, sumColumn, sumProducts } from './sums';

/** Rounds to 26 bits, which leaves a rest of 26 bits and a sign. */
function upperHalves(a: v128): v128 {
  return v128.and(i64x2.add(a, i64x2.splat(1 << 26)), i64x2.splat(-1 << 27));
}

/**
 * `dividend - a * b`, exactly, where `a` is `dividend / b` rounded. With a and b scaled to [1, 2), the first difference
 * is of close values, the next two are multiples of 2^-77 below 2^-24, and a quotient's remainder is itself a double.
 */
function remainders(dividend: v128, a: v128, b: v128): v128 {
  const a1 = upperHalves(a);
  const b1 = upperHalves(b);
  const a2 = f64x2.sub(a, a1);
  const b2 = f64x2.sub(b, b1);
  const first = f64x2.sub(f64x2.sub(dividend, f64x2.mul(a1, b1)), f64x2.mul(a1, b2));
  return f64x2.sub(f64x2.sub(first, f64x2.mul(a2, b1)), f64x2.mul(a2, b2));
}

/** Writes the reciprocal of each value, which lies within 10^±120, as HIGHS plus LOWS. */
export function reciprocals(count: u32): void {
  const one = f64x2.splat(1);
  for (let at: usize = XS * 8, to = padColumn(XS, count); at < to; at += 16) {
    const x = v128.load(at);
    const high = f64x2.div(one, x);
    v128.store(at, high, HIGHS * 8);
    v128.store(at, f64x2.mul(remainders(one, high, x), high), LOWS * 8);
  }
}

/**
 * Range reduction: splits each value into 2^k m, and writes k to TWOS, s = (m - 1) / (m + 1) to HIGHS, and the rounding
 * error of s to LOWS.
 */
function reduce(to: usize): void {
  const two = f64x2.splat(2);
  for (let at: usize = XS * 8; at < to; at += 16) {
    const bits = v128.load(at);
    // This carries into the exponent where the upper word of the significand is above that of √2.
    const field = i64x2.shr_u(i64x2.add(bits, i64x2.splat(i64(0xfffff - 0x6a09e) << 32)), 52);
    const m = i64x2.sub(bits, i64x2.shl(i64x2.sub(field, i64x2.splat(1023)), 52));
    const twos = f64x2.sub(v128.or(field, f64x2.splat(4503599627370496)), f64x2.splat(4503599627371519));
    const f = f64x2.sub(m, f64x2.splat(1));
    const divisor = f64x2.add(two, f);
    const s = f64x2.div(f, divisor);
    const divisorError = f64x2.mul(s, f64x2.sub(f, f64x2.sub(divisor, two)));
    v128.store(at, twos, TWOS * 8);
    v128.store(at, s, HIGHS * 8);
    v128.store(at, f64x2.div(f64x2.sub(remainders(f, s, divisor), divisorError), divisor), LOWS * 8);
  }
}

function finish(at: usize, square: v128, series: v128): void {
  const s = v128.load(at, HIGHS * 8);
  const low = f64x2.add(f64x2.mul(s, series), f64x2.mul(v128.load(at, LOWS * 8), f64x2.add(f64x2.splat(1), square)));
  v128.store(at, f64x2.add(s, s), HIGHS * 8);
  v128.store(at, f64x2.add(low, low), LOWS * 8);
}

function squareAt(at: usize): v128 {
  return f64x2.mul(v128.load(at, HIGHS * 8), v128.load(at, HIGHS * 8));
}

/** Writes the logarithm of each value, which is positive and normal, as TWOS times ln 2, plus HIGHS, plus LOWS. */
export function logarithms(count: u32): void {
  const to = padColumn(XS, count);
  reduce(to);
  // Four series are evaluated at a time to hide latency, since each step depends on the one before.
  for (let at: usize = XS * 8; at < to; at += 64) {
    const squareA = squareAt(at);
    const squareB = squareAt(at + 16);
    const squareC = squareAt(at + 32);
    const squareD = squareAt(at + 48);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let odd: f64 = 23; odd > 1; odd -= 2) {
      const term = f64x2.splat(1 / odd);
      a = f64x2.mul(f64x2.add(a, term), squareA);
      b = f64x2.mul(f64x2.add(b, term), squareB);
      c = f64x2.mul(f64x2.add(c, term), squareC);
      d = f64x2.mul(f64x2.add(d, term), squareD);
    }
    finish(at, squareA, a);
    finish(at + 16, squareB, b);
    finish(at + 32, squareC, c);
    finish(at + 48, squareD, d);
  }
}
