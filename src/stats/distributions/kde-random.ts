import type { Key } from '../../input/key-types.js';
import { readOptions } from '../../input/options.js';
import type { DataOptions, Numeric } from '../../series/statistic-types.js';
import { checkBandwidth } from './check.js';
import { type KdeKernel, kernelNamed } from './kernels.js';
import { readPoints } from './points.js';
import { uniformStream } from './random.js';
import { fromStandard } from './scale.js';

/** The options of `kdeRandom`. */
export interface KdeRandomOptions<T = Numeric> extends DataOptions<T> {
  /** The shape put on each data point. The default is `'normal'`. */
  kernel?: KdeKernel | undefined;
  /** Any safe integer, which makes the draws repeatable. Without one they are unpredictable. */
  seed?: number | undefined;
}

/**
 * A function that draws from the density that `kde` estimates: a data point, plus `h` times a draw from the kernel.
 * It keeps its own copy of the data, and gives NaN where a missing value propagates.
 *
 * @throws StatisticsError for no data, or a bandwidth that is not positive.
 * @example
 * ```js
 * const draw = kdeRandom([10, 20], 1, { kernel: 'triangular', seed: 33 });
 * [draw(), draw(), draw()].map(Math.round); // => [10, 20, 20]
 * ```
 */
export function kdeRandom<T extends Numeric>(data: Iterable<T>, h: number, options?: KdeRandomOptions<T>): () => number;
/** A function that draws from the estimated density of the items' keys. */
export function kdeRandom<T>(
  data: Iterable<T>,
  h: number,
  options: KdeRandomOptions<T> & { key: Key<T> },
): () => number;
export function kdeRandom<T>(data: Iterable<T>, h: number, options?: KdeRandomOptions<T>): () => number {
  const given = readOptions('kdeRandom', options, ['kernel', 'seed', 'key', 'missing']);
  checkBandwidth(h);
  const kernel = kernelNamed(given.kernel);
  const uniform = uniformStream(given.seed);
  const points = readPoints('kdeRandom', data, given);
  if (!points) return () => NaN;
  return () => {
    // A uniform is at most 1 - 2^-53, so the product never rounds up to the length.
    const point = points[Math.floor(uniform() * points.length)];
    return fromStandard(kernel.draw(uniform), point, h);
  };
}
