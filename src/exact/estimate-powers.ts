import { binary } from '../wasm/generated/powers.js';
import { BLOCK, XS, YS } from '../wasm/layout.js';
import { Pool } from '../wasm/pool.js';
import { Ball } from './ball.js';

/** The export of kernels/powers.ts. */
interface PowersKernel {
  sumPowers(count: number, centre: number, highest: number): void;
}

const pool = /* @__PURE__ */ new Pool<PowersKernel>(binary);

/**
 * Bounds on Σ(x - centre)^k for each k from 0 to `highest`, where the centre is the mean of 64 of the values. Returns
 * undefined if the kernel is not available.
 */
export function estimatePowers(doubles: Float64Array, count: number, highest: number): Ball[] | undefined {
  const space = pool.borrow(0);
  if (!space) return undefined;
  const { f64, kernel } = space;
  let centre = 0;
  for (let i = 0; i < 64; i++) centre += doubles[Math.floor((i * count) / 64)] / 64;
  const sums = Array.from({ length: highest + 1 }, (_, power) => Ball.of(power === 0 ? count : 0));
  for (let from = 0; from < count; from += BLOCK) {
    const length = Math.min(BLOCK, count - from);
    const padded = (length + 15) & -16;
    f64.set(doubles.subarray(from, from + length), XS);
    f64.fill(centre, length, padded);
    kernel.sumPowers(padded, centre, highest);
    const lanes = (at: number): number => f64[YS + at] + f64[YS + at + 1];
    // By Cauchy-Schwarz, Σ|d| is at most sqrt(n Σd²). The first power's error factor is an eighth of the second's.
    const sizes = [0, Math.sqrt(length * lanes(8)) / 8, lanes(8), lanes(0), 2 * lanes(16)];
    for (let power = 1, at = YS + 4; power <= highest; power++, at += 4) {
      const first = new Ball(f64[at], f64[at + 2], sizes[power] * 2 ** -71 + 1e-150);
      sums[power] = sums[power].plus(first).plus(new Ball(f64[at + 1], f64[at + 3], 0));
    }
  }
  pool.giveBack(space);
  return sums;
}
