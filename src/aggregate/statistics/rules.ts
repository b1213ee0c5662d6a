// Properties derived from an entry of the statistics table: which data it takes, and when it is defined.

import { compareWeights, type Weight } from '../../exact/weight.js';
import type { Definition, StateFormula } from './table.js';

/** The fewest values that define a statistic. */
export function minCountOf(statistic: Definition): number {
  if (statistic.state === 'totals' || statistic.state === 'pairTotals') return statistic.formula.minCount;
  return statistic.result === 'count' ? 0 : 1;
}

/** Whether a statistic counts items, so that it has no meaning under weights such as 0.3. */
export function needsWholeWeights(statistic: Definition): boolean {
  return statistic.state === 'values' ? !statistic.anyWeights : minCountOf(statistic) > 1;
}

export function takesWeights({ state }: Definition): boolean {
  return state !== 'pairTotals';
}

/** Whether a statistic takes only numbers, and no text or dates. */
export function needsNumbers({ result }: Definition): boolean {
  return result !== 'count' && result !== 'key';
}

/** Whether a result stays the same if all values are multiplied by one positive factor. */
export function isScaleFree({ result }: Definition): boolean {
  return result === 'count' || result === 'number';
}

/** Whether a statistic compares or adds values, so that they must all have one unit. */
export function combinesValues({ state }: Definition): boolean {
  return state !== 'count' && state !== 'ends';
}

/**
 * Returns a test of whether a statistic is defined, given the total weight and whether all weights are integers. Its
 * formula may still have no result.
 */
export function definednessTest(statistic: Definition): (weight: Weight, whole: boolean) => boolean {
  const below = minCountOf(statistic) - 1;
  const anyWeights = !needsWholeWeights(statistic);
  return (weight, whole) => (whole || anyWeights) && compareWeights(weight, below) > 0;
}

export function needsState(statistics: readonly Definition[], state: StateFormula['state']): boolean {
  return statistics.some((statistic) => statistic.state === state);
}

/** The highest power of one column whose total is needed. */
export function powersNeeded(statistics: readonly Definition[]): number {
  return Math.max(0, ...statistics.map((each) => (each.state === 'totals' ? each.formula.powers : 0)));
}
