import { ExactColumn } from '../../exact/exact-column.js';
import type { Quantity } from '../../order/rational.js';
import type { TotalsFormula } from '../../series/formulas/quotients.js';
import type { NumberList } from '../../series/number-list.js';
import { isInfinite, toExact } from '../../series/number-types.js';
import { NUMBER_OUTPUT } from '../../series/outputs.js';
import { Totals } from '../states/totals.js';
import { infiniteResult, roundFormula } from '../statistics/round.js';
import type { SlidingWindow } from './window.js';

/** Values are buffered until there are this many, or until a result is asked for. */
const BATCH = 64;

/** A window for any formula of totals and any number type. A value is removed by adding it with the weight -1. */
export class FormulaWindow implements SlidingWindow {
  private positive = 0;
  private negative = 0;
  private readonly totals: Totals;
  private readonly groups = new Int32Array(BATCH);
  private readonly batch = new ExactColumn().clear(BATCH);
  private readonly signs = new ExactColumn().clear(BATCH);
  private rows = 0;

  constructor(
    private readonly values: NumberList<Quantity>,
    private readonly formula: TotalsFormula,
  ) {
    this.totals = new Totals(formula.powers);
    this.totals.reserve(1);
  }

  add(_x: number, index: number): void {
    this.update(this.values.at(index), 1);
  }

  remove(_x: number, index: number): void {
    this.update(this.values.at(index), -1);
  }

  value(): number {
    const infinite = infiniteResult(this.formula, this.positive > 0, this.negative > 0);
    if (infinite !== 0) return infinite;
    this.flush();
    return (roundFormula(this.formula, this.totals.sums, 0, NUMBER_OUTPUT) as number | undefined) ?? NaN;
  }

  private update(x: Quantity, sign: number): void {
    if (isInfinite(x)) {
      this[x > 0 ? 'positive' : 'negative'] += sign;
      return;
    }
    this.batch.addWeight(this.rows, typeof x === 'number' ? x : toExact(x));
    this.signs.levels[0][this.rows] = sign;
    if (++this.rows === BATCH) this.flush();
  }

  private flush(): void {
    this.totals.add(this.groups, { count: this.rows, values: this.batch, weights: this.signs, weighted: true });
    this.batch.clear(this.rows);
    this.rows = 0;
  }
}
