// The signatures that docs/reference.md shows, in its sections. The compiler checks that each export fits its own.

import type {
  BisectOptions,
  ComparatorOptions,
  CorrelationOptions,
  CumulativeOptions,
  Description,
  Histogram,
  HistogramOptions,
  KdeOptions,
  KdeRandomOptions,
  Key,
  KeyType,
  Line,
  ModeOptions,
  OrderOptions,
  PickOptions,
  QuantileOptions,
  QuantilesOptions,
  RangeOptions,
  RankOptions,
  RegressionOptions,
  RollingOptions,
  ShapeOptions,
  SortOptions,
  SortReport,
  SpreadOptions,
  StatisticName,
  StatisticOptions,
  SummarizeOptions,
  Summary,
} from 'ordstat';
import * as ordstat from 'ordstat';

// Sorting
export const sort: <T>(array: T[], options?: SortOptions<T>) => T[] = (...given) => ordstat.sort(...given);
export const sorted: <T>(data: Iterable<T>, options?: SortOptions<T>) => T[] = (...given) => ordstat.sorted(...given);
export const argsort: <T>(data: Iterable<T>, options?: OrderOptions<T>) => number[] = (...given) =>
  ordstat.argsort(...given);
export const sortTogether: <T>(arrays: [T[], ...unknown[][]], options?: OrderOptions<T>) => [T[], ...unknown[][]] = (
  ...given
) => ordstat.sortTogether(...given);
export const permute: <T>(array: T[], order: Iterable<number>) => T[] = (...given) => ordstat.permute(...given);
export const reverse: <T>(array: T[], options?: RangeOptions) => T[] = (...given) => ordstat.reverse(...given);
export const reversed: <T>(array: readonly T[], options?: RangeOptions) => Iterable<T> = (...given) =>
  ordstat.reversed(...given);
export const smallest: <T>(data: Iterable<T>, k: number, options?: OrderOptions<T>) => T[] = (...given) =>
  ordstat.smallest(...given);
export const largest: <T>(data: Iterable<T>, k: number, options?: OrderOptions<T>) => T[] = (...given) =>
  ordstat.largest(...given);
export const rank: <T>(data: Iterable<T>, options?: RankOptions<T>) => number[] = (...given) => ordstat.rank(...given);
export const sortedGroups: <T>(
  data: Iterable<T>,
  options?: OrderOptions<T> & { by?: undefined },
) => [key: unknown, items: T[]][] = (...given) => ordstat.sortedGroups(...given);

// Sorted data
export const isSorted: <T>(data: Iterable<T>, options?: OrderOptions<T>) => boolean = (...given) =>
  ordstat.isSorted(...given);
export const bisectLeft: <T>(array: readonly T[], value: unknown, options?: BisectOptions<T>) => number = (...given) =>
  ordstat.bisectLeft(...given);
export const bisectRight: <T>(array: readonly T[], value: unknown, options?: BisectOptions<T>) => number = (...given) =>
  ordstat.bisectRight(...given);
export const insort: <T>(array: T[], item: T, options?: BisectOptions<T>) => T[] = (...given) =>
  ordstat.insort(...given);
export const mergeSorted: <T>(iterables: Iterable<Iterable<T>>, options?: ComparatorOptions<T>) => Generator<T> = (
  ...given
) => ordstat.mergeSorted(...given);

// Keys and order
export const comparator: <T>(options?: ComparatorOptions<T>) => (a: T, b: T) => number = (...given) =>
  ordstat.comparator(...given);
export const totalOrder: (a: number, b: number) => number = (...given) => ordstat.totalOrder(...given);
export const isMissing: (value: unknown) => boolean = (...given) => ordstat.isMissing(...given);
export const withoutMissing: <T>(data: Iterable<T>, options: { key: Key<T> }) => T[] = (...given) =>
  ordstat.withoutMissing(...given);
export const keyType: <T>(data: Iterable<T>, options?: { key?: Key<T> }) => KeyType = (...given) =>
  ordstat.keyType(...given);
export const explainSort: <T>(data: Iterable<T>, options?: OrderOptions<T>) => SortReport = (...given) =>
  ordstat.explainSort(...given);

// Sums and means
export const sum: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) => ordstat.sum(...given);
export const mean: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) =>
  ordstat.mean(...given);
export const fmean: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) =>
  ordstat.fmean(...given);
export const geometricMean: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) =>
  ordstat.geometricMean(...given);
export const harmonicMean: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) =>
  ordstat.harmonicMean(...given);

// Spread and shape
export const variance: (data: Iterable<number>, options?: SpreadOptions) => number = (...given) =>
  ordstat.variance(...given);
export const stdev: (data: Iterable<number>, options?: SpreadOptions) => number = (...given) => ordstat.stdev(...given);
export const pvariance: (data: Iterable<number>, options?: SpreadOptions) => number = (...given) =>
  ordstat.pvariance(...given);
export const pstdev: (data: Iterable<number>, options?: SpreadOptions) => number = (...given) =>
  ordstat.pstdev(...given);
export const interquartileRange: (data: Iterable<number>, options?: QuantileOptions) => number = (...given) =>
  ordstat.interquartileRange(...given);
export const medianAbsoluteDeviation: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) =>
  ordstat.medianAbsoluteDeviation(...given);
export const skewness: (data: Iterable<number>, options?: ShapeOptions) => number = (...given) =>
  ordstat.skewness(...given);
export const kurtosis: (data: Iterable<number>, options?: ShapeOptions) => number = (...given) =>
  ordstat.kurtosis(...given);

// Medians, quantiles and extremes
export const median: (data: Iterable<number>, options?: StatisticOptions) => number = (...given) =>
  ordstat.median(...given);
export const medianLow: <T>(data: Iterable<T>, options?: PickOptions<T> & Pick<StatisticOptions<T>, 'weights'>) => T = (
  ...given
) => ordstat.medianLow(...given);
export const medianHigh: <T>(data: Iterable<T>, options?: PickOptions<T> & Pick<StatisticOptions<T>, 'weights'>) => T =
  (...given) => ordstat.medianHigh(...given);
export const medianGrouped: (data: Iterable<number>, options?: StatisticOptions & { interval?: number }) => number = (
  ...given
) => ordstat.medianGrouped(...given);
export const quantile: (data: Iterable<number>, p: number, options?: QuantileOptions) => number = (...given) =>
  ordstat.quantile(...given);
export const percentile: (data: Iterable<number>, p: number, options?: QuantileOptions) => number = (...given) =>
  ordstat.percentile(...given);
export const quantiles: (data: Iterable<number>, options?: QuantilesOptions) => number[] = (...given) =>
  ordstat.quantiles(...given);
export const min: <T>(data: Iterable<T>, options?: PickOptions<T>) => T = (...given) => ordstat.min(...given);
export const max: <T>(data: Iterable<T>, options?: PickOptions<T>) => T = (...given) => ordstat.max(...given);
export const argmin: <T>(data: Iterable<T>, options?: PickOptions<T>) => number = (...given) =>
  ordstat.argmin(...given);
export const argmax: <T>(data: Iterable<T>, options?: PickOptions<T>) => number = (...given) =>
  ordstat.argmax(...given);
export const extent: <T>(data: Iterable<T>, options?: PickOptions<T>) => [least: unknown, greatest: unknown] = (
  ...given
) => ordstat.extent(...given);

// Counts and summaries
export const mode: <T>(data: Iterable<T>, options?: ModeOptions<T>) => unknown = (...given) => ordstat.mode(...given);
export const multimode: <T>(data: Iterable<T>, options?: Omit<ModeOptions<T>, 'ties'>) => unknown[] = (...given) =>
  ordstat.multimode(...given);
export const counts: <T>(data: Iterable<T>, options?: Omit<ModeOptions<T>, 'ties'>) => Map<unknown, number> = (
  ...given
) => ordstat.counts(...given);
export const describe: (data: Iterable<number>, options?: Omit<StatisticOptions, 'weights'>) => Description = (
  ...given
) => ordstat.describe(...given);
export const summarize: (data: Iterable<number>, options?: SummarizeOptions) => Summary[] = (...given) =>
  ordstat.summarize(...given);
export const histogram: (data: Iterable<number>, options?: HistogramOptions) => Histogram = (...given) =>
  ordstat.histogram(...given);

// Windows
export const cumulativeSum: (data: Iterable<number>, options?: CumulativeOptions) => number[] = (...given) =>
  ordstat.cumulativeSum(...given);
export const rolling: (
  data: Iterable<number>,
  size: number,
  statistic: StatisticName,
  options?: RollingOptions,
) => number[] = (...given) => ordstat.rolling(...given);

// Pairs
export const covariance: (
  xs: Iterable<number>,
  ys: Iterable<number>,
  options?: Pick<StatisticOptions, 'missing'>,
) => number = (...given) => ordstat.covariance(...given);
export const correlation: (xs: Iterable<number>, ys: Iterable<number>, options?: CorrelationOptions) => number = (
  ...given
) => ordstat.correlation(...given);
export const linearRegression: (xs: Iterable<number>, ys: Iterable<number>, options?: RegressionOptions) => Line = (
  ...given
) => ordstat.linearRegression(...given);

// Density estimates
export const kde: (data: Iterable<number>, h: number, options?: KdeOptions) => (x: number) => number = (...given) =>
  ordstat.kde(...given);
export const kdeRandom: (data: Iterable<number>, h: number, options?: KdeRandomOptions) => () => number = (...given) =>
  ordstat.kdeRandom(...given);
