import type { ExactSums } from '../../exact/block-totals.js';
import { PowerSums } from '../../exact/power-sums.js';
import { toDouble } from '../../exact/round.js';
import { BLOCK } from '../../wasm/layout.js';
import { CallContext } from '../call-context.js';
import { bracket } from '../collected-order.js';
import type { CollectedValues } from '../collected-values.js';
import { addQuantity, isInfinite } from '../number-types.js';
import { NUMBER_OUTPUT } from '../outputs.js';
import { ONE_HALF } from '../position.js';
import { read } from '../read.js';
import { type DataTotals, TotalsSink } from '../sinks/totals.js';
import type { Description } from '../statistic-types.js';
import { extentOf } from './bins.js';
import { meanOf } from './exact.js';
import { shortMean } from './means.js';
import { valueBetween } from './quantiles.js';
import { STDEV } from './spread.js';

const QUARTILES = [{ part: 1, whole: 4 }, ONE_HALF, { part: 3, whole: 4 }];

function totalsOf({ values, count }: CollectedValues, squares: boolean): DataTotals {
  if (!values.others) {
    const sink = new TotalsSink({ squares, exact: (totals: ExactSums) => totals });
    return read(new CallContext('', {}, 'number'), values.doubles.subarray(0, count), sink) as DataTotals;
  }
  const sums = new PowerSums(squares);
  let nonFiniteSum = 0;
  for (let i = 0; i < count; i++) {
    const x = values.at(i);
    if (isInfinite(x)) nonFiniteSum += x;
    else addQuantity(sums, x, 1);
  }
  return { ...sums.totals(), nonFiniteSum };
}

/**
 * The mean and the standard deviation. For finite doubles an estimate nearly always proves the rounding, which avoids
 * the slow exact sum of squares.
 */
function meanAndStdev(collected: CollectedValues, context: CallContext, finite: boolean): [number, number] {
  const { values, count } = collected;
  const plain = finite && !values.others;
  const mean = plain && count <= BLOCK ? shortMean(values.doubles, count) : NaN;
  const stdev = plain ? STDEV.ofDoubles(values.doubles, count) : NaN;
  const needsSquares = Number.isNaN(stdev) && count >= STDEV.minCount;
  if (!Number.isNaN(mean) && !needsSquares) return [mean, stdev];
  const totals = totalsOf(collected, needsSquares);
  if (totals.nonFiniteSum !== 0) return [totals.nonFiniteSum, NaN];
  return [toDouble(meanOf(totals)), needsSquares ? (STDEV.exact(totals, context) as number) : stdev];
}

export function descriptionOf(collected: CollectedValues, context: CallContext): Description {
  const { count } = collected;
  const missing = context.missing.count;
  if (count === 0 || context.missing.propagates)
    return { count, missing, min: NaN, q1: NaN, median: NaN, q3: NaN, max: NaN, mean: NaN, stdev: NaN };
  const [min, max] = extentOf(collected);
  const { values, fractions } = bracket(collected, QUARTILES, 'inclusive');
  const quartile = (i: number) =>
    valueBetween(values[2 * i], values[2 * i + 1], fractions[i], context, NUMBER_OUTPUT) as number;
  const [mean, stdev] = meanAndStdev(collected, context, min > -Infinity && max < Infinity);
  return { count, missing, min, q1: quartile(0), median: quartile(1), q3: quartile(2), max, mean, stdev };
}
