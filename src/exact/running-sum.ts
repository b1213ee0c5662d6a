import { Ball } from './ball.js';
import { productError, sumError } from './error-free.js';
import { toDouble } from './round.js';
import { roundSpread } from './short-spread.js';
import { quotient } from './short-sum.js';
import type { Exact } from './value.js';
import { compare, fromDouble, subtract, ZERO } from './value.js';

/** A sum of doubles that lies within `doubt` of `high + low`. For most data the doubt stays zero. */
export class RunningSum {
  high = 0;
  low = 0;
  doubt = 0;

  add(x: number): void {
    const lost = sumError(this.high, x);
    this.high += x;
    this.doubt += Math.abs(sumError(this.low, lost));
    this.low += lost;
  }

  /** Adds `x + rest`, for a small `rest`, with no attempt to stay exact. */
  addRoughly(x: number, rest: number): void {
    const high = this.high + x;
    const lost = sumError(this.high, x) + rest;
    const low = this.low + lost;
    this.doubt += (Math.abs(lost) + Math.abs(low)) * 2 ** -53;
    // What this pair of steps loses is under 2^-53 of `low` too.
    this.high = high + low;
    this.low = low - (this.high - high);
    this.doubt += Math.abs(low) * 2 ** -51;
  }

  /** Starts again from the exact sum. One that overflows leaves every result in doubt. */
  reset(sum: Exact): void {
    this.high = toDouble(sum);
    const rest = Number.isFinite(this.high) ? subtract(sum, fromDouble(this.high)) : ZERO;
    this.low = toDouble(rest);
    this.doubt = compare(rest, fromDouble(this.low)) === 0 ? 0 : Math.abs(this.low) * 2 ** -52 + 5e-324;
  }

  /** The correctly rounded sum over a whole divisor, or NaN where that is in doubt. */
  over(divisor: number): number {
    if (this.doubt === 0) return quotient(this.high, this.low, divisor);
    const ball = new Ball(this.high, this.low, this.doubt);
    return (divisor === 1 ? ball : ball.over(Ball.of(divisor))).rounded();
  }
}

/** The correctly rounded spread of `count` values, from the sums of their distances from any centre and of those squared; or NaN. */
export function runningSpread(
  distances: RunningSum,
  squares: RunningSum,
  count: number,
  divisor: number,
  root: boolean,
): number {
  const { high: sum, low: sumLow, doubt: sumDoubt } = distances;
  const left = count * squares.high;
  const right = sum * sum;
  const lost = productError(count, squares.high) + count * squares.low - productError(sum, sum) - 2 * sum * sumLow;
  const rest = sumError(left, -right) + lost;
  const doubt =
    count * squares.doubt +
    sumDoubt * (3 * Math.abs(sum) + sumDoubt) +
    sumLow * sumLow +
    2 ** -98 * (Math.abs(left) + right);
  const scale = count * divisor;
  // Where the terms cancel so far that `rest` is not small, the doubt is too large for any result.
  return scale < 2 ** 53 ? roundSpread(left - right, rest, scale, (2 * doubt) / scale, root) : NaN;
}
