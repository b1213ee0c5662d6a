import { add, type Exact, exact, fromDouble, HALF, multiply, toRatio } from '../exact/value.js';

/** The fraction with the least denominator strictly between `a / b` and `c / d`, by their continued fractions. */
function simplestBetween(a: bigint, b: bigint, c: bigint, d: bigint): [bigint, bigint] {
  const whole = a / b;
  // A denominator of 0 stands for infinity.
  if ((whole + 1n) * d < c) return [whole + 1n, 1n];
  const [n, m] = simplestBetween(d, c - whole * d, b, a - whole * b);
  return [whole * n + m, n];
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
