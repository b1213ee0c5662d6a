import { rootToDouble } from '../../exact/round.js';
import { add, fromDouble, multiply } from '../../exact/value.js';
import type { Key } from '../../input/key-types.js';
import { checkNumber, readOptions } from '../../input/options.js';
import { show } from '../../input/show.js';
import { StatisticsError } from '../../series/error.js';
import type { DataOptions, Numeric } from '../../series/statistic-types.js';
import { checkDomain, checkPoint } from './check.js';
import { fit } from './fit.js';
import { overlapArea } from './overlap.js';
import { uniformStream } from './random.js';
import { fromStandard, standardise, standardiseError } from './scale.js';
import { density, probability, standardQuantile } from './standard-normal.js';

/**
 * An immutable normal distribution. For the standard normal, `pdf`, `cdf` and `invCdf` are within 8 ulp, far tails
 * included.
 *
 * @throws StatisticsError for a negative `sigma`.
 * @throws RangeError for a `mu` or `sigma` that is not finite.
 * @example
 * ```js
 * const iq = new NormalDist(100, 15);
 * iq.zscore(130); // => 2
 * iq.cdf(130).toFixed(4); // => '0.9772'
 * iq.quantiles().map(Math.round); // => [90, 100, 110]
 * new NormalDist(0, -1); // throws StatisticsError
 * ```
 */
export class NormalDist {
  /** The mean, μ. */
  readonly mean: number;
  /** The standard deviation, σ. */
  readonly stdev: number;

  /** Both must be finite, and `sigma` not negative. With a `sigma` of 0, `pdf`, `cdf`, `zscore` and `overlap` throw. */
  constructor(mu = 0, sigma = 1) {
    checkDomain('sigma', sigma, 'a finite number, 0 or more', (x) => x >= 0 && x < Infinity);
    // Adding 0 turns -0 into 0, so that equal distributions are also deeply equal.
    this.mean = checkNumber('mu', mu, 'a finite number', Number.isFinite) + 0;
    this.stdev = sigma + 0;
    Object.freeze(this);
  }

  /**
   * The distribution with the data's mean and sample standard deviation, each rounded once. It needs two values. A
   * distribution cannot be NaN, so an infinity, or a missing value that is not omitted, is a `StatisticsError`.
   */
  static fromSamples<T extends Numeric>(data: Iterable<T>, options?: DataOptions<T>): NormalDist;
  /** The distribution with the mean and sample standard deviation of the items' keys. */
  static fromSamples<T>(data: Iterable<T>, options: DataOptions<T> & { key: Key<T> }): NormalDist;
  static fromSamples<T>(data: Iterable<T>, options?: DataOptions<T>): NormalDist {
    return new NormalDist(...fit(data, options));
  }

  /** The median, which is the mean. */
  get median(): number {
    return this.mean;
  }

  /** The mode, which is the mean. */
  get mode(): number {
    return this.mean;
  }

  /** The square of the standard deviation. */
  get variance(): number {
    return this.stdev * this.stdev;
  }

  /** The probability density at `x`. */
  pdf(x: number): number {
    const z = checkedZscore('pdf', this, x);
    return density(z, this.stdev, standardiseError(x, this.mean, this.stdev, z));
  }

  /** The probability of a value up to `x`. For a small upper tail, use `negate().cdf(-x)`, not `1 - cdf(x)`. */
  cdf(x: number): number {
    const z = checkedZscore('cdf', this, x);
    return probability(z, standardiseError(x, this.mean, this.stdev, z));
  }

  /** The x at which `cdf(x)` is `p`, for `p` strictly between 0 and 1. */
  invCdf(p: number): number {
    checkDomain('p', p, 'a number above 0 and below 1', (x) => x > 0 && x < 1);
    return fromStandard(standardQuantile(p), this.mean, this.stdev);
  }

  /** How many standard deviations `x` lies above the mean. */
  zscore(x: number): number {
    return checkedZscore('zscore', this, x);
  }

  /** The `n - 1` cut points that make `n` intervals of equal probability. */
  quantiles(n = 4): number[] {
    checkDomain('n', n, 'a whole number, 1 or more', (x) => Number.isInteger(x) && x >= 1);
    return Array.from({ length: n - 1 }, (_, i) => this.invCdf((i + 1) / n));
  }

  /** The area that the two densities share, from 0 to 1. */
  overlap(other: NormalDist): number {
    if (!(other instanceof NormalDist)) throw new TypeError(`overlap needs a NormalDist, but found ${show(other)}`);
    const narrow = Math.min(this.stdev, other.stdev);
    const wide = Math.max(this.stdev, other.stdev);
    checkSpread('overlap', narrow);
    return overlapArea(narrow, wide, Math.abs(standardise(this.mean, other.mean, wide)));
  }

  /** `n` random values. A `seed` is any safe integer, and makes them repeatable; without one they are unpredictable. */
  samples(n: number, options?: { seed?: number | undefined }): number[] {
    checkNumber('n', n, 'a whole number, 0 or more', (x) => Number.isInteger(x) && x >= 0);
    const uniform = uniformStream(readOptions('samples', options, ['seed']).seed);
    return Array.from({ length: n }, () => fromStandard(standardQuantile(uniform()), this.mean, this.stdev));
  }

  /** The distribution of this variable plus a constant, or plus an independent normal variable. */
  add(other: number | NormalDist): NormalDist {
    return combine(this, other, 1);
  }

  /** The distribution of this variable minus a constant, or minus an independent normal variable. */
  subtract(other: number | NormalDist): NormalDist {
    return combine(this, other, -1);
  }

  /** The distribution of this variable times a constant. */
  multiply(factor: number): NormalDist {
    checkNumber('the factor', factor, 'a finite number', Number.isFinite);
    return new NormalDist(this.mean * factor, this.stdev * Math.abs(factor));
  }

  /** The distribution of this variable divided by a constant other than 0. */
  divide(divisor: number): NormalDist {
    checkNumber('the divisor', divisor, 'a finite number other than 0', (x) => Number.isFinite(x) && x !== 0);
    return new NormalDist(this.mean / divisor, this.stdev / Math.abs(divisor));
  }

  /** The mirror image about 0. */
  negate(): NormalDist {
    return new NormalDist(-this.mean, this.stdev);
  }

  /** Whether `other` is a `NormalDist` with the same mean and standard deviation. */
  equals(other: unknown): boolean {
    return other instanceof NormalDist && this.mean === other.mean && this.stdev === other.stdev;
  }
}

function checkSpread(caller: string, sigma: number): void {
  if (sigma === 0) throw new StatisticsError(`${caller} is not defined where sigma is 0`);
}

function checkedZscore(caller: string, { mean, stdev }: NormalDist, x: number): number {
  checkPoint(x);
  checkSpread(caller, stdev);
  return standardise(x, mean, stdev);
}

function combine({ mean, stdev }: NormalDist, other: number | NormalDist, sign: number): NormalDist {
  if (!(other instanceof NormalDist)) {
    checkNumber('the operand', other, 'a finite number or a NormalDist', Number.isFinite);
    return new NormalDist(mean + sign * other, stdev);
  }
  // Unlike Math.hypot, this rounds once and is the same in every engine.
  const a = fromDouble(stdev);
  const b = fromDouble(other.stdev);
  return new NormalDist(mean + sign * other.mean, rootToDouble(add(multiply(a, a), multiply(b, b))));
}
