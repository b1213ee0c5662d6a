import { sortNumbers } from '../../engine/plan/numbers.js';
import type { Key } from '../../input/key-types.js';
import { flag, readOptions } from '../../input/options.js';
import { readRule } from '../../order/rule.js';
import type { DataOptions, Numeric } from '../../series/statistic-types.js';
import { checkBandwidth, checkPoint } from './check.js';
import { type KdeKernel, type Kernel, kernelNamed } from './kernels.js';
import { readPoints } from './points.js';
import { standardise } from './scale.js';

export type { KdeKernel };

/** The options of `kde`. */
export interface KdeOptions<T = Numeric> extends DataOptions<T> {
  /** The shape put on each data point. The default is `'normal'`. */
  kernel?: KdeKernel | undefined;
  /** Estimate the cumulative distribution instead of the density. */
  cumulative?: boolean | undefined;
}

/**
 * A kernel density estimate with bandwidth `h`: a function that gives the density at x, or with `cumulative` the
 * probability of a value up to x. It keeps its own copy of the data, and gives NaN where a missing value propagates.
 *
 * @throws StatisticsError for no data, or a bandwidth that is not positive.
 * @example
 * ```js
 * kde([1, 2, 6], 2, { kernel: 'triangular' })(2); // => 0.25
 * kde([1, 2, 6, 7], 2, { kernel: 'triangular', cumulative: true })(4); // => 0.5
 * kde([1, 2, 6], 0); // throws StatisticsError
 * ```
 */
export function kde<T extends Numeric>(data: Iterable<T>, h: number, options?: KdeOptions<T>): (x: number) => number;
/** A kernel density estimate of the items' keys. */
export function kde<T>(data: Iterable<T>, h: number, options: KdeOptions<T> & { key: Key<T> }): (x: number) => number;
export function kde<T>(data: Iterable<T>, h: number, options?: KdeOptions<T>): (x: number) => number {
  const given = readOptions('kde', options, ['kernel', 'cumulative', 'key', 'missing']);
  const cumulative = flag('cumulative', given.cumulative);
  checkBandwidth(h);
  const kernel = kernelNamed(given.kernel);
  const points = readPoints('kde', data, given);
  if (points && !sortNumbers(points, readRule({}), 0, points.length, false)) points.sort();
  return (x) => (Number.isNaN(checkPoint(x)) || !points ? NaN : estimate(points, h, kernel, cumulative, x));
}

/** Visits only those of the sorted points that the kernel reaches from x. */
function estimate(points: Float64Array, h: number, kernel: Kernel, cumulative: boolean, x: number): number {
  if (!Number.isFinite(x)) return cumulative && x > 0 ? 1 : 0;
  const count = points.length;
  // The search compares the same rounded distance that the kernel is given, so the two agree at the edge.
  let first = 0;
  for (let end = count; first < end; ) {
    const middle = (first + end) >>> 1;
    if (standardise(x, points[middle], h) > kernel.supportRadius) first = middle + 1;
    else end = middle;
  }
  let sum = cumulative ? first : 0;
  // Kahan's compensation: with no negative terms, the error of the sum does not grow with their number.
  let compensation = 0;
  for (let i = first; i < count; i++) {
    const t = standardise(x, points[i], h);
    if (t < -kernel.supportRadius) break;
    const value = cumulative ? (t > 0 ? 1 - kernel.tail(t) : kernel.tail(-t)) : kernel.density(Math.abs(t));
    const term = value - compensation;
    const next = sum + term;
    compensation = next - sum - term;
    sum = next;
  }
  return cumulative ? sum / count : sum / count / h;
}
