import { BLOCK, YS } from '../wasm/layout.js';
import { sumsBlocks } from './block-sums.js';
import { BlockTotals, type ExactSums } from './block-totals.js';
import { ExactSum } from './exact-sum.js';
import { type Exact, fromDouble, multiply, ONE } from './value.js';

/** Doubles are buffered until there are this many, which amortises the kernel's fixed cost of some 10 µs. */
const BATCH = 8192;

/** Fewer doubles than this are added one by one, which is cheaper than that fixed cost. */
const MIN_KERNEL_LENGTH = 8;

/** Doubles that are buffered for the kernel. The arrays keep their length, so that a batch allocates nothing. */
interface PendingValues {
  readonly values: number[];
  readonly weights: number[] | undefined;
  count: number;
}

/**
 * Exact running totals of values that arrive one at a time. The totals may live indefinitely, so they borrow a block
 * only while they flush. A negative weight removes a value.
 */
export class PowerSums {
  private readonly weight = new ExactSum();
  private readonly sum = new ExactSum();
  private readonly squares = new ExactSum();
  private readonly unweighted: PendingValues = { values: [], weights: undefined, count: 0 };
  private weighted: PendingValues | undefined = undefined;

  /** Without `withSquares`, Σwx² stays zero. */
  constructor(private readonly withSquares: boolean) {}

  add(x: Exact, weight: Exact = ONE): void {
    const term = weight === ONE ? x : multiply(weight, x);
    this.weight.add(weight);
    this.sum.add(term);
    if (this.withSquares) this.squares.add(multiply(term, x));
  }

  /** Adds a finite double, with a finite weight. */
  addDouble(x: number, weight = 1): void {
    let batch = this.unweighted;
    if (weight !== 1) {
      this.weighted ??= { values: [], weights: [], count: 0 };
      batch = this.weighted;
      (batch.weights as number[])[batch.count] = weight;
    }
    batch.values[batch.count] = x;
    if (++batch.count === BATCH) this.flush(batch);
  }

  merge({ weight, sum, squares }: ExactSums): void {
    this.weight.add(weight);
    this.sum.add(sum);
    this.squares.add(squares);
  }

  totals(): ExactSums {
    this.flush(this.unweighted);
    if (this.weighted) this.flush(this.weighted);
    return { weight: this.weight.total(), sum: this.sum.total(), squares: this.squares.total() };
  }

  private flush(batch: PendingValues): void {
    const { values, weights, count } = batch;
    batch.count = 0;
    if (count < MIN_KERNEL_LENGTH) {
      for (let i = 0; i < count; i++) this.add(fromDouble(values[i]), weights && fromDouble(weights[i]));
      return;
    }
    const memory = sumsBlocks.borrow();
    const { doubles } = memory;
    const totals = new BlockTotals(memory, this.withSquares);
    for (let from = 0; from < count; from += BLOCK) {
      const length = Math.min(BLOCK, count - from);
      for (let i = 0; i < length; i++) doubles[i] = values[from + i];
      if (weights) for (let i = 0; i < length; i++) doubles[YS + i] = weights[from + i];
      totals.addBlock(length, weights !== undefined);
    }
    this.merge(totals.totals());
    sumsBlocks.giveBack(memory);
  }
}
