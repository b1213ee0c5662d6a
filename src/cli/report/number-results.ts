import { Ball } from '../../exact/ball.js';
import type { Totals } from '../../exact/block-totals.js';
import { needsWholeWeights } from '../../series/figures.js';
import { meanOf, varianceOf } from '../../series/formulas/exact.js';
import type { Ratio } from '../../series/position.js';
import type { DecimalKeys } from '../cells/decimal-keys.js';
import type { SmallTotals } from '../stats/large-sums.js';
import type { NumberSummary } from '../stats/number-summary.js';
import { Ranked } from '../stats/ranked.js';
import type { CommandFigure } from '../stats/request.js';
import { type Amount, addAmounts, amountValue, compareAmounts } from '../stats/tally.js';
import { inFull, rounded, roundedBall, roundedRatio, scaledHead, spellKey } from './digits.js';
import type { FigureSource, Figures } from './report.js';
import type { Value } from './text-buffer.js';

/** The variance, or with `root` the deviation, of small totals. Nothing where doubles do not prove its digits. */
function smallSpread(
  { weight, sum, squares, scale }: SmallTotals,
  sample: boolean,
  root: boolean,
  digits: number,
): Value | undefined {
  const product = squares.times(Ball.of(weight));
  const square = Ball.of(sum).times(Ball.of(sum));
  // The products of two doubles are held exactly.
  if (squares.radius === 0 && product.high === square.high && product.low === square.low) return '0';
  const variance = product.minus(square).over(Ball.of(weight).times(Ball.of(sample ? weight - 1 : weight)));
  return root ? roundedBall(variance.root(), scale, digits) : roundedBall(variance, 2 * scale, digits);
}

function extremeOf(keys: DecimalKeys, group: number, scale: number): Value {
  return (keys.isShortAt(group) && scaledHead(keys.heads[group], scale)) || spellKey(keys, group);
}

/**
 * Works out the figures of a column of numbers, group by group. Small totals are rounded without BigInt. The fields
 * that change are those of the group at hand.
 */
export class NumberFigures implements FigureSource {
  private readonly ps: Ratio[] = [];
  private readonly formulas: readonly (() => Value | undefined)[];
  private group = 0;
  private all: Amount = 0;
  private weight: Amount = 0;
  private small: SmallTotals | undefined;
  private known: Totals | undefined;
  private ranked: Ranked | undefined;
  private quantiles: readonly Value[] = [];

  constructor(
    private readonly summary: NumberSummary,
    figures: readonly CommandFigure[],
    private readonly digits: number,
    wholeWeights: boolean,
  ) {
    this.formulas = figures.map((figure) =>
      wholeWeights || !needsWholeWeights(figure) ? this.formulaOf(figure) : () => undefined,
    );
  }

  prepare(groups: Uint32Array, from: number, to: number): void {
    this.summary.sums.fetch(groups, from, to);
  }

  of(group: number, all: Amount): Figures {
    const { formulas } = this;
    const { sums, values, weights } = this.summary;
    this.group = group;
    this.all = all;
    this.known = undefined;
    this.small = sums.small(group);
    this.weight = this.small ? this.small.weight : this.totals.weight;
    const numbers = values?.gather(group);
    const weighing = weights?.gather(group);
    const count = values?.count(group) ?? 0;
    if (numbers) {
      this.ranked = new Ranked(numbers, count, weighing);
      this.quantiles = count > 0 ? this.ranked.quantiles(this.ps, sums.scaleOf(group), this.digits) : [];
    }
    const figures = new Array<Value | undefined>(formulas.length);
    for (let i = 0; i < formulas.length; i++) figures[i] = formulas[i]();
    return { figures, histogram: this.histogram(numbers, count, weighing) };
  }

  private get totals(): Totals {
    this.known ??= this.summary.sums.totals(this.group);
    return this.known;
  }

  private formulaOf({ name, p }: CommandFigure): () => Value | undefined {
    const { digits } = this;
    const { sums, extremes } = this.summary;
    const above = (least: number, formula: () => Value | undefined) => () =>
      compareAmounts(this.weight, least) > 0 ? formula() : undefined;
    if (p) {
      const index = this.ps.push(p) - 1;
      return () => this.quantiles[index];
    }
    switch (name) {
      case 'count':
        return () => amountValue(this.weight);
      case 'missing':
        return () => amountValue(addAmounts(this.all, this.weight, -1));
      case 'sum':
        return () => (this.small ? { integer: this.small.sum, scale: this.small.scale } : inFull(this.totals.sum));
      case 'distinct':
        return () => String(this.ranked?.distinct());
      case 'mean':
        return above(0, () => this.mean());
      case 'min':
      case 'max':
        return above(0, () => extremes && extremeOf(extremes[name], this.group, sums.scaleOf(this.group)));
      case 'mode':
        return above(0, () => this.ranked && rounded(this.ranked.mode(), digits));
    }
    const sample = !name.startsWith('p');
    const root = name.endsWith('stdev');
    return above(
      +sample,
      () =>
        (this.small && smallSpread(this.small, sample, root, digits)) ??
        rounded(varianceOf(this.totals, sample), digits, root),
    );
  }

  private mean(): Value {
    const { small, digits } = this;
    return small ? roundedRatio(small.sum, small.weight, small.scale, digits) : rounded(meanOf(this.totals), digits);
  }

  private histogram(numbers: DecimalKeys | undefined, count: number, weights?: DecimalKeys): string {
    const { histograms } = this.summary;
    if (!histograms || !numbers) return histograms?.draw(this.group) ?? '';
    histograms.clear(0);
    for (let i = 0; i < count; i++) histograms.add(0, numbers.heads[i], weights ? weights.heads[i] : 1);
    return histograms.draw(0);
  }
}
