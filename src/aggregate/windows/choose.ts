import { compareQuantities } from '../../order/rational.js';
import type { CallContext } from '../../series/call-context.js';
import { orderOf } from '../../series/collected-order.js';
import { CollectedValues } from '../../series/collected-values.js';
import { roundTo } from '../../series/formulas/quantiles.js';
import { MEAN_FORMULA, SpreadFormula, SUM_FORMULA, type TotalsFormula } from '../../series/formulas/quotients.js';
import { NUMBER_OUTPUT } from '../../series/outputs.js';
import { simplestRatio } from '../../series/simplest-fraction.js';
import type { Statistic } from '../statistics/names.js';
import { ofOrderedValues } from '../statistics/round.js';
import { countWindow, endWindow, ModeWindow } from './counts.js';
import { FormulaWindow } from './formula.js';
import { ExtremeWindow, QuantileWindow } from './order.js';
import { SpreadWindow, SumWindow } from './totals.js';
import type { SlidingWindow } from './window.js';

/** Doubles that order and tie as the values do: the values themselves if all are doubles, and otherwise their ranks. */
function orderKeys(collected: CollectedValues): Float64Array {
  const { values, count } = collected;
  if (!values.others) return values.doubles;
  const ranks = new Float64Array(count).fill(NaN);
  const order = orderOf(collected);
  for (let i = 0, rank = 0; i < order.length; i++) {
    if (i > 0 && compareQuantities(values.at(order[i - 1]), values.at(order[i])) !== 0) rank++;
    ranks[order[i]] = rank;
  }
  return ranks;
}

/** Sums, means and spreads of doubles have specialised windows, which are ten times as fast. */
function totalsWindow(formula: TotalsFormula, { values }: CollectedValues): SlidingWindow {
  if (values.others) return new FormulaWindow(values, formula);
  if (formula === SUM_FORMULA || formula === MEAN_FORMULA) return new SumWindow(values.doubles, formula);
  return formula instanceof SpreadFormula
    ? new SpreadWindow(values.doubles, formula)
    : new FormulaWindow(values, formula);
}

/** The values that are present in a range. */
function sliceOf({ values }: CollectedValues, from: number, to: number, context: CallContext): CollectedValues {
  const slice = new CollectedValues({ context, expected: to - from, paired: false });
  for (let i = from; i < to; i++)
    if (!Number.isNaN(values.doubles[i])) slice.values.push(values.doubles[i], values.others?.[i]);
  return slice;
}

/** The sliding window for a statistic of at most `size` of the collected values. NaN stands for a missing value. */
export function windowFor(
  statistic: Statistic,
  collected: CollectedValues,
  size: number,
  context: CallContext,
): SlidingWindow {
  const { values, count } = collected;
  switch (statistic.state) {
    case 'count':
      return countWindow(statistic.of === 'missing');
    case 'totals':
    case 'pairTotals':
      return totalsWindow(statistic.formula, collected);
    case 'extremes':
      return new ExtremeWindow(values.doubles, count, statistic.of === 'min' ? 1 : -1);
    case 'ends':
      return endWindow(values.doubles, statistic.of === 'last');
    case 'counts':
      return new ModeWindow(values.doubles, orderKeys(collected), size, statistic.of === 'distinct');
    case 'values': {
      if ('percent' in statistic)
        return new QuantileWindow(
          values,
          orderKeys(collected),
          size,
          simplestRatio(Number(statistic.percent), 100),
          context,
        );
      // Any other statistic of the values is computed from scratch for each window.
      const value = (_: number, from: number, to: number) =>
        roundTo(
          ofOrderedValues(statistic.formula, () => sliceOf(collected, from, to, context)),
          context,
          NUMBER_OUTPUT,
        ) as number;
      return { add() {}, remove() {}, value };
    }
  }
}
