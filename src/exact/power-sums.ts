import type { NumberArray } from '../input/stage.js';
import { ExactSum } from './exact-sum.js';
import { kernelSums } from './kernel-sums.js';
import { BATCH, KERNEL_LEAST, PairSums } from './pair-sums.js';
import { productError } from './two-product.js';
import { add, type Exact, exact, fromDouble, multiply, ONE, ZERO } from './value.js';

/** Σw, Σwx and Σwx². */
export interface Totals {
  readonly weight: Exact;
  readonly sum: Exact;
  readonly squares: Exact;
}

/** Exact running totals of one weighted series, in constant memory. A negative weight takes a value out again. */
export class PowerSums {
  private readonly weight = new ExactSum();
  private readonly sum = new ExactSum();
  private readonly squares = new ExactSum();
  private readonly waiting: number[] = [];
  /** Weighted doubles as pairs (w, x), and as pairs of w and each of the two doubles that x² splits into. */
  private weighted: [PairSums, PairSums] | undefined;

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
    if (weight !== 1) this.addWeighted(x, weight);
    else if (this.waiting.push(x) === BATCH) this.flush();
  }

  /** Adds finite doubles, each with weight 1. */
  addDoubles(xs: NumberArray | readonly number[]): void {
    const totals = xs.length >= KERNEL_LEAST && kernelSums(xs, undefined, this.withSquares);
    if (totals) this.merge({ weight: exact(BigInt(xs.length)), sum: totals.x, squares: totals.xx });
    else for (const x of xs) this.add(fromDouble(x));
  }

  merge({ weight, sum, squares }: Totals): void {
    this.weight.add(weight);
    this.sum.add(sum);
    this.squares.add(squares);
  }

  totals(): Totals {
    this.flush();
    const values = this.weighted?.[0].totals();
    return {
      weight: add(this.weight.total(), values?.x ?? ZERO),
      sum: add(this.sum.total(), values?.xy ?? ZERO),
      squares: add(this.squares.total(), this.weighted?.[1].totals().xy ?? ZERO),
    };
  }

  private addWeighted(x: number, weight: number): void {
    const size = Math.abs(x);
    // Outside this range x² is not the sum of two doubles.
    if (this.withSquares && (size > 1e120 || (size < 1e-120 && size > 0))) {
      this.add(fromDouble(x), fromDouble(weight));
      return;
    }
    this.weighted ??= [new PairSums(false), new PairSums(false)];
    const [values, squares] = this.weighted;
    values.addDoubles(weight, x);
    if (!this.withSquares) return;
    squares.addDoubles(weight, x * x);
    squares.addDoubles(weight, productError(x, x));
  }

  private flush(): void {
    this.addDoubles(this.waiting);
    this.waiting.length = 0;
  }
}
