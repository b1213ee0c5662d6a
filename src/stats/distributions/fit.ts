import { rootToDouble, toDouble } from '../../exact/round.js';
import { readOptions } from '../../input/options.js';
import type { Unchecked } from '../../input/types.js';
import { StatisticsError } from '../../series/error.js';
import { meanOf, varianceOf } from '../../series/formulas.js';
import type { DataOptions } from '../../series/types.js';
import { readTotals } from '../read-totals.js';
import { noData, Reading } from '../reading.js';

/** The mean and the sample standard deviation, each rounded once, from one pass over the data. */
export function fit<T>(data: Iterable<T>, options: DataOptions<T> | undefined): [number, number] {
  const caller = 'NormalDist.fromSamples';
  const reading = new Reading(caller, readOptions(caller, options, ['key', 'missing']) as Unchecked);
  const totals = readTotals(reading, data, true);
  if (reading.gaps.propagates) throw reading.gaps.noNaN('a NormalDist');
  if (reading.count < 2) throw noData(reading.gaps, 'two data points');
  if (totals.beyond !== 0) throw new StatisticsError(`${caller} needs finite data, but found an infinity`);
  return [toDouble(meanOf(totals)), rootToDouble(varianceOf(totals, true))];
}
