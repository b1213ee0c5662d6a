import { add, type Exact, exact, fromDouble, HALF, multiply, toRatio } from '../exact/value.js';
import type { Ratio } from './position.js';

/** The fraction with the least denominator strictly between `a / b` and `c / d`, by their continued fractions. */
function simplestBetween(a: bigint, b: bigint, c: bigint, d: bigint): [bigint, bigint] {
  const whole = a / b;
  // A denominator of 0 stands for infinity.
  if ((whole + 1n) * d < c) return [whole + 1n, 1n];
  const [n, m] = simplestBetween(d, c - whole * d, b, a - whole * b);
  return [whole * n + m, n];
}

/** Two fractions with denominators up to this differ by more than an ulp of 100, so cannot round to the same double. */
const MAX_SMALL_DENOMINATOR = 1_000_000;

/** The simplest fraction that rounds to `x`, a double from 0 to 100, divided by the integer `scale`. */
export function simplestRatio(x: number, scale: number): Ratio {
  // The convergents of x's continued fraction. Rounding errors may miss the right one, but a wrong one never matches.
  for (let rest = x, top = 1, bottom = 0, lastTop = 0, lastBottom = 1; ; rest = 1 / (rest % 1)) {
    const term = Math.floor(rest);
    const part = term * top + lastTop;
    const whole = term * bottom + lastBottom;
    if (!(whole <= MAX_SMALL_DENOMINATOR)) return multiply(simplestFraction(x), exact(1n, BigInt(scale)));
    if (part / whole === x) return { part: part + 0, whole: whole * scale };
    lastTop = top;
    lastBottom = bottom;
    top = part;
    bottom = whole;
  }
}

/** The simplest fraction that rounds to a double that is not negative, so that 99.9 is 999/10 and 100 / 3 is 100/3. */
export function simplestFraction(x: number): Exact {
  if (Number.isInteger(x)) return fromDouble(x);
  const doubles = Float64Array.of(x, x);
  const bits = new BigInt64Array(doubles.buffer);
  bits[0]--;
  bits[1]++;
  const [low, high] = Array.from(doubles, (next) => toRatio(multiply(add(fromDouble(x), fromDouble(next)), HALF)));
  return exact(...simplestBetween(...low, ...high));
}
