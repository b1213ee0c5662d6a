import type { BlockMemory } from '../wasm/blocks.js';
import { HIGHS, LOWS, TWOS, XS, YS } from '../wasm/layout.js';
import type { SumsKernel } from './block-sums.js';
import { BlockSums } from './block-sums.js';
import { productError } from './error-free.js';
import type { Exact } from './value.js';
import { fromDouble, multiply } from './value.js';
import type { Weight } from './weight.js';
import { weightToExact } from './weight.js';

/** Whether the products below, of up to five such factors, are all sums of doubles. */
function isModerate(x: number): boolean {
  const size = Math.abs(x);
  return size < 1e45 && (size > 1e-45 || size === 0);
}

/** The exact Σw, Σwx and so on up to the third or fourth power, of blocks and of single values. */
export class BlockPowers {
  private readonly sums: BlockSums;
  private unweighted = 0;

  constructor(
    memory: BlockMemory<SumsKernel>,
    private readonly highest: number,
  ) {
    this.sums = new BlockSums(memory);
  }

  add(x: Exact, weight: Weight): void {
    for (let power = 0, term = weightToExact(weight); power <= this.highest; power++, term = multiply(term, x)) {
      this.sums.add(power, term);
    }
  }

  addBlock(count: number, weighted: boolean): void {
    const { sums } = this;
    const { doubles } = sums.memory;
    for (let i = 0; i < count; i++) {
      const x = doubles[i];
      if (isModerate(x) && (!weighted || isModerate(doubles[YS + i]))) {
        doubles[HIGHS + i] = x * x;
        doubles[LOWS + i] = productError(x, x);
        continue;
      }
      this.add(fromDouble(x), weighted ? doubles[YS + i] : 1);
      doubles[i] = doubles[YS + i] = doubles[HIGHS + i] = doubles[LOWS + i] = 0;
      if (!weighted) this.unweighted--;
    }
    if (weighted) sums.addColumn(0, YS, count);
    else this.unweighted += count;
    sums.addWeighted(1, XS, count, weighted);
    if (!weighted) {
      this.addPart(HIGHS, count);
      this.addPart(LOWS, count);
      return;
    }
    for (const column of [HIGHS, LOWS]) {
      for (let i = 0; i < count; i++) doubles[TWOS + i] = doubles[column + i] * doubles[YS + i];
      this.addPart(TWOS, count);
      for (let i = 0; i < count; i++) doubles[TWOS + i] = productError(doubles[column + i], doubles[YS + i]);
      this.addPart(TWOS, count);
    }
  }

  totals(): Exact[] {
    this.sums.add(0, fromDouble(this.unweighted));
    this.unweighted = 0;
    return Array.from({ length: this.highest + 1 }, (_, power) => this.sums.total(power));
  }

  /** Adds one of the columns whose sum is wx², and its products with x and with x². */
  private addPart(column: number, count: number): void {
    const { sums } = this;
    sums.addColumn(2, column, count);
    sums.addProducts(3, column, XS, count);
    if (this.highest < 4) return;
    sums.addProducts(4, column, HIGHS, count);
    sums.addProducts(4, column, LOWS, count);
  }
}
