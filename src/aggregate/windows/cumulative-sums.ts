import { add, ZERO } from '../../exact/value.js';
import type { CallContext } from '../../series/call-context.js';
import type { CollectedValues } from '../../series/collected-values.js';
import { SUM_FORMULA } from '../../series/formulas/quotients.js';
import { isInfinite, toExact } from '../../series/number-types.js';
import { NUMBER_OUTPUT } from '../../series/outputs.js';
import { SumWindow } from './totals.js';
import { resultPerItem, slide } from './window.js';

/** The cumulative sum at each item. NaN stands for a missing value. It releases `collected`. */
export function cumulativeSums(
  collected: CollectedValues,
  context: CallContext,
  typed: boolean,
): unknown[] | Float64Array {
  const { values, count } = collected;
  const { propagates } = context.missing;
  const output = context.output();
  if (output === NUMBER_OUTPUT && !values.others) {
    return resultPerItem(collected, typed, (doubles, results) =>
      slide(doubles, results, new SumWindow(doubles, SUM_FORMULA), { size: count }, 0, propagates),
    );
  }
  let sum = ZERO;
  let infinite = 0;
  const sums = Array.from({ length: count }, (_, i) => {
    const x = values.at(i);
    if (isInfinite(x) || Number.isNaN(x)) infinite += isInfinite(x) || propagates ? (x as number) : 0;
    else sum = add(sum, toExact(x));
    return infinite === 0 ? output.round(sum) : context.nonFiniteResult(infinite, output);
  });
  collected.release();
  return typed && output === NUMBER_OUTPUT ? Float64Array.from(sums as number[]) : sums;
}
