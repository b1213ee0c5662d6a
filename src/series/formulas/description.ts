import { PowerSums } from '../../exact/power-sums.js';
import { rootToDouble, toDouble } from '../../exact/round.js';
import { shortQuotient } from '../../exact/short-sum.js';
import { compare, ONE } from '../../exact/value.js';
import type { Weight } from '../../exact/weight.js';
import { compareWeights, isWholeWeight, Tallies, Tally, weightToDouble } from '../../exact/weight.js';
import { compareQuantities } from '../../order/rational.js';
import { BLOCK } from '../../wasm/layout.js';
import type { Figure } from '../figures.js';
import { DESCRIBE, needsSquares, needsWholeWeights, readFigure } from '../figures.js';
import { addQuantity, isInfinite } from '../number-types.js';
import { NUMBER } from '../outputs.js';
import type { Ratio } from '../position.js';
import { read } from '../read.js';
import type { Brackets, Sample } from '../sample.js';
import { Series } from '../series.js';
import { simplestRatio } from '../simplest-fraction.js';
import type { DataTotals } from '../sinks/totals.js';
import { TotalsSink } from '../sinks/totals.js';
import type { Description } from '../types.js';
import { extentOf } from './bins.js';
import { meanOf, varianceOf } from './exact.js';
import { valueBetween } from './quantiles.js';
import type { Spread } from './spread.js';
import { POPULATION_STDEV, POPULATION_VARIANCE, STDEV, VARIANCE } from './spread.js';

const SPREADS: Partial<Record<string, Spread>> = {
  variance: VARIANCE,
  stdev: STDEV,
  pvariance: POPULATION_VARIANCE,
  pstdev: POPULATION_STDEV,
};

function totalsOf({ values, weights, count }: Sample, squares: boolean): DataTotals {
  if (!values.others && !weights?.others) {
    const series = new Series('', { weights: weights?.doubles.subarray(0, count) }, 'number');
    return read(
      series,
      values.doubles.subarray(0, count),
      new TotalsSink({ squares, exact: (totals) => totals }),
    ) as DataTotals;
  }
  const sums = new PowerSums(squares);
  let beyond = 0;
  for (let i = 0; i < count; i++) {
    const x = values.at(i);
    if (isInfinite(x)) beyond += x;
    else addQuantity(sums, x, weights?.at(i) ?? 1);
  }
  return { ...sums.totals(), beyond };
}

/** The first seen of the values with the most weight, and the number of distinct values. */
function modeOf(sample: Sample): { mode: number; distinct: number } {
  const { values, count } = sample;
  const order = sample.order();
  let distinct = 0;
  let first = 0;
  let most: Weight = 0;
  for (let from = 0, to = 0; from < count; from = to, distinct++) {
    const tally = new Tally();
    for (; to < count && compareQuantities(values.at(order[from]), values.at(order[to])) === 0; to++)
      tally.add(sample.weightAt(order[to]));
    if ((compareWeights(tally.total(), most) || first - order[from]) > 0) [first, most] = [order[from], tally.total()];
  }
  return { mode: values.doubles[first], distinct };
}

/** Works out named figures of samples, as numbers. One that a sample does not define is NaN. */
export class Describer {
  /** The quantile of each figure that is one. */
  private readonly ps: readonly Ratio[];
  private readonly squares: boolean;

  constructor(private readonly figures: readonly Figure[]) {
    this.ps = figures.flatMap(({ percent }) => (percent === undefined ? [] : simplestRatio(Number(percent), 100)));
    this.squares = figures.some(needsSquares);
  }

  /** The figures in their order. Without `usable`, only the counts are defined. */
  describe(sample: Sample, series: Series, missing: number, usable = true): number[] {
    const { values, weights, count } = sample;
    const weight = new Tallies();
    let whole = true;
    for (let i = 0; weights && i < count; i++) {
      weight.add(0, weights.at(i));
      whole &&= isWholeWeight(weights.at(i));
    }
    const [min, max] = extentOf(sample);
    const doubles = !weights && !values.others && min > -Infinity && max < Infinity ? values.doubles : undefined;
    let brackets: Brackets | undefined;
    let totals: DataTotals | undefined;
    let modes: ReturnType<typeof modeOf> | undefined;
    let quantiles = 0;
    return this.figures.map((figure) => {
      const { name, percent } = figure;
      const place = percent === undefined ? -1 : quantiles++;
      if (name === 'count') return weights ? weightToDouble(weight.total(0)) : count;
      if (name === 'missing') return missing;
      if (count === 0 && (name === 'sum' || name === 'distinct')) return 0;
      if (count === 0 || !usable || (!whole && needsWholeWeights(figure))) return NaN;
      if (name === 'min' || name === 'max') return name === 'min' ? min : max;
      if (name === 'mode' || name === 'distinct') {
        modes ??= modeOf(sample);
        return modes[name];
      }
      if (place >= 0) {
        brackets ??= sample.bracket(this.ps, whole ? 'inclusive' : 2);
        return valueBetween(
          brackets.values[2 * place],
          brackets.values[2 * place + 1],
          brackets.fractions[place],
          series,
          NUMBER,
        ) as number;
      }
      const spread = SPREADS[name];
      let quick = NaN;
      if (doubles && spread) quick = spread.ofDoubles(doubles, count);
      else if (doubles && count <= BLOCK) quick = shortQuotient(doubles, count, name === 'sum' ? 1 : count);
      if (!Number.isNaN(quick)) return quick;
      // A spread is nearly always proven without the squares, which take longer than all else.
      if (!totals || (spread && doubles)) totals = totalsOf(sample, doubles ? !!spread : this.squares);
      if (!spread) return totals.beyond !== 0 ? totals.beyond : toDouble(name === 'sum' ? totals.sum : meanOf(totals));
      const ofSample = !name.startsWith('p');
      if (totals.beyond !== 0 || (ofSample && compare(totals.weight, ONE) <= 0)) return NaN;
      return (name.endsWith('stdev') ? rootToDouble : toDouble)(varianceOf(totals, ofSample));
    });
  }
}

let describer: Describer | undefined;

export function descriptionOf(sample: Sample, series: Series): Description {
  describer ??= new Describer(DESCRIBE.map((name) => readFigure('describe', name)));
  const [count, missing, min, q1, median, q3, max, mean, stdev] = describer.describe(
    sample,
    series,
    series.missing.count,
    !series.missing.propagates,
  );
  return { count, missing, min, q1, median, q3, max, mean, stdev };
}
