import { YS } from '../wasm/layout.js';
import { productError, sumError } from './error-free.js';

/** A bound on the relative error of one operation on double-doubles, each of which errs by under 2^-102. */
const OPERATION_ERROR = /* @__PURE__ */ (() => 2 ** -100)();

/** A very generous bound on the absolute error that underflow causes in one operation. Overflow gives NaN. */
const UNDERFLOW_ERROR = 1e-200;

/**
 * A real number that lies within `radius` of `high + low`: ball arithmetic on double-doubles. It finds the correctly
 * rounded result of a formula without BigInt, unless that result is zero, a tie or very close to one.
 */
export class Ball {
  readonly high: number;
  readonly low: number;

  constructor(
    a: number,
    b: number,
    readonly radius: number,
  ) {
    this.high = a + b;
    this.low = sumError(a, b);
  }

  static of(x: number): Ball {
    return new Ball(x, 0, 0);
  }

  /** The sum of a column. Its n rounding errors are each under 2^-53 Σ|x|, and adding them up rounds n times. */
  static sum(doubles: Float64Array, column: number, count: number): Ball {
    let high = 0;
    let low = 0;
    let absSum = 0;
    for (let i = 0; i < count; i++) {
      const x = doubles[column + i];
      low += sumError(high, x);
      high += x;
      absSum += Math.abs(x);
    }
    return new Ball(high, low, count * count * 2 ** -104 * absSum + UNDERFLOW_ERROR);
  }

  /** The sum of the products of two columns. The bound is as in `sum`, with twice as many rounding errors. */
  static dot(doubles: Float64Array, column: number, other: number, count: number): Ball {
    let high = 0;
    let low = 0;
    let absSum = 0;
    for (let i = 0; i < count; i++) {
      const x = doubles[column + i];
      const y = doubles[other + i];
      low += sumError(high, x * y) + productError(x, y);
      high += x * y;
      absSum += Math.abs(x * y);
    }
    return new Ball(high, low, (count + 1) * (count + 1) * 2 ** -104 * absSum + UNDERFLOW_ERROR);
  }

  plus({ high, low, radius }: Ball, sign = 1): Ball {
    const error = OPERATION_ERROR * (Math.abs(this.high) + Math.abs(high));
    const rest = sumError(this.high, sign * high) + (this.low + sign * low);
    return new Ball(this.high + sign * high, rest, this.radius + radius + error);
  }

  minus(other: Ball): Ball {
    return this.plus(other, -1);
  }

  times({ high, low, radius }: Ball): Ball {
    const product = this.high * high;
    const spread = Math.abs(this.high) * radius + this.radius * (Math.abs(high) + radius);
    const rest = productError(this.high, high) + (this.high * low + this.low * high);
    return new Ball(product, rest, spread + OPERATION_ERROR * Math.abs(product) + UNDERFLOW_ERROR);
  }

  dividedBy({ high, low, radius }: Ball): Ball {
    const q = this.high / high;
    const rest = (this.high - q * high - productError(q, high) + (this.low - q * low)) / high;
    const minDivisor = radius < Math.abs(high) / 2 ? Math.abs(high) - radius : NaN;
    return new Ball(
      q,
      rest,
      (this.radius + UNDERFLOW_ERROR + Math.abs(q) * radius) / minDivisor +
        OPERATION_ERROR * Math.abs(q) +
        UNDERFLOW_ERROR,
    );
  }

  root(): Ball {
    const r = this.radius < this.high / 2 ? Math.sqrt(this.high) : NaN;
    const rest = (this.high - r * r - productError(r, r) + this.low) / (r + r);
    return new Ball(r, rest, (this.radius + UNDERFLOW_ERROR) / r + OPERATION_ERROR * r);
  }

  /** The double that the whole ball rounds to, or NaN. Doubling the radius covers the roundings in the radii. */
  rounded(): number {
    const margin = 2 * this.radius + OPERATION_ERROR * Math.abs(this.high);
    const result = this.high + (this.low - margin);
    return result === this.high + (this.low + margin) && Number.isFinite(result) ? result : NaN;
  }
}

/** The sum of a column. If `weighted`, each value is multiplied by its weight in column YS. */
export function weightedSum(doubles: Float64Array, column: number, count: number, weighted: boolean): Ball {
  return weighted ? Ball.dot(doubles, column, YS, count) : Ball.sum(doubles, column, count);
}

export function totalWeight(doubles: Float64Array, count: number, weighted: boolean): Ball {
  return weighted ? Ball.sum(doubles, YS, count) : Ball.of(count);
}
