import type { ExactColumn } from '../../exact/exact-column.js';
import { subtractWeights, type Weight, weightToDouble } from '../../exact/weight.js';
import type { UncheckedOptions } from '../../input/key-types.js';
import { NO_OPTIONS } from '../../input/options.js';
import { CallContext } from '../../series/call-context.js';
import { type Brackets, bracket } from '../../series/collected-order.js';
import { CollectedValues } from '../../series/collected-values.js';
import { roundTo, valueBetween } from '../../series/formulas/quantiles.js';
import type { TotalsFormula } from '../../series/formulas/quotients.js';
import { toQuantity } from '../../series/number-types.js';
import { NUMBER_OUTPUT, type Output } from '../../series/outputs.js';
import type { Ratio } from '../../series/position.js';
import { simplestRatio } from '../../series/simplest-fraction.js';
import { mostCommon } from '../states/counts.js';
import type { Statistic } from '../statistics/names.js';
import { infiniteResult, ofOrderedValues, roundFormula } from '../statistics/round.js';
import { definednessTest } from '../statistics/rules.js';
import {
  type ColumnStates,
  FRACTIONAL_WEIGHT,
  NEGATIVE_INFINITY,
  type PairStates,
  POSITIVE_INFINITY,
} from './column-states.js';
import type { KeyList } from './key-list.js';

/** A statistic of a group. */
export type FieldResult = (group: number) => unknown;

/** What the results of all columns share. */
export interface ResultContext {
  readonly caller: string;
  readonly groups: number;
  /** The weight of each group's items. */
  readonly items: ExactColumn;
  readonly numbersOnly: boolean;
}

function ofTotals(formula: TotalsFormula, { totals, flags }: ColumnStates | PairStates, output: Output): FieldResult {
  return (group) => {
    const bits = flags.bits[group];
    const infinite = infiniteResult(formula, (bits & POSITIVE_INFINITY) !== 0, (bits & NEGATIVE_INFINITY) !== 0);
    return infinite === 0 ? roundFormula(formula, totals.sums, group, output) : output.nonFinite?.(infinite);
  };
}

/** Wraps `result` so that it returns `fallback` if the statistic is undefined for a group, or has no result. */
function whereDefined(
  statistic: Statistic,
  states: ColumnStates | PairStates,
  result: FieldResult,
  fallback: unknown,
): FieldResult {
  const isDefined = definednessTest(statistic);
  const [weights] = states.totals.sums;
  const { bits } = states.flags;
  return (group) =>
    isDefined(weights.at(group), (bits[group] & FRACTIONAL_WEIGHT) === 0) ? (result(group) ?? fallback) : fallback;
}

export function pairResult(
  statistic: Statistic & { formula: TotalsFormula },
  states: PairStates,
  output: Output,
): FieldResult {
  return whereDefined(
    statistic,
    states,
    ofTotals(statistic.formula, states, output),
    output === NUMBER_OUTPUT ? NaN : undefined,
  );
}

/** Computes the statistics of one key's values. */
export class ColumnResults {
  private readonly context: CallContext;
  /** All the requested percentiles, which are selected together, and a cache of their brackets for the last group. */
  private readonly ps: Ratio[] = [];
  private bracketedGroup = -1;
  private brackets: Brackets | undefined = undefined;

  constructor(
    private readonly states: ColumnStates,
    private readonly shared: ResultContext,
  ) {
    this.context = new CallContext(shared.caller, NO_OPTIONS as UncheckedOptions);
  }

  of(statistic: Statistic, output: Output): FieldResult {
    const givesKeys = statistic.result === 'key' && !this.shared.numbersOnly;
    const fallback = givesKeys || output !== NUMBER_OUTPUT ? undefined : NaN;
    return whereDefined(statistic, this.states, this.resultOf(statistic, output), fallback);
  }

  private resultOf(statistic: Statistic, output: Output): FieldResult {
    const { states, context, shared } = this;
    const [weights] = states.totals.sums;
    const keyAt = (list: KeyList, index: number) => (shared.numbersOnly ? list.heads[index] : list.at(index));
    switch (statistic.state) {
      case 'count':
        if (statistic.of === 'present') return (group) => weightToDouble(weights.at(group));
        return (group) => weightToDouble(subtractWeights(shared.items.at(group), weights.at(group)));
      case 'totals':
      case 'pairTotals':
        return ofTotals(statistic.formula, states, output);
      case 'extremes': {
        const list = states.extremes?.[statistic.of] as KeyList;
        return (group) => (shared.numbersOnly ? list.heads[group] + 0 : list.at(group));
      }
      case 'ends':
        return (group) => keyAt(states.ends?.[statistic.of] as KeyList, group);
      case 'counts': {
        const { counts, keys } = states.counts as NonNullable<ColumnStates['counts']>;
        const entriesOf = counts.byGroup(shared.groups, (entry) => !Number.isNaN(keys.heads[entry]));
        if (statistic.of === 'mode') return (group) => keyAt(keys, mostCommon(entriesOf(group), counts.weights));
        return (group) => entriesOf(group).length;
      }
      case 'values': {
        if ('formula' in statistic)
          return (group) =>
            roundTo(
              ofOrderedValues(statistic.formula, () => this.collect(group)),
              context,
              output,
            );
        const i = this.ps.push(simplestRatio(Number(statistic.percent), 100)) - 1;
        return (group) => {
          const { values, fractions } = this.bracket(group);
          return valueBetween(values[2 * i], values[2 * i + 1], fractions[i], context, output);
        };
      }
    }
  }

  private bracket(group: number): Brackets {
    if (group !== this.bracketedGroup) {
      const collected = this.collect(group);
      // Under weights that are not whole, only the median is defined.
      this.brackets = bracket(collected, this.ps, this.states.flags.bits[group] & FRACTIONAL_WEIGHT ? 2 : 'inclusive');
      this.bracketedGroup = group;
      collected.release();
    }
    return this.brackets as Brackets;
  }

  private collect(group: number): CollectedValues {
    const { count, values, weights } = (this.states.values as NonNullable<ColumnStates['values']>).gather(group);
    if (!values.extras && !weights?.extras)
      return CollectedValues.of(this.context.caller, count, values.heads, weights?.heads);
    const collected = new CollectedValues({ context: this.context, expected: count, paired: weights !== undefined });
    for (let i = 0; i < count; i++) collected.addValue(toQuantity(values.at(i)), (weights?.at(i) ?? 1) as Weight);
    return collected;
  }
}
