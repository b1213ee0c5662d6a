import { type Numbers, stage } from '../input/stage.js';
import { binary } from '../wasm/generated/estimate.js';
import { BLOCK, ESTIMATE_BYTES, GIVE_UP, START_AGAIN, XS, YS } from '../wasm/layout.js';
import { Pool, type Workspace } from '../wasm/pool.js';
import { SHORT_SPREAD_LENGTH, shortSpread } from './short-spread.js';

interface EstimateKernel {
  addBlock(count: number, paired: number, fresh: number): number;
  spread(count: number, divisor: number, rooted: number): number;
  covariance(count: number): number;
  correlation(count: number): number;
}

const pool = /* @__PURE__ */ new Pool<EstimateKernel>(binary);

function feed({ kernel, f64 }: Workspace<EstimateKernel>, xs: Numbers, ys: Numbers | undefined): boolean {
  const length = xs.length;
  // The kernel's error bound allows 2^26 runs.
  if (length < 2 || length >= 2 ** 31) return false;
  for (let from = 0, fresh = 1; from < length; fresh = 0) {
    const count = Math.min(BLOCK, length - from);
    if (!stage(xs, from, count, f64, XS / 8) || (ys && !stage(ys, from, count, f64, YS / 8))) return false;
    const status = kernel.addBlock(count, ys ? 1 : 0, fresh);
    if (status === GIVE_UP) return false;
    // Each new start takes 18 bits off a centre of at most 49, so there are few.
    from = status === START_AGAIN ? 0 : from + count;
  }
  return true;
}

/**
 * The correctly rounded sum of squared deviations over `divisor`, or its root, where an error bound can
 * prove it. Otherwise NaN, as also for anything but finite numbers.
 */
export function estimateSpread(xs: Numbers, divisor: number, root: boolean): number {
  const short = xs.length <= SHORT_SPREAD_LENGTH ? shortSpread(xs, divisor, root) : NaN;
  if (!Number.isNaN(short)) return short;
  const space = pool.borrow(ESTIMATE_BYTES);
  if (!space) return NaN;
  const result = feed(space, xs, undefined) ? space.kernel.spread(xs.length, divisor, root ? 1 : 0) : NaN;
  pool.giveBack(space);
  return result;
}

/** As `estimateSpread`, for a statistic of two series of equal length. */
export function estimatePaired(statistic: 'covariance' | 'correlation', xs: Numbers, ys: Numbers): number {
  const space = pool.borrow(ESTIMATE_BYTES);
  if (!space) return NaN;
  const result = feed(space, xs, ys) ? space.kernel[statistic](xs.length) : NaN;
  pool.giveBack(space);
  return result;
}
