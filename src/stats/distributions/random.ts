import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { checkNumber } from '../../input/options.js';

/** Draws a number strictly between 0 and 1. */
export type Uniform = () => number;

/**
 * Two outputs of SplitMix64 (Steele, Lea and Flood) as four 32-bit words, the high word of each first. Its mixing is a
 * bijection, so distinct seeds give distinct states, and none is all zero.
 */
function expand(seed: number): number[] {
  return [1n, 2n].flatMap((step) => {
    let z = BigInt.asUintN(64, BigInt(seed) + step * 0x9e3779b97f4a7c15n);
    z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    z ^= z >> 31n;
    return [z >> 32n, z].map((word) => Number(BigInt.asIntN(32, word)));
  });
}

/** The uniform stream of a seed, which is the same in every release; without a seed, an unpredictable one. */
export function uniformStream(seed: number | undefined): Uniform {
  const generator = xoroshiro128plusFromState(
    seed === undefined
      ? [...crypto.getRandomValues(new Int32Array(4))]
      : expand(checkNumber('seed', seed, 'a safe integer', Number.isSafeInteger)),
  );
  // The lowest bits of xoroshiro128+ are its weakest, and are dropped. Midpoints of 2^52 cells are never 0 or 1, where
  // quantiles are infinite, and are symmetric about 1/2.
  return () => ((generator.next() >>> 6) * 2 ** 26 + (generator.next() >>> 6) + 0.5) / 2 ** 52;
}
