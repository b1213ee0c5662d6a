import { PowerSums } from '../../exact/power-sums.js';
import { rootToDouble, toDouble } from '../../exact/round.js';
import { NO_OPTIONS } from '../../input/options.js';
import type { Unchecked } from '../../input/types.js';
import { BLOCK } from '../../wasm/layout.js';
import { addQuantity, isInfinite } from '../number-types.js';
import { read } from '../read.js';
import type { Sample } from '../sample.js';
import { Series } from '../series.js';
import type { Formula } from '../sinks/totals.js';
import { TotalsSink } from '../sinks/totals.js';
import type { Description } from '../types.js';
import { meanOf, varianceOf } from './exact.js';
import { MEAN, shortMean } from './means.js';
import { quantilesOf } from './quantiles.js';
import { STDEV } from './spread.js';

const QUARTILES = /* @__PURE__ */ [1, 2, 3].map((part) => ({ part, whole: 4 }));

/** The mean and the sample standard deviation of doubles, each by its quickest way. */
function momentsOfDoubles(doubles: Float64Array, count: number, finite: boolean): [number, number] {
  let mean = finite && count <= BLOCK ? shortMean(doubles, count) : NaN;
  let stdev = finite ? STDEV.ofDoubles(doubles, count) : NaN;
  const again = (formula: Formula<unknown>): number =>
    read(
      new Series('describe', NO_OPTIONS as Unchecked),
      doubles.subarray(0, count),
      new TotalsSink(formula),
    ) as number;
  if (Number.isNaN(mean)) mean = again(MEAN);
  if (Number.isNaN(stdev) && finite && count > 1) stdev = again(STDEV);
  return [mean, stdev];
}

function momentsOfQuantities({ values, count }: Sample): [number, number] {
  const sums = new PowerSums(true);
  let beyond = 0;
  for (let i = 0; i < count; i++) {
    const x = values.at(i);
    if (isInfinite(x)) beyond += x;
    else addQuantity(sums, x, 1);
  }
  if (beyond !== 0) return [beyond, NaN];
  const totals = sums.totals();
  return [toDouble(meanOf(totals)), count > 1 ? rootToDouble(varianceOf(totals, true)) : NaN];
}

export function descriptionOf(sample: Sample, series: Series): Description {
  const { count, values } = sample;
  const missing = series.missing.count;
  if (count === 0 || series.missing.propagates) {
    return { count, missing, min: NaN, q1: NaN, median: NaN, q3: NaN, max: NaN, mean: NaN, stdev: NaN };
  }
  const { doubles } = values;
  // Rounding never swaps two values, so the extremes of the nearest doubles are the nearest to the extremes.
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < count; i++) {
    if (doubles[i] < min) min = doubles[i];
    if (doubles[i] > max) max = doubles[i];
  }
  const [q1, median, q3] = quantilesOf(sample, series, QUARTILES, 'inclusive') as number[];
  const [mean, stdev] = values.others
    ? momentsOfQuantities(sample)
    : momentsOfDoubles(doubles, count, min > -Infinity && max < Infinity);
  return { count, missing, min: min + 0, q1, median, q3, max: max + 0, mean, stdev };
}
