import { Ball } from '../../exact/ball.js';
import type { Totals } from '../../exact/block-totals.js';
import { needsWholeWeights } from '../../series/figures.js';
import { meanOf, varianceOf } from '../../series/formulas/exact.js';
import type { Ratio } from '../../series/position.js';
import type { DecimalKeys } from '../cells/decimal-keys.js';
import { inFull, rounded, roundedBall, roundedRatio, scaledHead, spellKey } from './digits.js';
import type { NumberSummary } from './number-summary.js';
import { Ranked } from './ranked.js';
import type { FigureSource, Figures } from './report.js';
import type { CommandFigure } from './request.js';
import type { SmallTotals } from './sums.js';
import { type Amount, addAmounts, amountValue, compareAmounts } from './tally.js';
import type { Value } from './text-buffer.js';

/** The variance, or with `root` the deviation, of small totals. Nothing where doubles do not prove its digits. */
function smallSpread(
  { weight, sum, squares, scale }: SmallTotals,
  sample: boolean,
  root: boolean,
  digits: number,
): Value | undefined {
  const product = Ball.of(squares).times(Ball.of(weight));
  const square = Ball.of(sum).times(Ball.of(sum));
  // The products of two doubles are held exactly.
  if (product.high === square.high && product.low === square.low) return '0';
  const variance = product.minus(square).over(Ball.of(weight).times(Ball.of(sample ? weight - 1 : weight)));
  return root ? roundedBall(variance.root(), scale, digits) : roundedBall(variance, 2 * scale, digits);
}

function extremeOf(keys: DecimalKeys, group: number, scale: number): Value {
  return (keys.isShortAt(group) && scaledHead(keys.heads[group], scale)) || spellKey(keys, group);
}

/** Works out the figures of a column of numbers, group by group. Small totals are rounded without BigInt. */
export class NumberFigures implements FigureSource {
  private readonly ps: readonly Ratio[];

  constructor(
    private readonly summary: NumberSummary,
    private readonly figures: readonly CommandFigure[],
    private readonly digits: number,
    private readonly wholeWeights: boolean,
  ) {
    this.ps = figures.filter((figure) => this.isDefined(figure)).flatMap(({ p }) => p ?? []);
  }

  prepare(groups: Uint32Array, from: number, to: number): void {
    this.summary.sums.fetch(groups, from, to);
  }

  of(group: number, all: Amount): Figures {
    const { summary, digits } = this;
    const { sums, values, weights, extremes } = summary;
    const small = sums.small(group);
    let known = small ? undefined : sums.totals(group);
    const totals = (): Totals => {
      known ??= sums.totals(group);
      return known;
    };
    const weight: Amount = small ? small.weight : totals().weight;
    const isEmpty = compareAmounts(weight, 0) === 0;
    const numbers = values?.gather(group);
    const weighing = weights?.gather(group);
    const count = values?.count(group) ?? 0;
    const ranked = numbers && new Ranked(numbers, count, weighing);
    const quantiles = ranked && !isEmpty ? ranked.quantiles(this.ps, sums.scaleOf(group), digits) : [];
    let next = 0;
    const figures = this.figures.map((figure) => {
      const { name } = figure;
      if (name === 'count') return amountValue(weight);
      if (name === 'missing') return amountValue(addAmounts(all, weight, -1));
      if (name === 'sum') return small ? { integer: small.sum, scale: small.scale } : inFull(totals().sum);
      if (name === 'distinct') return String(ranked?.distinct());
      if (isEmpty || !this.isDefined(figure)) return undefined;
      if (figure.p) return quantiles[next++];
      if (name === 'mean')
        return small ? roundedRatio(small.sum, small.weight, small.scale, digits) : rounded(meanOf(totals()), digits);
      if (name === 'min' || name === 'max') return extremes && extremeOf(extremes[name], group, sums.scaleOf(group));
      if (name === 'mode') return ranked && rounded(ranked.mode(), digits);
      const sample = !name.startsWith('p');
      const root = name.endsWith('stdev');
      if (sample && compareAmounts(weight, 1) <= 0) return undefined;
      return (small && smallSpread(small, sample, root, digits)) ?? rounded(varianceOf(totals(), sample), digits, root);
    });
    return { figures, histogram: this.histogram(group, numbers, count, weighing) };
  }

  private isDefined(figure: CommandFigure): boolean {
    return this.wholeWeights || !needsWholeWeights(figure);
  }

  private histogram(group: number, numbers: DecimalKeys | undefined, count: number, weights?: DecimalKeys): string {
    const { histograms } = this.summary;
    if (!histograms || !numbers) return histograms?.draw(group) ?? '';
    histograms.clear(0);
    for (let i = 0; i < count; i++) histograms.add(0, numbers.heads[i], weights ? weights.heads[i] : 1);
    return histograms.draw(0);
  }
}
