import { bracket } from '../../series/collected-order.js';
// The library's way from totals and ordered values to a result. The command, whose results are decimals, has its own.

import type { ExactColumn } from '../../exact/exact-column.js';
import { quotient } from '../../exact/short-sum.js';
import { type Exact, isWhole } from '../../exact/value.js';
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

/** A formula of one group's totals, rounded once. Nothing where it is undefined, or the output cannot hold it. */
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

/** What infinities make of a formula: a sum or a mean is theirs, and all else is NaN. It is 0 without them. */
export function infiniteResult({ powers }: TotalsFormula, positive: boolean, negative: boolean): number {
  const sum = (positive ? Infinity : 0) - (negative ? Infinity : 0);
  return sum === 0 || powers === 1 ? sum : NaN;
}

/** A formula of some values in order. `sampleOf` gives them anew for each step, since one may overwrite them. */
export function ofOrderedValues(
  formula: (values: OrderedValues) => Exact | number,
  sampleOf: () => CollectedValues,
): Exact | number {
  const using = (step: (sample: CollectedValues) => Exact | number) => {
    const sample = sampleOf();
    const result = step(sample);
    sample.release();
    return result;
  };
  return formula({
    quantile: (p) =>
      using((sample) => {
        const { values, fractions } = bracket(sample, [p], 'inclusive');
        return exactBetween(values[0], values[1], ratioToExact(fractions[0]));
      }),
    medianDeviation: () => using(medianDeviation),
  });
}
