import { PowerSums } from '../../exact/power-sums.js';
import { rootToDouble, toDouble } from '../../exact/round.js';
import { NO_OPTIONS } from '../../input/options.js';
import type { Unchecked } from '../../input/types.js';
import { addQuantity, isInfinite } from '../number-types.js';
import { read } from '../read.js';
import type { Sample } from '../sample.js';
import { Series } from '../series.js';
import { TotalsSink } from '../sinks/totals.js';
import type { Description } from '../types.js';
import { meanOf, varianceOf } from './exact.js';
import { MEAN } from './means.js';
import { quantilesOf } from './quantiles.js';
import { STDEV } from './spread.js';

const QUARTILES = /* @__PURE__ */ [1, 2, 3].map((part) => ({ part, whole: 4 }));

/** The mean and the sample standard deviation of doubles, each by its quickest way. */
function momentsOfDoubles(doubles: Float64Array): [number, number] {
  const again = (): Series => new Series('describe', NO_OPTIONS as Unchecked);
  const stdev = doubles.length > 1 ? STDEV.of(again(), doubles) : NaN;
  return [read(again(), doubles, new TotalsSink(MEAN)) as number, stdev as number];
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
  const missing = series.gaps.count;
  if (count === 0 || series.gaps.propagates) {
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
  const [mean, stdev] = values.others ? momentsOfQuantities(sample) : momentsOfDoubles(doubles.subarray(0, count));
  return { count, missing, min: min + 0, q1, median, q3, max: max + 0, mean, stdev };
}
