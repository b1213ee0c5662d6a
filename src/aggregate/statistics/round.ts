// Turns totals and ordered values into the library's results. The command has its own code, as it prints decimals.

import type { ExactColumn } from '../../exact/exact-column.js';
import { quotient } from '../../exact/short-sum.js';
import { type Exact, isWhole } from '../../exact/value.js';
import { bracket } from '../../series/collected-order.js';
import type { CollectedValues } from '../../series/collected-values.js';
import { medianDeviation } from '../../series/formulas/deviation.js';
import { exactBetween } from '../../series/formulas/quantiles.js';
import { evaluate, type TotalsFormula } from '../../series/formulas/quotients.js';
import { BIGINT_OUTPUT, NUMBER_OUTPUT, type Output } from '../../series/outputs.js';
import { ratioToExact } from '../../series/position.js';
import { estimateQuotient, estimateValue, provesZero } from './estimate.js';
import type { OrderedValues } from './table.js';

function estimateDouble(formula: TotalsFormula, totals: readonly ExactColumn[], at: number): number {
  const terms = estimateQuotient(formula, totals, at);
  const top = terms.top.ball;
  const { high, low, radius } = terms.bottom.ball;
  // Short sums often fall on a tie, which only exact terms can prove.
  if (!formula.root && top.radius + radius === 0 && low === 0 && high >= 1 && Number.isSafeInteger(high))
    return quotient(top.high, top.low, high);
  return provesZero(terms) ? 0 : estimateValue(terms, formula.root).ball.rounded();
}

/** A formula of one group's totals, rounded once. Undefined if the formula is, or if the output type cannot hold it. */
export function roundFormula(
  formula: TotalsFormula,
  totals: readonly ExactColumn[],
  at: number,
  output: Output,
): unknown {
  const quick = output === NUMBER_OUTPUT ? estimateDouble(formula, totals, at) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const exact = evaluate(
    formula,
    totals.map((column) => column.exactAt(at)),
  );
  if (!exact || (output === BIGINT_OUTPUT && !isWhole(exact))) return undefined;
  return formula.root ? output.root?.(exact) : output.round(exact);
}

/** A formula's result if the data has infinities: their sum for a sum or a mean, otherwise NaN. 0 if it has none. */
export function infiniteResult({ powers }: TotalsFormula, positive: boolean, negative: boolean): number {
  const sum = (positive ? Infinity : 0) - (negative ? Infinity : 0);
  return sum === 0 || powers === 1 ? sum : NaN;
}

/** A formula of ordered values. `collect` is called again for each step, since a step may overwrite the values. */
export function ofOrderedValues(
  formula: (values: OrderedValues) => Exact | number,
  collect: () => CollectedValues,
): Exact | number {
  const withValues = (step: (collected: CollectedValues) => Exact | number) => {
    const collected = collect();
    const result = step(collected);
    collected.release();
    return result;
  };
  return formula({
    quantile: (p) =>
      withValues((collected) => {
        const { values, fractions } = bracket(collected, [p], 'inclusive');
        return exactBetween(values[0], values[1], ratioToExact(fractions[0]));
      }),
    medianDeviation: () => withValues(medianDeviation),
  });
}
