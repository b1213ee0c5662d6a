export type { PairStatistic, SeriesStatistic, StatisticName } from './aggregate/statistics/names.js';
export type { KeyType } from './engine/column/key-type.js';
export type { Key, TypedArray } from './input/key-types.js';
export { isMissing } from './order/missing.js';
export type {
  BisectOptions,
  Collation,
  Column,
  ComparatorOptions,
  Compare,
  OrderOptions,
  RangeOptions,
  SortOptions,
} from './order/option-types.js';
export { totalOrder } from './order/total-order.js';
export { StatisticsError } from './series/error.js';
export type { QuantileMethod } from './series/position.js';
export type {
  DecimalLike,
  Description,
  FractionLike,
  MissingPolicy,
  Numeric,
  PickOptions,
  StatisticOptions,
} from './series/statistic-types.js';
export { argsort } from './sort/argsort.js';
export { bisectLeft, bisectRight } from './sort/bisect.js';
export { comparator } from './sort/comparator.js';
export { explainSort, type SortReport } from './sort/explain-sort.js';
export { insort } from './sort/insort.js';
export { isSorted } from './sort/is-sorted.js';
export { keyType } from './sort/key-type.js';
export { mergeSorted } from './sort/merge-sorted.js';
export { permute } from './sort/permute.js';
export { type RankOptions, rank } from './sort/rank.js';
export { reverse, reversed } from './sort/reverse.js';
export { largest, smallest } from './sort/smallest.js';
export { sort } from './sort/sort.js';
export { sortTogether } from './sort/sort-together.js';
export { sorted } from './sort/sorted.js';
export { type NestedGroups, sortedGroups } from './sort/sorted-groups.js';
export { withoutMissing } from './sort/without-missing.js';
export { describe } from './stats/describe.js';
export { type KdeOptions, kde } from './stats/distributions/kde.js';
export { type KdeRandomOptions, kdeRandom } from './stats/distributions/kde-random.js';
export type { KdeKernel } from './stats/distributions/kernels.js';
export { NormalDist } from './stats/distributions/normal-dist.js';
export { argmax, argmin, extent, max, min } from './stats/extremes.js';
export { geometricMean } from './stats/geometric-mean.js';
export { harmonicMean } from './stats/harmonic-mean.js';
export { type Histogram, type HistogramOptions, histogram } from './stats/histogram.js';
export { fmean, mean, sum } from './stats/mean.js';
export { median, medianAbsoluteDeviation, medianGrouped } from './stats/median.js';
export { medianHigh, medianLow } from './stats/middle-item.js';
export { counts, type ModeOptions, mode, multimode } from './stats/mode.js';
export type { MomentsJSON } from './stats/moments/json.js';
export { Moments } from './stats/moments/moments.js';
export {
  type CorrelationOptions,
  correlation,
  covariance,
  type Line,
  linearRegression,
  type RegressionOptions,
} from './stats/pairs.js';
export {
  interquartileRange,
  percentile,
  type QuantileOptions,
  type QuantilesOptions,
  quantile,
  quantiles,
} from './stats/quantiles.js';
export { type CumulativeOptions, cumulativeSum, type RollingOptions, rolling } from './stats/running.js';
export { kurtosis, type ShapeOptions, skewness } from './stats/shape.js';
export { pstdev, pvariance, type SpreadOptions, stdev, variance } from './stats/spread.js';
export { type SummarizeOptions, type Summary, summarize } from './stats/summarize.js';
export { Summarizer } from './stats/summarizer.js';
