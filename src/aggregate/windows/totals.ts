import type { ExactSums } from '../../exact/block-totals.js';
import { productError, sumError } from '../../exact/error-free.js';
import { PowerSums } from '../../exact/power-sums.js';
import { approximateLog2, rootToDouble, toDouble } from '../../exact/round.js';
import { RunningSum, runningSpread } from '../../exact/running-sum.js';
import { exponentForLog, powerOfTwo, unscale } from '../../exact/scaling.js';
import { fromDouble, multiply, subtract } from '../../exact/value.js';
import { meanOf, squaresAbout } from '../../series/formulas/exact.js';
import { MEAN_FORMULA, type SpreadFormula, type TotalsFormula } from '../../series/formulas/quotients.js';
import type { SlidingWindow } from './window.js';

/**
 * A window whose statistic is computed from totals, which are kept in doubles with an error bound. Exact totals are
 * brought up to date only when that bound cannot prove a rounding, so each value reaches BigInt at most twice.
 */
abstract class TotalsWindow implements SlidingWindow {
  private positive = 0;
  private negative = 0;
  private sums: PowerSums | undefined = undefined;
  private from = 0;
  private to = 0;

  constructor(
    private readonly values: Float64Array,
    private readonly squares: boolean,
  ) {}

  protected abstract update(x: number, sign: number): void;
  abstract value(count: number, from: number, to: number): number;

  add(x: number): void {
    if (x === Infinity) this.positive++;
    else if (x === -Infinity) this.negative++;
    else this.update(x, 1);
  }

  remove(x: number): void {
    if (x === Infinity) this.positive--;
    else if (x === -Infinity) this.negative--;
    else this.update(x, -1);
  }

  /** The IEEE sum of the window's infinities: 0 if there are none. */
  protected get nonFiniteSum(): number {
    return (this.positive > 0 ? Infinity : 0) - (this.negative > 0 ? Infinity : 0);
  }

  protected totals(from: number, to: number): ExactSums {
    const { values } = this;
    if (!this.sums || from >= this.to) {
      this.sums = new PowerSums(this.squares);
      this.from = this.to = from;
    }
    for (; this.to < to; this.to++) if (Number.isFinite(values[this.to])) this.sums.addDouble(values[this.to]);
    for (; this.from < from; this.from++)
      if (Number.isFinite(values[this.from])) this.sums.addDouble(values[this.from], -1);
    return this.sums.totals();
  }
}

export class SumWindow extends TotalsWindow {
  private readonly sum = new RunningSum();
  private readonly mean: boolean;

  /** The formula is that of the sum or of the mean. */
  constructor(values: Float64Array, formula: TotalsFormula) {
    super(values, false);
    this.mean = formula === MEAN_FORMULA;
  }

  protected update(x: number, sign: number): void {
    this.sum.add(sign * x);
  }

  value(count: number, from: number, to: number): number {
    const { nonFiniteSum, mean, sum } = this;
    if (nonFiniteSum !== 0 || count === 0) return nonFiniteSum;
    const quick = sum.roundedQuotient(mean ? count : 1);
    if (!Number.isNaN(quick)) return quick;
    const totals = this.totals(from, to);
    sum.reset(totals.sum);
    return toDouble(mean ? meanOf(totals) : totals.sum);
  }
}

/**
 * A variance or standard deviation. Its totals are of the distances from a centre, which is moved to the latest value
 * whenever cancellation makes the error bound too large.
 */
export class SpreadWindow extends TotalsWindow {
  private readonly distances = new RunningSum();
  private readonly squared = new RunningSum();
  private centre = 0;
  /** The distances are scaled by `factor`, which is `2^exponent`, so that their squares stay within range. */
  private exponent = 0;
  private factor = 1;
  /**
   * The last value, and how many times in a row it has come. This detects a spread of zero, which no bound can prove.
   */
  private last = 0;
  private repeats = 0;

  constructor(
    values: Float64Array,
    private readonly formula: SpreadFormula,
  ) {
    super(values, true);
  }

  protected update(x: number, sign: number): void {
    const { distances, squared, centre, factor } = this;
    const d = (x - centre) * factor;
    const error = sumError(x, -centre) * factor;
    distances.addApproximately(sign * d, sign * error);
    squared.addApproximately(sign * d * d, sign * (productError(d, d) + 2 * d * error));
    // That second term leaves out error² and is rounded twice, each under 2^-104 d². The constant covers underflow.
    squared.maxError += d * d * 2 ** -100 + 1e-270;
    if (sign < 0) return;
    this.repeats = x === this.last ? this.repeats + 1 : 1;
    this.last = x;
  }

  value(count: number, from: number, to: number): number {
    const { distances, squared } = this;
    const { sample, root } = this.formula;
    if (this.nonFiniteSum !== 0) return NaN;
    if (this.repeats >= count) return 0;
    const scaled = runningSpread(distances, squared, count, count - +sample, root);
    const quick = unscale(scaled, root ? this.exponent : 2 * this.exponent);
    return Number.isNaN(quick) ? this.computeExactly(from, to) : quick;
  }

  private computeExactly(from: number, to: number): number {
    const { distances, squared, formula } = this;
    const totals = this.totals(from, to);
    const centre = fromDouble(this.last);
    this.centre = this.last;
    const squares = squaresAbout(totals, centre);
    this.exponent = squares.n === 0n ? 0 : exponentForLog(approximateLog2(squares) / 2);
    this.factor = powerOfTwo(this.exponent);
    const factor = fromDouble(this.factor);
    distances.reset(multiply(subtract(totals.sum, multiply(totals.weight, centre)), factor));
    squared.reset(multiply(squares, multiply(factor, factor)));
    return (formula.root ? rootToDouble : toDouble)(formula.variance(totals));
  }
}
