import { Ball } from './ball.js';
import { productError, sumError } from './error-free.js';
import { toDouble } from './round.js';
import { roundSpread } from './short-spread.js';
import { quotient } from './short-sum.js';
import type { Exact } from './value.js';
import { compare, fromDouble, subtract, ZERO } from './value.js';

/** A sum of doubles, held as `high + low` with an absolute error of at most `maxError`. For most data that stays zero. */
export class RunningSum {
  high = 0;
  low = 0;
  maxError = 0;

  add(x: number): void {
    const error = sumError(this.high, x);
    this.high += x;
    this.maxError += Math.abs(sumError(this.low, error));
    this.low += error;
  }

  /** Adds `x + rest`, for a small `rest`, with no attempt to stay exact. */
  addApproximately(x: number, rest: number): void {
    const high = this.high + x;
    const error = sumError(this.high, x) + rest;
    const low = this.low + error;
    this.maxError += (Math.abs(error) + Math.abs(low)) * 2 ** -53;
    // The error of these two steps is also under 2^-53 of `low`.
    this.high = high + low;
    this.low = low - (this.high - high);
    this.maxError += Math.abs(low) * 2 ** -51;
  }

  /** Resets to an exact sum. If that overflows a double, no result can be proved until the next reset. */
  reset(sum: Exact): void {
    this.high = toDouble(sum);
    const rest = Number.isFinite(this.high) ? subtract(sum, fromDouble(this.high)) : ZERO;
    this.low = toDouble(rest);
    this.maxError = compare(rest, fromDouble(this.low)) === 0 ? 0 : Math.abs(this.low) * 2 ** -52 + 5e-324;
  }

  /** The correctly rounded sum divided by an integer, or NaN if the error bound cannot prove the rounding. */
  roundedQuotient(divisor: number): number {
    if (this.maxError === 0) return quotient(this.high, this.low, divisor);
    const ball = new Ball(this.high, this.low, this.maxError);
    return (divisor === 1 ? ball : ball.dividedBy(Ball.of(divisor))).rounded();
  }
}

/**
 * The correctly rounded variance of `count` values, or its root, from the sum of their distances from any centre and
 * the sum of the squared distances. NaN if the error bound cannot prove the rounding.
 */
export function runningSpread(
  distances: RunningSum,
  squares: RunningSum,
  count: number,
  divisor: number,
  root: boolean,
): number {
  const { high: sum, low: sumLow, maxError: sumBound } = distances;
  const left = count * squares.high;
  const right = sum * sum;
  const error = productError(count, squares.high) + count * squares.low - productError(sum, sum) - 2 * sum * sumLow;
  const rest = sumError(left, -right) + error;
  const maxError =
    count * squares.maxError +
    sumBound * (3 * Math.abs(sum) + sumBound) +
    sumLow * sumLow +
    2 ** -98 * (Math.abs(left) + right);
  const scale = count * divisor;
  // If the terms cancel so much that `rest` is not small, the error bound is too large to prove any result.
  return scale < 2 ** 53 ? roundSpread(left - right, rest, scale, (2 * maxError) / scale, root) : NaN;
}
