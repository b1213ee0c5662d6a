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
