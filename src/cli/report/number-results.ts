import { mostCommon } from '../../aggregate/states/counts.js';
import type { Gathered } from '../../aggregate/states/values.js';
import { estimateQuotient, estimateValue, provesZero } from '../../aggregate/statistics/estimate.js';
import type { Statistic } from '../../aggregate/statistics/names.js';
import { definednessTest } from '../../aggregate/statistics/rules.js';
import type { ExactColumn } from '../../exact/exact-column.js';
import { type Exact, fromDecimal } from '../../exact/value.js';
import { subtractWeights } from '../../exact/weight.js';
import { evaluate, type TotalsFormula } from '../../series/formulas/quotients.js';
import type { Ratio } from '../../series/position.js';
import { POWERS_OF_TEN } from '../cells/decimal.js';
import type { DecimalKeys } from '../cells/decimal-keys.js';
import { MAX_SCALE } from '../cells/scales.js';
import { type DistinctValues, distinctValues } from '../stats/distinct-values.js';
import { GroupHistograms } from '../stats/histogram.js';
import type { NumberStates } from '../stats/number-states.js';
import { formatExact, formatKey, rounded, roundedBall, type ScaledInteger, scaledHead, weightValue } from './digits.js';
import { OrderedDecimals } from './ordered-decimals.js';
import type { PrintedResult, PrintedValue } from './text-buffer.js';

/** What the results of all columns share. */
export interface ReportContext {
  readonly digits: number;
  /** The weight of each group's records. */
  readonly records: ExactColumn;
  readonly wholeWeights: boolean;
}

/** A percentile from 0 to 1, exactly as it was written. */
function percentToRatio(percent: string): Ratio {
  const [whole, fraction = ''] = percent.split('.');
  if (fraction.length > 6) return fromDecimal(BigInt(whole + fraction), -fraction.length - 2);
  return { part: Number(whole + fraction), whole: POWERS_OF_TEN[fraction.length + 2] };
}

/** A group's total as a `ScaledInteger`, or undefined unless it is stored as a single safe integer. */
function scaledAt({ levels, depth, rests, scale }: ExactColumn, group: number): ScaledInteger | undefined {
  const integer = levels[0][group];
  return depth === 1 && !rests && Number.isSafeInteger(integer) ? { integer, scale } : undefined;
}

/** Evaluates a formula on a group's totals, rounded to `digits` if that is given. Most results need no BigInt. */
function ofTotals(
  formula: TotalsFormula,
  totals: readonly ExactColumn[],
  group: number,
  digits?: number,
): PrintedValue | undefined {
  const terms = estimateQuotient(formula, totals, group);
  const { top, bottom } = terms;
  const integer = top.ball.high;
  const isInteger = top.ball.low === 0 && top.ball.radius === 0 && Number.isSafeInteger(integer);
  const isOne = bottom.ball.high === 1 && bottom.ball.low === 0 && bottom.ball.radius === 0 && bottom.scale === 0;
  if (!formula.root && isInteger && isOne && !(Math.abs(integer) >= POWERS_OF_TEN[digits ?? MAX_SCALE]))
    return { integer, scale: top.scale };
  if (provesZero(terms)) return '0';
  const { ball, scale } = estimateValue(terms, formula.root);
  const quick = digits && roundedBall(ball, scale, digits);
  if (quick) return quick;
  const exact = evaluate(
    formula,
    totals.map((column) => column.exactAt(group)),
  );
  return exact && (digits ? rounded(exact, digits, formula.root) : formatExact(exact));
}

/** The values of one group, and the results computed from them so far. */
interface GroupCache {
  readonly group: number;
  readonly gathered: Gathered<DecimalKeys>;
  readonly ordered: OrderedDecimals;
  quantiles?: readonly PrintedValue[];
  distinct?: DistinctValues;
}

/** Works out the statistics of a column of numbers, one group after another. */
export class NumberResults {
  /** All the percentiles that are asked for, which are found together. */
  private readonly ps: Ratio[] = [];
  private readonly places: number;
  private cached: GroupCache | undefined;
  private scratchHistogram: GroupHistograms | undefined;

  constructor(
    private readonly states: NumberStates,
    private readonly context: ReportContext,
  ) {
    this.places = Math.min(states.places, MAX_SCALE);
  }

  of(statistic: Statistic): PrintedResult {
    const isDefined = definednessTest(statistic);
    const { totals, pairs } = this.states;
    const [weights] = ((statistic.state === 'pairTotals' && pairs) || totals).sums;
    const { wholeWeights } = this.context;
    const result = this.resultOf(statistic);
    return (group) => (isDefined(weights.at(group), wholeWeights) ? result(group) : undefined);
  }

  histogram(group: number): string {
    const { histograms, values } = this.states;
    if (!values) return histograms?.draw(group) ?? '';
    const { count, values: numbers, weights } = this.cacheFor(group).gathered;
    this.scratchHistogram ??= new GroupHistograms(true);
    const { scratchHistogram } = this;
    scratchHistogram.reserve(1);
    scratchHistogram.clear(0);
    for (let i = 0; i < count; i++) scratchHistogram.add(0, numbers.heads[i], weights ? weights.heads[i] : 1);
    return scratchHistogram.draw(0);
  }

  private resultOf(statistic: Statistic): PrintedResult {
    const { states, places } = this;
    const { digits, records } = this.context;
    const { sums } = states.totals;
    const pick = (list: DecimalKeys | undefined): PrintedResult => {
      const keys = list as DecimalKeys;
      return (group) => (keys.isShortAt(group) && scaledHead(keys.heads[group], places)) || formatKey(keys, group);
    };
    switch (statistic.state) {
      case 'count':
        if (statistic.of === 'present') return (group) => weightValue(sums[0].at(group));
        return (group) => weightValue(subtractWeights(records.at(group), sums[0].at(group)));
      case 'totals':
        if (statistic.result !== 'sum') return (group) => ofTotals(statistic.formula, sums, group, digits);
        return (group) => scaledAt(sums[1], group) ?? ofTotals(statistic.formula, sums, group);
      case 'pairTotals':
        return (group) => states.pairs && ofTotals(statistic.formula, states.pairs.sums, group, digits);
      case 'extremes':
        return pick(states.extremes?.[statistic.of]);
      case 'ends':
        return pick(states.ends?.[statistic.of]);
      case 'counts':
        return (group) => {
          const cached = this.cacheFor(group);
          cached.distinct ??= distinctValues(cached.gathered);
          const { firsts, weights } = cached.distinct;
          if (statistic.of === 'distinct') return weightValue(firsts.length);
          return rounded(cached.gathered.values.exactAt(mostCommon(firsts, weights)), digits);
        };
      case 'values': {
        if ('formula' in statistic)
          return (group) => rounded(statistic.formula(this.cacheFor(group).ordered) as Exact, digits);
        const index = this.ps.push(percentToRatio(statistic.percent)) - 1;
        return (group) => {
          const cached = this.cacheFor(group);
          cached.quantiles ??= cached.ordered.quantiles(this.ps, digits);
          return cached.quantiles[index];
        };
      }
    }
  }

  private cacheFor(group: number): GroupCache {
    if (this.cached?.group === group) return this.cached;
    const gathered = (this.states.values as NonNullable<NumberStates['values']>).gather(group);
    this.cached = { group, gathered, ordered: new OrderedDecimals(gathered, this.places, this.context.wholeWeights) };
    return this.cached;
  }
}
