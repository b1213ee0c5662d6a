import type { BlockMemory } from '../wasm/blocks.js';
import { HIGHS, LOWS, XS, YS } from '../wasm/layout.js';
import { BlockSums, type SumsKernel } from './block-sums.js';
import { productError } from './error-free.js';
import { add, type Exact, exact, fromDouble, multiply } from './value.js';
import { type Weight, weightToExact } from './weight.js';

/** Σw, Σwx and Σwx². */
export interface Totals {
  readonly weight: Exact;
  readonly sum: Exact;
  readonly squares: Exact;
}

const WEIGHT = 0;
const SUM = 1;
const SQUARES = 2;

/** Whether x² is the sum of two doubles. */
function squaresExactly(x: number): boolean {
  const size = Math.abs(x);
  return size < 1e120 && (size > 1e-120 || size === 0);
}

/** Writes each value's square as HIGHS plus LOWS. One that is not the sum of two doubles gets 0, and the answer false. */
export function splitSquares(doubles: Float64Array, count: number): boolean {
  let all = true;
  for (let i = 0; i < count; i++) {
    const x = squaresExactly(doubles[i]) ? doubles[i] : 0;
    if (x !== doubles[i]) all = false;
    doubles[HIGHS + i] = x * x;
    doubles[LOWS + i] = productError(x, x);
  }
  return all;
}

/** The exact `Totals` of the blocks that pass through one block's memory, and of single values. */
export class BlockTotals {
  private readonly sums: BlockSums;
  private unweighted = 0;

  /** Without `withSquares`, Σwx² stays zero. */
  constructor(
    memory: BlockMemory<SumsKernel>,
    private readonly withSquares: boolean,
  ) {
    this.sums = new BlockSums(memory);
  }

  add(x: Exact, weight: Weight): void {
    const term = weight === 1 ? x : multiply(weightToExact(weight), x);
    if (weight === 1) this.unweighted++;
    else this.sums.add(WEIGHT, weightToExact(weight));
    this.sums.add(SUM, term);
    if (this.withSquares) this.sums.add(SQUARES, multiply(term, x));
  }

  addBlock(count: number, weighted: boolean): void {
    const { sums } = this;
    if (weighted) sums.addColumn(WEIGHT, YS, count);
    else this.unweighted += count;
    sums.addWeighted(SUM, XS, count, weighted);
    if (!this.withSquares) return;
    if (weighted) this.addWeightedSquares(count);
    else sums.addProducts(SQUARES, XS, XS, count);
  }

  totals(): Totals {
    const { sums } = this;
    const weight = add(sums.total(WEIGHT), exact(BigInt(this.unweighted)));
    return { weight, sum: sums.total(SUM), squares: sums.total(SQUARES) };
  }

  private addWeightedSquares(count: number): void {
    const { sums } = this;
    const { doubles } = sums.memory;
    const all = splitSquares(doubles, count);
    sums.addProducts(SQUARES, HIGHS, YS, count);
    sums.addProducts(SQUARES, LOWS, YS, count);
    for (let i = 0; !all && i < count; i++) {
      if (squaresExactly(doubles[i])) continue;
      const x = fromDouble(doubles[i]);
      sums.add(SQUARES, multiply(multiply(x, x), fromDouble(doubles[YS + i])));
    }
  }
}
