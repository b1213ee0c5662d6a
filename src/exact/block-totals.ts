import type { BlockMemory } from '../wasm/blocks.js';
import { HIGHS, LOWS, XS, YS } from '../wasm/layout.js';
import { BlockSums, type SumsKernel } from './block-sums.js';
import { productError } from './error-free.js';
import { exponentFor, powerOfTwo } from './scaling.js';
import { add, type Exact, exact, fromDouble, multiply } from './value.js';
import { type Weight, weightToExact } from './weight.js';

/** Σw, Σwx and Σwx². */
export interface ExactSums {
  readonly weight: Exact;
  readonly sum: Exact;
  readonly squares: Exact;
}

const WEIGHT = 0;
const SUM = 1;
const SQUARES = 2;
const SCALED_SQUARES = 3;

/** Whether the square of `x * factor` can be held exactly as the sum of two doubles. */
function squaresExactly(x: number, factor: number): boolean {
  const size = Math.abs(x * factor);
  return size < 1e120 && (size > 1e-120 || x === 0);
}

/**
 * Writes the square of each value times `factor`, a power of two, as HIGHS plus LOWS. If two doubles cannot hold a
 * square exactly, it writes 0 for that one and returns false.
 */
export function splitSquares(doubles: Float64Array, count: number, factor = 1): boolean {
  let all = true;
  for (let i = 0; i < count; i++) {
    const fits = squaresExactly(doubles[i], factor);
    const x = fits ? doubles[i] * factor : 0;
    if (!fits) all = false;
    doubles[HIGHS + i] = x * x;
    doubles[LOWS + i] = productError(x, x);
  }
  return all;
}

/** Accumulates `ExactSums` from single values, and from successive blocks in one `BlockMemory`. */
export class BlockTotals {
  private readonly sums: BlockSums;
  private unweightedCount = 0;
  /** For weighted squares, the values are multiplied by `2^exponent`. The first block sets it, to bring them near 1. */
  private exponent: number | undefined = undefined;

  /** Without `withSquares`, Σwx² stays zero. */
  constructor(
    memory: BlockMemory<SumsKernel>,
    private readonly withSquares: boolean,
  ) {
    this.sums = new BlockSums(memory);
  }

  add(x: Exact, weight: Weight): void {
    const term = weight === 1 ? x : multiply(weightToExact(weight), x);
    if (weight === 1) this.unweightedCount++;
    else this.sums.add(WEIGHT, weightToExact(weight));
    this.sums.add(SUM, term);
    if (this.withSquares) this.sums.add(SQUARES, multiply(term, x));
  }

  addBlock(count: number, weighted: boolean): void {
    const { sums } = this;
    if (weighted) sums.addColumn(WEIGHT, YS, count);
    else this.unweightedCount += count;
    sums.addWeighted(SUM, XS, count, weighted);
    if (!this.withSquares) return;
    if (weighted) this.addWeightedSquares(count);
    else sums.addProducts(SQUARES, XS, XS, count);
  }

  totals(): ExactSums {
    const { sums } = this;
    const weight = add(sums.total(WEIGHT), exact(BigInt(this.unweightedCount)));
    let squares = sums.total(SQUARES);
    if (this.exponent !== undefined)
      squares = add(squares, multiply(sums.total(SCALED_SQUARES), exact(1n, 1n, 0 - 2 * this.exponent)));
    return { weight, sum: sums.total(SUM), squares };
  }

  private addWeightedSquares(count: number): void {
    const { sums } = this;
    const { doubles } = sums.memory;
    this.exponent ??= exponentFor(doubles, XS, count);
    const factor = powerOfTwo(this.exponent);
    const all = splitSquares(doubles, count, factor);
    sums.addProducts(SCALED_SQUARES, HIGHS, YS, count);
    sums.addProducts(SCALED_SQUARES, LOWS, YS, count);
    for (let i = 0; !all && i < count; i++) {
      if (squaresExactly(doubles[i], factor)) continue;
      const x = fromDouble(doubles[i]);
      sums.add(SQUARES, multiply(multiply(x, x), fromDouble(doubles[YS + i])));
    }
  }
}
