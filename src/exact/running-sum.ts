import { Ball } from './ball.js';
import { sumError } from './error-free.js';
import { toDouble } from './round.js';
import { quotient } from './short-sum.js';
import type { Exact } from './value.js';
import { compare, fromDouble, subtract, ZERO } from './value.js';

/** A sum of doubles that lies within `doubt` of `high + low`. For most data the doubt stays zero. */
export class RunningSum {
  private high = 0;
  private low = 0;
  doubt = 0;

  add(x: number): void {
    const lost = sumError(this.high, x);
    this.high += x;
    this.doubt += Math.abs(sumError(this.low, lost));
    this.low += lost;
  }

  /** Starts again from the exact sum. One that overflows leaves every result in doubt. */
  reset(sum: Exact): void {
    this.high = toDouble(sum);
    const rest = Number.isFinite(this.high) ? subtract(sum, fromDouble(this.high)) : ZERO;
    this.low = toDouble(rest);
    this.doubt = compare(rest, fromDouble(this.low)) === 0 ? 0 : Math.abs(this.low) * 2 ** -52 + 5e-324;
  }

  ball(): Ball {
    return new Ball(this.high, this.low, this.doubt);
  }

  /** The correctly rounded sum over a whole divisor, or NaN where that is in doubt. */
  over(divisor: number): number {
    if (this.doubt === 0) return quotient(this.high, this.low, divisor);
    return (divisor === 1 ? this.ball() : this.ball().over(Ball.of(divisor))).rounded();
  }
}
