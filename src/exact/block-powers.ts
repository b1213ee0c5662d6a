import type { BlockMemory } from '../wasm/blocks.js';
import { HIGHS, LOWS, TWOS, XS, YS } from '../wasm/layout.js';
import type { SumsKernel } from './block-sums.js';
import { BlockSums } from './block-sums.js';
import { productError } from './error-free.js';
import { exponentFor, powerOfTwo } from './scaling.js';
import type { Exact } from './value.js';
import { exact, fromDouble, multiply } from './value.js';
import type { Weight } from './weight.js';
import { weightToExact } from './weight.js';

/** Whether `x` is so far from overflow and underflow that a product of five such factors is an exact sum of doubles. */
function isModerate(x: number): boolean {
  const size = Math.abs(x);
  return size < 1e45 && size > 1e-45;
}

/** The exact Σw, Σwx and so on up to the third or fourth power. Values are added in blocks or one at a time. */
export class BlockPowers {
  private readonly sums: BlockSums;
  private unweightedCount = 0;
  /**
   * The values are multiplied by `2^exponent` before they are summed. The first block sets it, to bring them near 1.
   */
  private exponent: number | undefined = undefined;

  constructor(
    memory: BlockMemory<SumsKernel>,
    private readonly highest: number,
  ) {
    this.sums = new BlockSums(memory);
  }

  add(value: Exact, weight: Weight): void {
    this.exponent ??= 0;
    const x = multiply(value, exact(1n, 1n, this.exponent));
    for (let power = 0, term = weightToExact(weight); power <= this.highest; power++, term = multiply(term, x)) {
      this.sums.add(power, term);
    }
  }

  addBlock(count: number, weighted: boolean): void {
    const { sums } = this;
    const { doubles } = sums.memory;
    this.exponent ??= exponentFor(doubles, XS, count);
    const factor = powerOfTwo(this.exponent);
    let hasLows = false;
    for (let i = 0; i < count; i++) {
      const x = doubles[i] * factor;
      if ((isModerate(x) || doubles[i] === 0) && (!weighted || isModerate(doubles[YS + i]))) {
        const low = productError(x, x);
        doubles[i] = x;
        doubles[HIGHS + i] = x * x;
        doubles[LOWS + i] = low;
        if (low !== 0) hasLows = true;
        continue;
      }
      this.add(fromDouble(doubles[i]), weighted ? doubles[YS + i] : 1);
      doubles[i] = doubles[YS + i] = doubles[HIGHS + i] = doubles[LOWS + i] = 0;
      if (!weighted) this.unweightedCount--;
    }
    if (weighted) sums.addColumn(0, YS, count);
    else this.unweightedCount += count;
    sums.addWeighted(1, XS, count, weighted);
    for (const column of hasLows ? [HIGHS, LOWS] : [HIGHS]) {
      if (!weighted) {
        this.addPart(column, count, hasLows);
        continue;
      }
      for (let i = 0; i < count; i++) doubles[TWOS + i] = doubles[column + i] * doubles[YS + i];
      this.addPart(TWOS, count, hasLows);
      for (let i = 0; i < count; i++) doubles[TWOS + i] = productError(doubles[column + i], doubles[YS + i]);
      this.addPart(TWOS, count, hasLows);
    }
  }

  totals(): Exact[] {
    this.sums.add(0, fromDouble(this.unweightedCount));
    this.unweightedCount = 0;
    return Array.from({ length: this.highest + 1 }, (_, power) =>
      multiply(this.sums.total(power), exact(1n, 1n, 0 - power * (this.exponent ?? 0))),
    );
  }

  /** wx² is split over several columns. This adds one of them, and its products with x and with x². */
  private addPart(column: number, count: number, hasLows: boolean): void {
    const { sums } = this;
    sums.addColumn(2, column, count);
    sums.addProducts(3, column, XS, count);
    if (this.highest < 4) return;
    sums.addProducts(4, column, HIGHS, count);
    if (hasLows) sums.addProducts(4, column, LOWS, count);
  }
}
