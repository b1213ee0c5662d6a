import { ExactSum } from './exact-sum.js';
import { kernelSums, type PairTotals } from './kernel-sums.js';
import { type Exact, fromDouble, multiply } from './value.js';

/** Doubles wait for the kernel until there are this many, which spreads its fixed cost of some 10 µs. */
export const BATCH = 8192;

/** Fewer doubles than this are added one by one, which is cheaper than that fixed cost. */
export const KERNEL_LEAST = 8;

/** Exact running totals of pairs, in constant memory. */
export class PairSums {
  private readonly x = new ExactSum();
  private readonly y = new ExactSum();
  private readonly xy = new ExactSum();
  private readonly xx = new ExactSum();
  private readonly yy = new ExactSum();
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  /** Without `squares`, Σx² and Σy² stay zero. */
  constructor(private readonly squares: boolean) {}

  add(x: Exact, y: Exact): void {
    this.x.add(x);
    this.y.add(y);
    this.xy.add(multiply(x, y));
    if (!this.squares) return;
    this.xx.add(multiply(x, x));
    this.yy.add(multiply(y, y));
  }

  /** Adds a pair of finite doubles. */
  addDoubles(x: number, y: number): void {
    this.xs.push(x);
    if (this.ys.push(y) === BATCH) this.flush();
  }

  totals(): PairTotals {
    this.flush();
    return { x: this.x.total(), y: this.y.total(), xy: this.xy.total(), xx: this.xx.total(), yy: this.yy.total() };
  }

  private flush(): void {
    const { xs, ys } = this;
    const totals = xs.length >= KERNEL_LEAST && kernelSums(xs, ys, this.squares);
    if (totals) for (const name of ['x', 'y', 'xy', 'xx', 'yy'] as const) this[name].add(totals[name]);
    else for (let i = 0; i < xs.length; i++) this.add(fromDouble(xs[i]), fromDouble(ys[i]));
    xs.length = ys.length = 0;
  }
}
