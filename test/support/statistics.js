import { STATISTICS } from '../../src/aggregate/statistics/table.js';
import * as ordstat from '../../src/index.js';

const named = (names) => Object.fromEntries(names.split(' ').map((name) => [name, ordstat[name]]));

/** The statistics of one series that take weights, as functions of data and options. */
export const WEIGHTED = {
  ...named('sum mean fmean geometricMean harmonicMean median medianLow medianHigh medianGrouped quantiles'),
  ...named('variance stdev pvariance pstdev'),
  multimode: (data, options) => ordstat.sorted(ordstat.multimode(data, options)),
  percentile: (data, options) => ordstat.percentile(data, [0, 12.5, 50, 99.9, 100], options),
  ...Object.fromEntries(
    [1, 2, 3, 8].map((method) => [
      `type ${method}`,
      (data, options) => ordstat.quantiles(data, { ...options, n: 6, method }),
    ]),
  ),
};

export const ALL = { ...WEIGHTED, ...named('min max describe') };

/** The data as a statistic can take it: two of the means refuse negative values. */
export const suited = (name, data) => (/geometric|harmonic/.test(name) ? data.map(Math.abs) : data);

/** Both sides of every length at which the reader or a sink changes its way, up to three blocks. */
export const BOUNDARIES = [2, 16, 17, 32, 33, 64, 65, 256, 257, 1024, 1025, 2047, 2048, 2049, 4096, 4097, 6200];

const namesOf = (pairs) =>
  Object.keys(STATISTICS).filter((name) => (STATISTICS[name].state === 'pairTotals') === pairs);

/** The names that `rolling` and `summarize` take for one series, with a few of the percentiles; and those of pairs. */
export const SERIES_NAMES = [...namesOf(false), 'p0', 'p99.5', 'p100'];
export const PAIR_NAMES = namesOf(true);

/** A named statistic of pairs by the library's own function. */
export function ofPairs(name, xs, ys, options) {
  return name in ordstat ? ordstat[name](xs, ys, options) : ordstat.linearRegression(xs, ys, options)[name];
}

const FUNCTIONS = { iqr: ordstat.interquartileRange, mad: ordstat.medianAbsoluteDeviation };

/** A named statistic of some values by the library's own function of that name, or NaN where that has no answer. */
export function ofSeries(name, values) {
  const xs = ordstat.withoutMissing(values);
  const percent = { q1: 25, q3: 75 }[name] ?? Number(name.slice(1));
  if (name === 'count' || name === 'missing') return name === 'count' ? xs.length : values.length - xs.length;
  if (name === 'distinct') return ordstat.counts(xs).size;
  if (name === 'first' || name === 'last') return Number(xs.at(name === 'first' ? 0 : -1));
  try {
    if (/skewness|kurtosis/.test(name)) return ordstat[name](xs);
    if (/min|max|mode/.test(name)) return Number(ordstat[name](xs));
    return Number.isNaN(percent)
      ? (FUNCTIONS[name] ?? ordstat[name])(xs, { as: Number })
      : ordstat.percentile(xs, percent, { as: Number });
  } catch (error) {
    if (error instanceof ordstat.StatisticsError) return NaN;
    throw error;
  }
}
