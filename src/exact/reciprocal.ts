// Reciprocals of positive doubles, to a relative 2^-104. All terms are positive, so their sum has the same bound.

import type { BlockMemory } from '../wasm/blocks.js';
import { HIGHS, LOWS } from '../wasm/layout.js';
import { productError } from './error-free.js';
import type { MeansKernel } from './means-kernel.js';
import { approximateLog2 } from './round.js';
import { add, divide, type Exact, exact, floor, fromDouble } from './value.js';

/** Strictly between these bounds a reciprocal is taken as the sum of two doubles. */
export const MIN_DIVISOR = 1e-280;
export const MAX_DIVISOR = 1e280;

/** The rounding error of `1 / x`. */
function lowPart(x: number): number {
  return (1 - (1 / x) * x - productError(1 / x, x)) * (1 / x);
}

export function approximateReciprocal(x: number): Exact {
  if (x > MIN_DIVISOR && x < MAX_DIVISOR) return add(fromDouble(1 / x), fromDouble(lowPart(x)));
  const value = fromDouble(x);
  const shift = Math.ceil(approximateLog2(value)) + 106;
  return exact(floor(divide(exact(1n, 1n, shift), value)), 1n, -shift);
}

/** Writes the reciprocal of each of a block's values, which are within the bounds, as HIGHS plus LOWS. */
export function writeReciprocals({ doubles, kernel }: BlockMemory<MeansKernel>, count: number): void {
  kernel?.reciprocals(count);
  for (let i = 0; !kernel && i < count; i++) {
    doubles[HIGHS + i] = 1 / doubles[i];
    doubles[LOWS + i] = lowPart(doubles[i]);
  }
}
