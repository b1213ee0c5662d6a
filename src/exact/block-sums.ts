import { type BlockKernel, type BlockMemory, BlockPool } from '../wasm/blocks.js';
import { binary } from '../wasm/generated/sums.js';
import { LIMBS, SUMS_BYTES, TOTALS, YS } from '../wasm/layout.js';
import { ExactSum } from './exact-sum.js';
import { type Exact, exact, fromDouble, multiply, ZERO } from './value.js';

/** The exports of kernels/sums.ts. */
export interface SumsKernel extends BlockKernel {
  begin(): void;
  sumColumn(total: number, column: number, count: number): void;
  sumProducts(total: number, column: number, other: number, count: number): void;
  flushTables(): void;
}

export const sumsBlocks: BlockPool<SumsKernel> = /* @__PURE__ */ new BlockPool(binary, SUMS_BYTES);

/** Each term adds to a limb up to three times, and a limb overflows after 2^31 additions. */
const MAX_TERMS = 268_435_456;

function readLimbs(words: Uint32Array): Exact {
  let low = 0;
  let high = words.length;
  while (low < high && (words[low] | words[low + 1]) === 0) low += 2;
  if (low === high) return ZERO;
  while ((words[high - 2] | words[high - 1]) === 0) high -= 2;
  let n = 0n;
  // The upper word of a limb is signed, and has the same weight as the lower word of the next.
  for (let at = high, lower = 0; at >= low; at -= 2, lower = words[at]) {
    n = (n << 32n) + BigInt(lower + (at > low ? words[at - 1] | 0 : 0));
  }
  return exact(n, 1n, low * 16 - 2148);
}

/**
 * Up to `TOTAL_COUNT` exact running totals, numbered from 0, in constant memory. They accept single exact terms, and
 * columns of finite doubles from one block, which must stay borrowed until the totals have been read.
 */
export class BlockSums {
  private readonly sums: ExactSum[] = [];
  /** The number of terms that the kernel holds, and a bit mask of the totals that they belong to. */
  private terms = 0;
  private totalsInKernel = 0;

  constructor(readonly memory: BlockMemory<SumsKernel>) {}

  add(total: number, term: Exact): void {
    this.sums[total] ??= new ExactSum();
    this.sums[total].add(term);
  }

  addColumn(total: number, column: number, count: number): void {
    const { doubles, kernel } = this.memory;
    if (kernel) this.prepareKernel(kernel, total, count).sumColumn(total, column, count);
    else for (let i = 0; i < count; i++) this.add(total, fromDouble(doubles[column + i]));
  }

  addProducts(total: number, column: number, other: number, count: number): void {
    const { doubles, kernel } = this.memory;
    if (kernel) this.prepareKernel(kernel, total, count).sumProducts(total, column, other, count);
    else {
      for (let i = 0; i < count; i++)
        this.add(total, multiply(fromDouble(doubles[column + i]), fromDouble(doubles[other + i])));
    }
  }

  /** Adds a column. If `weighted`, each value is multiplied by its weight in column YS. */
  addWeighted(total: number, column: number, count: number, weighted: boolean): void {
    if (weighted) this.addProducts(total, column, YS, count);
    else this.addColumn(total, column, count);
  }

  total(total: number): Exact {
    this.drainKernel();
    return this.sums[total]?.total() ?? ZERO;
  }

  private prepareKernel(kernel: SumsKernel, total: number, count: number): SumsKernel {
    if (this.terms > MAX_TERMS) this.drainKernel();
    if (this.totalsInKernel === 0) kernel.begin();
    this.terms += count;
    this.totalsInKernel |= 1 << total;
    return kernel;
  }

  private drainKernel(): void {
    const { doubles, kernel } = this.memory;
    if (this.totalsInKernel !== 0) kernel?.flushTables();
    for (let total = 0; this.totalsInKernel !== 0; total++, this.totalsInKernel >>= 1) {
      if (this.totalsInKernel & 1)
        this.add(total, readLimbs(new Uint32Array(doubles.buffer, TOTALS + total * LIMBS * 8, LIMBS * 2)));
    }
    this.terms = 0;
  }
}
